using Microsoft.ML;
using TranslitMl.Lexicons;
using TranslitMl.Spans;
using TranslitMl.Text;

namespace TranslitMl;

/// <summary>Cuts text into words with a fitted pipeline, a text at a time. Safe for concurrent use.</summary>
public sealed class Segmenter
{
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
        _userWords = userWords is null ? null : MaximumMatch.Of(userWords);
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
        var cuts = text.Length < 1024 ? stackalloc bool[text.Length + 1] : new bool[text.Length + 1];
        var spans = _runner.Run(text);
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
        return ReadWords(text.Span, cuts, spans.Length);
    }

    private static List<Range> ReadWords(ReadOnlySpan<char> text, Span<bool> cuts, int expected)
    {
        var words = new List<Range>(expected);
        for (int index = 0, start = 0; index < text.Length; index++)
        {
            if (char.IsWhiteSpace(text[index]))
            {
                start = index + 1;
            }
            else if (cuts[index + 1] || index + 1 == text.Length || char.IsWhiteSpace(text[index + 1]))
            {
                words.Add(start..(index + 1));
                start = index + 1;
            }
        }

        return words;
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
