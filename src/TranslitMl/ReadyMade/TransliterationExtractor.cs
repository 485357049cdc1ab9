using Microsoft.ML;
using TranslitMl.Interop;
using TranslitMl.Lexicons;
using TranslitMl.Mantras;
using TranslitMl.Spans;
using TranslitMl.Text;
using TranslitMl.Trainers;

namespace TranslitMl;

/// <summary>Finds transliterations with a fitted pipeline. Safe for concurrent use.</summary>
/// <example>
/// <code>
/// var extractor = Pretrained.Extractor().With(new ExtractionOptions { Mantras = MantraHandling.Runs });
/// foreach (var found in extractor.Extract("佛告舍利弗，即說呪曰：揭帝揭帝，般羅揭帝。"))
/// {
///     Console.WriteLine($"{found.Kind} {found.Term}");
/// }
/// </code>
/// </example>
public sealed class TransliterationExtractor
{
    private readonly float? _minimumConfidence;
    private readonly SpanRunner _runner;
    private readonly MantraTransformer? _mantraModel;
    private readonly MantraPlacer? _mantraPlacer;

    // Decoding under rules is slower, so it is used only for a text that holds one of their terms.
    private readonly TermRules? _rules;
    private readonly SpanRunner? _runnerWithRules;

    /// <summary>
    /// Wraps a pipeline that reads <c>Text</c> and ends in <c>MapTagsToSpans</c> or <c>FindMantras</c>.
    /// </summary>
    /// <param name="model">The fitted pipeline.</param>
    /// <param name="minimumConfidence">
    /// Without it, the pipeline's own choice, usually the best path. With it, every term at least this probable, down
    /// to 0.001, that no more probable term overlaps. It does not apply to mantras.
    /// </param>
    /// <exception cref="InputException">The model does not find spans in text.</exception>
    public TransliterationExtractor(ITransformer model, float? minimumConfidence = null)
        : this(model, minimumConfidence, new ExtractionOptions())
    {
    }

    private TransliterationExtractor(ITransformer model, float? minimumConfidence, ExtractionOptions options)
    {
        ArgumentNullException.ThrowIfNull(model);
        Model = model;
        _minimumConfidence = minimumConfidence;

        // Mantras are sought in the whole text at once, since the runner's windows would cut the long ones.
        var steps = ModelFile.Steps(model).ToList();
        _mantraModel = steps.OfType<MantraTransformer>().LastOrDefault();
        steps.RemoveAll(step => step is MantraTransformer);
        var decoding = steps.FindLastIndex(step => step is SpanDecodingTransformer);
        if (decoding < 0 || !SpanModels.Extracts(model))
        {
            throw new InputException("the model is not an extractor");
        }

        // The step is replaced where it stands, so that any steps after it still apply.
        if (minimumConfidence is { } minimum)
        {
            steps[decoding] = ((SpanDecodingTransformer)steps[decoding]).WithMinimum(minimum);
        }

        _runner = new SpanRunner(Chains.Of(steps), withConfidence: true);
        if (options.Include.Count + options.Exclude.Count > 0)
        {
            _rules = new TermRules(options.Include, options.Exclude);
            var crf = steps.FindLastIndex(step => step is CrfTransformer);
            steps.Insert(crf + 1, new TermRuleTransformer((CrfTransformer)steps[crf], _rules));
            _runnerWithRules = new SpanRunner(Chains.Of(steps), withConfidence: true);
        }

        CheckMantras(options.Mantras);
        var lists = $"{string.Join('\t', options.Include)}\n{string.Join('\t', options.Exclude)}";
        Settings = FormattableString.Invariant($"{minimumConfidence} {options.Mantras} {lists}");
        _mantraPlacer = _mantraModel is null ? null : new MantraPlacer(_mantraModel, options.Mantras, _rules);
    }

