using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Texts;
using TranslitMl.Formats;
using TranslitMl.Formats.Editions;

namespace TranslitMl.Cli.Extraction;

/// <summary>
/// A TEI document for each input: the user's own with the spans marked, or for any other format a new one.
/// </summary>
internal sealed class TeiOutput(FindSpans find, Invocation run, TextSources sources)
{
    public static string TypeOf(Transliteration span) =>
        span.Kind == TransliterationKind.Term ? TeiMarker.TermType : ExtraColumn.NameOf(span.Kind);

    public void Write()
    {
        if (sources.Files is [var only] && !Directory.Exists(run.OutputPath))
        {
            run.WriteBytes(output =>
            {
                using var progress = run.ShowProgress(ExtractCommand.Activity, visible: !run.WritesToScreen);
                Write(only, output);
            });
        }
        else
        {
            WriteFolder(run.OutputPath ?? throw new UsageException(
                "--format tei writes a document for each file, so with several files --output must name a folder"));
        }
    }

    private void WriteFolder(string folder)
    {
        var targets = sources.Files.ConvertAll(file => Path.GetFullPath(Path.Join(folder, NameInFolder(file))));
        var taken = sources.Files.Select(Path.GetFullPath).ToHashSet();
        if (targets.Find(target => !taken.Add(target)) is { } clash)
        {
            throw new UsageException($"'{clash}' would be written twice, or over an input");
        }

        using var progress = run.ShowProgress(ExtractCommand.Activity, targets.Count);
        foreach (var (file, target) in sources.Files.Zip(targets))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            sources.Try(() => SafeFile.Write(target, output => Write(file, output)));
            progress.Value++;
        }
    }

    private string NameInFolder(string file)
    {
        var folder = Array.Find(sources.Paths, path => Directory.Exists(path) && Files.IsWithin(path, file));
        var name = folder is null ? Path.GetFileName(file) : Path.GetRelativePath(folder, file);
        return name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase) ? name : name + ".xml";
    }

    private void Write(string file, Stream output)
    {
        using var input = run.Open(file);
        if (Passages.FindReader(input, sources.Options) is not null || Passages.Detect(input) != TextFormat.Tei)
        {
            var document = new NewTeiWriter(find, Path.GetFileName(input.Name));
            document.WritePassages(TextSources.Batch(sources.Read(input)), output, run.Threads);
            document.WriteClosing(output);
            return;
        }

        var marker = new TeiMarker(input, sources.Options.RareCharacters);
        var work = new OrderedWork<List<Passage>, List<(Passage Passage, Transliteration Span)>>(
            TextSources.Batch(marker.Passages),
            batch => [.. batch.SelectMany(passage => find(passage.Text).Select(span => (passage, span)))],
            found => found.ForEach(item =>
                marker.Mark(item.Passage, item.Span.Range, item.Span.Confidence, TypeOf(item.Span))));
        work.Run(run.Threads);
        marker.WriteTo(output);
    }
}
