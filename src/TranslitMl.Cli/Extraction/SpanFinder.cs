using TranslitMl.Formats;

namespace TranslitMl.Cli.Extraction;

/// <summary>Runs the extractor for one command, on many threads at once, and counts the mantras.</summary>
internal sealed class SpanFinder(TransliterationExtractor extractor)
{
    private long _mantraCount;

    public long MantraCount => Interlocked.Read(ref _mantraCount);

    /// <summary>A text's transliterations, in order.</summary>
    public IReadOnlyList<Transliteration> Find(string text)
    {
        var spans = extractor.Extract(text.AsMemory(), out var mantras);
        Interlocked.Add(ref _mantraCount, mantras);
        return spans;
    }

    /// <summary>Each passage's transliterations, in order.</summary>
    public IReadOnlyList<IReadOnlyList<Transliteration>> FindAll(List<Passage> passages)
    {
        var spans = extractor.ExtractAll(passages.ConvertAll(passage => passage.Text), out var mantras);
        Interlocked.Add(ref _mantraCount, mantras);
        return spans;
    }
}