    /// <summary>The fitted pipeline, to save or to run on an <see cref="IDataView"/>. It holds no options.</summary>
    public ITransformer Model { get; }

    /// <summary>Whether the model tells mantras from terms. One that does not gives pieces of them as terms.</summary>
    public bool FindsMantras => _mantraModel is not null;

    /// <summary>A text that differs wherever the minimum confidence or the options do.</summary>
    internal string Settings { get; }

    /// <summary>The same model and minimum confidence, with these options in place of any earlier ones.</summary>
    /// <exception cref="InputException">
    /// The model cannot give the mantras that are asked for; or a term is in both lists, or has over 32 characters.
    /// </exception>
    public TransliterationExtractor With(ExtractionOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return new TransliterationExtractor(Model, _minimumConfidence, options);
    }

    /// <summary>The transliterations in order. They never overlap. Time is linear in the text's length.</summary>
    public IReadOnlyList<Transliteration> Extract(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Extract(text.AsMemory());
    }

    /// <inheritdoc cref="Extract(string)"/>
    public IReadOnlyList<Transliteration> Extract(ReadOnlyMemory<char> text) => Extract(text, out _);

    /// <inheritdoc cref="Extract(string)"/>
    /// <param name="text">The text.</param>
    /// <param name="mantraCount">How many mantras it has, whether or not they are listed.</param>
    public IReadOnlyList<Transliteration> Extract(ReadOnlyMemory<char> text, out int mantraCount)
    {
        var runner = RulesApplyTo(text) ? _runnerWithRules! : _runner;
        return Describe(text, runner.Run(text), out mantraCount);
    }

    /// <summary>
    /// What <see cref="Extract(string)"/> gives for each text. Many short texts are quicker together than one by one.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<Transliteration>> ExtractAll(IEnumerable<string> texts) =>
        ExtractAll(texts, out _);

    /// <inheritdoc cref="ExtractAll(IEnumerable{string})"/>
    /// <param name="texts">The texts.</param>
    /// <param name="mantraCount">How many mantras they have, whether or not those are listed.</param>
    public IReadOnlyList<IReadOnlyList<Transliteration>> ExtractAll(IEnumerable<string> texts, out int mantraCount)
    {
        var memories = SpanRunner.ToMemories(texts);
        var found = new List<IReadOnlyList<Transliteration>>(memories.Length);
        var total = 0;
        _runner.Run(memories, (text, spans) =>
        {
            var chosen = RulesApplyTo(text) ? _runnerWithRules!.Run(text) : spans;
            found.Add(Describe(text, chosen, out var count));
            total += count;
        });
        mantraCount = total;
        return found;
    }

    private bool RulesApplyTo(ReadOnlyMemory<char> text) =>
        _rules is not null && _rules.AppliesTo(CharacterVariants.FoldNormalized(text.Span));

    private Transliteration[] Describe(ReadOnlyMemory<char> text, ReadOnlySpan<ScoredSpan> spans, out int mantraCount)
    {
        var terms = spans.IsEmpty ? [] : new Transliteration[spans.Length];
        for (var index = 0; index < terms.Length; index++)
        {
            var (range, confidence) = spans[index];
            terms[index] = new Transliteration(new string(text.Span[range]), range, confidence);
        }

        mantraCount = 0;
        return _mantraPlacer is null ? terms : _mantraPlacer.Place(text, terms, out mantraCount);
    }

    private void CheckMantras(MantraHandling handling)
    {
        if (!Enum.IsDefined(handling))
        {
            throw new ArgumentOutOfRangeException(nameof(handling), handling, "This is no way to handle mantras.");
        }

        if (handling != MantraHandling.Skip && _mantraModel is null)
        {
            throw new InputException("the model cannot find mantras: it is of release 1, or was trained without any");
        }

        if (handling == MantraHandling.Words && _mantraModel?.WordCutter is null)
        {
            throw new InputException("the model finds mantras, but was not trained to cut them into words");
        }
    }
}
