using Microsoft.ML.Runtime;
using TranslitMl.Corpus;
using TranslitMl.Interop;
using TranslitMl.Lexicons;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Spans;

/// <summary>
/// The base of steps that go from <c>Text</c> to <c>PredictedStarts</c>, <c>PredictedEnds</c> and <c>PredictedTerms</c>
/// without a tagger.
/// </summary>
public abstract class SpanFindingTransformer : ColumnTransformer
{
    private readonly ISpanFinder _finder;

    // False for a zip of format 1, which sees the text as it is.
    private readonly bool _normalizes;

    private protected SpanFindingTransformer(
        IHostEnvironment environment, ISpanFinder finder, ModelReader? reader = null)
        : base(environment)
    {
        _finder = finder;
        _normalizes = reader is null || (reader.Version >= 2 && reader.ReadBoolean());
    }

    internal static ColumnPlan TextToSpans { get; } = new([SpanCells.TextInput], PredictedColumns.Plain);

    internal override ColumnPlan Plan => TextToSpans;

    internal override void Save(ModelWriter writer)
    {
        _finder.Save(writer);
        writer.Write(_normalizes);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var cell = row.Text(ColumnNames.Text);
        var offsets = new CharacterOffsets();
        List<(int Start, int End)> found = [];
        return PredictedColumns.Getters(row, spans =>
        {
            var text = cell.Read();
            offsets.Read(text, _normalizes);
            found.Clear();
            _finder.Find(
                _normalizes ? CharacterVariants.FoldNormalized(text.Span) : CharacterVariants.Fold(text.Span), found);
            found.ForEach(span => spans.Add(offsets.SpanOf(span.Start, span.End)));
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
        : base(environment, MaximumMatchFinder.Load(reader), reader)
    {
    }
}

/// <summary>Segments text by the normalised variation of branching entropy (nVBE).</summary>
[StoredAs("BranchingEntropySegmenter")]
public sealed class BranchingEntropyTransformer : SpanFindingTransformer
{
    internal BranchingEntropyTransformer(IHostEnvironment environment, BranchingEntropySegmenter segmenter)
        : base(environment, segmenter)
    {
    }

    private BranchingEntropyTransformer(IHostEnvironment environment, ModelReader reader)
        : base(environment, BranchingEntropySegmenter.Load(reader), reader)
    {
    }
}
