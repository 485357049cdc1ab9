using Microsoft.ML;
using TranslitMl.Lexicons;
using TranslitMl.Spans;
using TranslitMl.Text;

namespace TranslitMl;

/// <summary>Cuts text into words with a fitted pipeline. Safe for concurrent use.</summary>
/// <example>
/// <code>
/// var text = "佛在憍薩羅國，告舍利弗。";
/// foreach (var word in Pretrained.Segmenter().Segment(text))
/// {
///     Console.WriteLine(text[word]);
/// }
/// </code>
/// </example>
public sealed class Segmenter
{
    private const int LongestOnStack = 4096;

    private readonly SpanRunner _runner;
    private readonly MaximumMatch? _userWords;

    /// <summary>Wraps a pipeline that reads <c>Text</c> and ends in predicted words.</summary>
    /// <param name="model">The fitted pipeline.</param>
    /// <param name="userWords">
    /// Words to keep whole whatever the model says. The leftmost wins, and then the longest.
    /// </param>
    /// <exception cref="InputException">The model is not a segmenter.</exception>
    public Segmenter(ITransformer model, IEnumerable<string>? userWords = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (!SpanModels.Segments(model))
        {
            throw new InputException("the model is not a segmenter");
        }

        Model = model;
        _runner = new SpanRunner(model, withConfidence: false);
        string[] words = [.. userWords ?? []];
        _userWords = words.Length == 0 ? null : MaximumMatch.Of(words);
    }

    /// <summary>The fitted pipeline, to save or to run on an <see cref="IDataView"/>.</summary>
    public ITransformer Model { get; }

    /// <summary>
    /// The words in order, in UTF-16 units. They cover everything but white space, which always separates. A number or
    /// a word of an alphabet is never cut. Time is linear in the text's length.
    /// </summary>
    public IReadOnlyList<Range> Segment(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Segment(text.AsMemory());
    }

    /// <inheritdoc cref="Segment(string)"/>
    public IReadOnlyList<Range> Segment(ReadOnlyMemory<char> text)
    {
        Range[] words = [];
        _runner.Run([text], (_, spans) => words = ReadWords(text, spans));
        return words;
    }

    /// <summary>
    /// What <see cref="Segment(string)"/> gives for each text. Many short texts are quicker together than one by one.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<Range>> SegmentAll(IEnumerable<string> texts)
    {
        var memories = SpanRunner.ToMemories(texts);
        var words = new List<IReadOnlyList<Range>>(memories.Length);
        _runner.Run(memories, (text, spans) => words.Add(ReadWords(text, spans)));
        return words;
    }

    /// <summary>The model's words; null if they leave a gap, which a model for other text may do.</summary>
    private static Range[]? ReadCoveringWords(ReadOnlySpan<ScoredSpan> spans, int textLength)
    {
        var words = new Range[spans.Length];
        var covered = 0;
        for (var index = 0; index < words.Length; index++)
        {
            words[index] = spans[index].Range;
            covered += words[index].End.Value - words[index].Start.Value;
        }

        return covered == textLength ? words : null;
    }

    /// <summary>Applies the rules that hold whatever the model says.</summary>
    private Range[] ReadWords(ReadOnlyMemory<char> text, ReadOnlySpan<ScoredSpan> spans)
    {
        var needsRules = _userWords is not null || WordJoining.MayApplyTo(text.Span);
        if (!needsRules && ReadCoveringWords(spans, text.Length) is { } words)
        {
            return words;
        }

        var cuts = text.Length < LongestOnStack ? stackalloc bool[text.Length + 1] : new bool[text.Length + 1];
        foreach (var (word, _) in spans)
        {
            cuts[word.Start.Value] = true;
            cuts[word.End.Value] = true;
        }

        WordJoining.JoinAlphanumerics(text.Span, cuts);
        if (_userWords is not null)
        {
            KeepUserWords(text, cuts);
        }

        WordJoining.JoinInvisibles(text.Span, cuts);
        return WordJoining.ReadWords(text.Span, cuts);
    }

    private void KeepUserWords(ReadOnlyMemory<char> text, Span<bool> cuts)
    {
        var offsets = new CharacterOffsets();
        offsets.Read(text, normalizes: true);
        List<(int Start, int End)> matches = [];
        _userWords!.Find(CharacterVariants.FoldNormalized(text.Span), matches, keepsRest: false);
        foreach (var (start, end) in matches)
        {
            var word = offsets.SpanOf(start, end);
            cuts[word].Clear();
            cuts[word.Start.Value] = true;
            cuts[word.End.Value] = true;
        }
    }
}
