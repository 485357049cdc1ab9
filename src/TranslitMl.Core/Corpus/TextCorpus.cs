using TranslitMl.Formats;

namespace TranslitMl.Corpus;

/// <summary>
/// Unlabelled text for features to learn from. Steps that are given the same corpus share one index of it.
/// </summary>
/// <example>
/// <code>
/// var corpus = TextCorpus.Load("corpus/");
/// var variety = corpus.Index.GetStatistics("舍利弗").AccessorVariety;
/// </code>
/// </example>
public sealed class TextCorpus
{
    private readonly Lazy<CorpusIndex> _index;

    /// <summary>A corpus of these sentences, paragraphs or names.</summary>
    public TextCorpus(IEnumerable<string> texts)
    {
        ArgumentNullException.ThrowIfNull(texts);
        Texts = [.. texts];
        _index = new(() => new CorpusIndex(Texts, foldVariants: true));
    }

    /// <summary>The texts.</summary>
    public IReadOnlyList<string> Texts { get; }

    /// <summary>The index, with variant characters folded. It is built on first use.</summary>
    public CorpusIndex Index => _index.Value;

    /// <summary>Reads files or folders in any format that <see cref="Passages"/> knows.</summary>
    /// <exception cref="InputException">A file cannot be read.</exception>
    public static TextCorpus Load(params IEnumerable<string> paths) =>
        new(paths.SelectMany(path => Passages.Read(path)).Select(passage => passage.Text));
}
