using Microsoft.ML;
using TranslitMl.Interop;
using TranslitMl.Spans;

namespace TranslitMl;

/// <summary>A foreign word found in a text.</summary>
/// <param name="Term">The word as the text writes it.</param>
/// <param name="Range">Where it stands, in UTF-16 units.</param>
/// <param name="Confidence">The model's probability that exactly this span is a transliteration.</param>
public readonly record struct Transliteration(string Term, Range Range, float Confidence);

/// <summary>Finds transliterations with a fitted pipeline, a text at a time. Safe for concurrent use.</summary>
public sealed class TransliterationExtractor
{
    private readonly SpanRunner _runner;

    /// <summary>Wraps a pipeline that reads <c>Text</c> and ends in <c>MapTagsToSpans</c>.</summary>
    /// <param name="model">The fitted pipeline.</param>
    /// <param name="minimumConfidence">
    /// Without it, the pipeline's own choice, usually the best path. With it, every span at least this probable, down to 0.001,
    /// that no more probable span overlaps.
    /// </param>
    /// <exception cref="InputException">The model does not find spans in text.</exception>
    public TransliterationExtractor(ITransformer model, float? minimumConfidence = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        Model = model;
        var steps = ModelFile.Steps(model).ToList();
        var last = steps.FindLastIndex(step => step is SpanDecodingTransformer);
        if (last < 0 || !SpanModels.Extracts(model))
        {
            throw new InputException("the model is not an extractor");
        }

        // The step is replaced where it stands, so that any steps after it still apply.
        if (minimumConfidence is { } minimum)
        {
            steps[last] = ((SpanDecodingTransformer)steps[last]).WithMinimum(minimum);
        }

        _runner = new SpanRunner(Chains.Of(steps), withConfidence: true);
    }

    /// <summary>The fitted pipeline, to save or to run on an <see cref="IDataView"/>.</summary>
    public ITransformer Model { get; }

    /// <summary>The transliterations in order. Time is linear in the text's length.</summary>
    public IReadOnlyList<Transliteration> Extract(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Extract(text.AsMemory());
    }

    /// <inheritdoc cref="Extract(string)"/>
    public IReadOnlyList<Transliteration> Extract(ReadOnlyMemory<char> text)
    {
        var spans = _runner.Run(text);
        var found = spans.Length == 0 ? [] : new Transliteration[spans.Length];
        for (var index = 0; index < found.Length; index++)
        {
            found[index] = new Transliteration(new string(text.Span[spans[index].Range]), spans[index].Range, spans[index].Confidence);
        }

        return found;
    }
}
