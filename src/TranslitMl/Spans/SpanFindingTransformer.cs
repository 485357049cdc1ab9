using Microsoft.ML.Runtime;
using TranslitMl.Corpus;
using TranslitMl.Interop;
using TranslitMl.Lexicons;
using TranslitMl.Phonology;
using TranslitMl.Storage;

namespace TranslitMl.Spans;

/// <summary>The base of steps that go from <c>Text</c> to <c>PredictedStarts</c>, <c>PredictedEnds</c> and <c>PredictedTerms</c> without a tagger.</summary>
public abstract class SpanFindingTransformer : ColumnTransformer
{
    private readonly ISpanFinder _finder;

    private protected SpanFindingTransformer(IHostEnvironment environment, ISpanFinder finder)
        : base(environment) => _finder = finder;

    internal static ColumnPlan TextToSpans { get; } = new([SpanCells.TextInput], SpanCells.PredictedOutputs);

    internal override ColumnPlan Plan => TextToSpans;

    internal override void Save(ModelWriter writer) => _finder.Save(writer);

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var (text, offsets) = (row.Text(ColumnNames.Text), new CharacterOffsets());
        List<(int Start, int End)> found = [];
        return SpanCells.PredictedGetters(row, spans =>
        {
            found.Clear();
            offsets.Read(text.Read().Span);
            _finder.Find(CharacterVariants.Fold(text.Read().Span), found);
            found.ForEach(span => spans.Add(offsets[span.Start]..offsets[span.End]));
        });
    }
}

/// <summary>Finds a list's words by forward maximum matching.</summary>
[StoredAs("MaximumMatch")]
public sealed class MaximumMatchTransformer : SpanFindingTransformer
{
    internal MaximumMatchTransformer(IHostEnvironment environment, MaximumMatchFinder finder)
        : base(environment, finder)
    {
    }

    private MaximumMatchTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, MaximumMatchFinder.Load(reader))
    {
    }
}

/// <summary>Segments text by the normalised variation of branching entropy (nVBE).</summary>
[StoredAs("BranchingEntropySegmenter")]
public sealed class BranchingEntropyTransformer : SpanFindingTransformer
{
    internal BranchingEntropyTransformer(IHostEnvironment environment, AutonomySegmenter segmenter)
        : base(environment, segmenter)
    {
    }

    private BranchingEntropyTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, AutonomySegmenter.Load(reader))
    {
    }
}
