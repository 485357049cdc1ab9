using System.CommandLine;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Texts;
using TranslitMl.Formats;
using TranslitMl.Models;

namespace TranslitMl.Cli.Segmentation;

internal static class SegmentCommand
{
    private static readonly string[] Examples =
    [
        "echo 佛在憍薩羅國，告舍利弗。 | translit segment",
        "translit segment sutra.xml --dictionary words.txt --separator / --output sutra.txt",
    ];

    public static Command Create()
    {
        var texts = new TextOptions();
        var format = SharedOptions.Choice("--format", "What to write: the text, or each line's words with their offsets.", "text", "jsonl");
        var separator = new Option<string>("--separator") { Description = @"What to put between words; \t is a tab. [default: a space]", HelpName = "TEXT" };
        var dictionaries = new Option<string[]>("--dictionary") { Description = "Words to keep whole, one a line. May be repeated.", HelpName = "FILE" };
        return texts.AddTo(new ToolCommand("segment", "Cut Classical Chinese texts into words.", Examples, run =>
        {
            var asJson = run.Choice(format) == "jsonl";
            var sources = texts.Open(run);
            var userWords = new List<string>();
            foreach (var dictionary in run.Get(dictionaries) ?? [])
            {
                using var input = run.Open(dictionary);
                userWords.AddRange(WordList.Read(input));
            }

            var segmenter = run.LoadModel(model => new Segmenter(model, userWords)) ?? Pretrained.Segmenter(userWords);
            PassageWriter writer = asJson ? new JsonWordWriter(segmenter) : new SeparatedWordWriter(segmenter, run.Get(separator)?.Replace(@"\t", "\t") ?? " ");
            writer.Run(run, sources, "Segmenting");
        })
        { format, separator, dictionaries, SharedOptions.Model() });
    }
}
