using Microsoft.ML.Runtime;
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
            var characters = _normalizes
                ? CharacterVariants.FoldNormalized(text.Span)
                : CharacterVariants.Fold(text.Span);
            _finder.Find(characters, found);
            foreach (var (start, end) in found)
            {
                spans.Add(offsets.SpanOf(start, end));
            }
        });
    }
}
