using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Texts;
using TranslitMl.Formats;
using TranslitMl.Formats.Editions;

namespace TranslitMl.Cli.Extraction;

/// <summary>
/// A TEI document for each input: the user's own with the spans marked, or for any other format a new one.
/// </summary>
internal sealed class TeiOutput(SpanFinder finder, Invocation run, TextSources sources)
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
        else if (run.OutputPath is { } folder)
        {
            WriteFolder(folder);
        }
        else
        {
            throw new UsageException(
                "--format tei writes a document for each file, so with several files --output must name a folder");
        }
    }

    private void WriteFolder(string folder)
    {
        var targets = sources.Files.ConvertAll(file => Path.GetFullPath(Path.Join(folder, NameInFolder(file))));
        var taken = sources.Files.Select(Path.GetFullPath).ToHashSet();
        foreach (var target in targets)
        {
            if (!taken.Add(target))
            {
                throw new UsageException($"'{target}' would be written twice, or over an input");
            }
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
        var isTei = Passages.FindReader(input, sources.Options) is null && Passages.Detect(input) == TextFormat.Tei;
        if (isTei)
        {
            MarkDocument(input, output);
            return;
        }

        var document = new NewTeiWriter(finder, Path.GetFileName(input.Name));
        document.WritePassages(TextSources.Batch(sources.Read(input)), output, run.Threads);
        document.WriteClosing(output);
    }

    /// <summary>Copies the user's own TEI with the spans marked in it.</summary>
    private void MarkDocument(TextInput input, Stream output)
    {
        var marker = new TeiMarker(input, sources.Options.RareCharacters);

        List<(Passage, Transliteration)> FindAll(List<Passage> batch) =>
            [.. batch.SelectMany(passage => finder.Find(passage.Text).Select(span => (passage, span)))];

        void MarkAll(List<(Passage, Transliteration)> found)
        {
            foreach (var (passage, span) in found)
            {
                marker.Mark(passage, span.Range, span.Confidence, TypeOf(span));
            }
        }

        var work = new OrderedWork<List<Passage>, List<(Passage, Transliteration)>>(
            TextSources.Batch(marker.Passages), FindAll, MarkAll);
        work.Run(run.Threads);
        marker.WriteTo(output);
    }
}
