using System.CommandLine;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Texts;
using TranslitMl.Formats;
using TranslitMl.Models;

namespace TranslitMl.Cli.Segmentation;

/// <summary><c>translit segment</c>.</summary>
internal sealed class SegmentCommand
{
    private static readonly string[] Examples =
    [
        "echo 佛在憍薩羅國，告舍利弗。 | translit segment",
        "translit segment sutra.xml --dictionary words.txt --separator / --output sutra.txt",
    ];

    private readonly TextOptions _texts = new();

    private readonly ChoiceOption _format =
        SharedOptions.Choice("--format", "What to write: the text, or words with their offsets.", "text", "jsonl");

    private readonly Option<string> _separator = new("--separator")
    {
        Description = @"What to put between words; \t is a tab. [default: a space]",
        HelpName = "TEXT",
    };

    private readonly Option<string[]> _dictionaries = new("--dictionary")
    {
        Description = "Words to keep whole: a list, a table or a TEI dictionary. May be repeated.",
        HelpName = "FILE",
    };

    public static Command Create()
    {
        var segment = new SegmentCommand();
        var command = new ToolCommand("segment", "Cut Classical Chinese texts into words.", Examples, segment.Run)
        {
            segment._format, segment._separator, segment._dictionaries, SharedOptions.Model(),
        };
        return segment._texts.AddTo(command);
    }

    private void Run(Invocation run)
    {
        var asJson = run.Choice(_format) == "jsonl";
        OutputNames.WarnOfMismatch(run, _format);
        var sources = _texts.Open(run);
        var userWords = new List<string>();
        foreach (var dictionary in run.Get(_dictionaries) ?? [])
        {
            using var input = run.Open(dictionary);
            userWords.AddRange(WordList.ReadChinese(input));
        }

        var segmenter = run.LoadModel(model => new Segmenter(model, userWords)) ?? Pretrained.Segmenter(userWords);
        var separator = run.Get(_separator)?.Replace(@"\t", "\t") ?? " ";
        PassageWriter writer = asJson ? new JsonWordWriter(segmenter) : new SeparatedWordWriter(segmenter, separator);
        writer.Run(run, sources, "Segmenting");
    }
}
