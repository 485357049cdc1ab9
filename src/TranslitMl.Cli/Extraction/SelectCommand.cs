using System.CommandLine;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Texts;
using TranslitMl.Formats;
using TranslitMl.Labelling;
using TranslitMl.Models;

namespace TranslitMl.Cli.Extraction;

/// <summary><c>translit select</c>: a table of passages that, once marked, is a training file.</summary>
internal sealed class SelectCommand
{
    private static readonly string[] Examples =
    [
        "translit select corpus/ --count 200 --output round-1.tsv",
        "translit select corpus/ --model adapted.zip --labelled round-1.tsv --output round-2.tsv",
    ];

    private readonly TextOptions _texts = new();
    private readonly Option<int> _count =
        SharedOptions.Integer("--count", "How many passages to choose.", defaultValue: 100, minimum: 1);

    private readonly Option<string[]> _labelled = SharedOptions.Files(
        "--labelled", "Files that you have marked already, so that their like is not chosen again.");

    public static Command Create()
    {
        const string Description = "Choose the passages whose labels would teach the extractor most.";
        var select = new SelectCommand();
        return select._texts.AddTo(new ToolCommand("select", Description, Examples, select.Run)
        {
            select._count, select._labelled, SharedOptions.Model(),
        });
    }

    private static IReadOnlyList<LabelledText> ReadLabelled(Invocation run, string path)
    {
        using var input = run.Open(path);
        return LabelledText.ReadMarked(input);
    }

    private static string ToRow(SelectedPassage chosen)
    {
        var row = new TextBuffer();
        row.AppendTsv(Path.GetFileNameWithoutExtension(chosen.Passage.File));
        row.Append('\t');
        row.AppendTsv(chosen.Passage.GetLocation(chosen.Range.Start.Value));
        row.Append('\t');
        row.AppendTsv(MarkedText.Format(chosen.Text, spans: []));
        return row.ToString();
    }

    private void Run(Invocation run)
    {
        var count = run.Get(_count);
        var sources = _texts.Open(run);
        var extractor = run.LoadModel(model => new TransliterationExtractor(model)) ?? Pretrained.Extractor();
        var labelledFiles = run.Get(_labelled) ?? [];
        var selector = new PassageSelector(extractor, labelledFiles.SelectMany(path => ReadLabelled(run, path)));
        run.WriteText(output =>
        {
            IReadOnlyList<SelectedPassage> chosen;
            using (var progress = sources.ShowProgress("Selecting", stream: false))
            {
                var passages = sources.ReadBatches(progress).SelectMany(batch => batch);
                chosen = selector.Select(passages, count, run.Threads);
            }

            output.WriteLine("work\tlocation\ttext");
            foreach (var passage in chosen)
            {
                output.WriteLine(ToRow(passage));
            }

            if (chosen.Count < count)
            {
                run.Warn($"only {chosen.Count} of {count} were chosen: the rest raise no doubt, or repeat others");
            }
        });
    }
}
