using Microsoft.Data.Analysis;
using Microsoft.ML;
using TranslitMl.Spans;

namespace TranslitMl;

// Predicted spans, as objects or as a frame.
public static partial class SpanCatalog
{
    /// <summary>Every predicted span of every row, typed.</summary>
    public static IReadOnlyList<PredictedSpan> GetPredictedSpans(this IDataView scored) => PredictedSpan.Read(scored);

    /// <summary>
    /// Every predicted span of every row, as a frame with the columns of <see cref="PredictedSpan"/>.
    /// </summary>
    public static DataFrame ToSpanDataFrame(this IDataView scored) => PredictedSpan.ToDataFrame(scored);
}
