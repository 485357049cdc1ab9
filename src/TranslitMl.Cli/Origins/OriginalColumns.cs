using System.Collections.Concurrent;
using TranslitMl.Cli.Extraction;
using TranslitMl.Formats;
using TranslitMl.Names;
using TranslitMl.Origins;

namespace TranslitMl.Cli.Origins;

/// <summary>
/// The columns of <c>extract --originals</c>. Both are empty where the original is unknown. Thread-safe.
/// </summary>
/// <param name="resolver">Without any edition.</param>
/// <param name="reading">How the texts are read; null if their footnotes are not to count.</param>
internal sealed class OriginalColumns(OriginResolver resolver, ReadingOptions? reading)
{
    private readonly ConcurrentDictionary<string, Origin?> _byTerm = new();
    private readonly ConcurrentDictionary<string, Lazy<Glossary?>> _footnotesByFile = new();

    public ExtraColumn[] Columns =>
    [
        new("original", record => Find(record.Passage, record.Span)?.Word ?? ""),
        new("basis", record => Find(record.Passage, record.Span)?.Basis.ToText() ?? ""),
    ];

    private Origin? Find(Passage passage, Transliteration span)
    {
        if (span.Kind == TransliterationKind.Mantra)
        {
            return null;
        }

        var term = span.Term;
        var footnotes = FootnotesFor(passage);
        return footnotes.Find(term).Count > 0
            ? resolver.WithEdition(footnotes).Find(term)
            : _byTerm.GetOrAdd(term, unknown => resolver.Find(unknown));
    }

    // A footnote holds for its whole file, so the file is read once more ahead of the results. A pipe or an archive's
    // entry cannot be, and there a footnote holds for its own paragraph.
    private Glossary FootnotesFor(Passage passage)
    {
        if (reading is null)
        {
            return Glossary.Empty;
        }

        var ofFile = _footnotesByFile.GetOrAdd(passage.File, file => new(() => ReadAgain(file))).Value;
        return ofFile ?? (passage.Glosses.Count == 0 ? Glossary.Empty : resolver.ReadFootnotes([passage]));
    }

    private Glossary? ReadAgain(string file)
    {
        if (file == "stdin" || new FileInfo(file) is not { Exists: true, Length: > 0 })
        {
            return null;
        }

        try
        {
            using var input = TextInput.Open(file, reading!.Encoding);
            return Passages.Detect(input) == TextFormat.Tei
                ? resolver.ReadFootnotes(Passages.Read(input, reading with { OnWarning = null }))
                : null;
        }
        catch (InputException)
        {
            // The reading that gives the results meets the same fault, and reports it.
            return null;
        }
    }
}
