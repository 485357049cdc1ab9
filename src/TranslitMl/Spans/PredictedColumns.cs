using System.Runtime.InteropServices;
using Microsoft.ML;
using TranslitMl.Interop;
using static TranslitMl.ColumnNames;

namespace TranslitMl.Spans;

/// <summary>The columns that every step which predicts spans adds: starts, ends and terms.</summary>
internal static class PredictedColumns
{
    public static InputColumn ConfidenceInput { get; } =
        new(Confidences, ColumnKinds.SingleVector) { IsOptional = true };

    public static InputColumn TypeInput { get; } = new(PredictedTypes, ColumnKinds.TextVector) { IsOptional = true };

    /// <summary>The outputs of a step that gives its spans no confidences and no types.</summary>
    public static OutputColumn[] Plain { get; } = Outputs(Annotations.NoConfidences, Annotations.NoTypes);

    /// <param name="notes">
    /// What the step does not give, so that an earlier step's columns are not taken for its own.
    /// </param>
    public static OutputColumn[] Outputs(params string[] notes) =>
    [
        OutputColumn.Int32Vector(PredictedStarts).Noting([Annotations.TextNumber, .. notes]),
        OutputColumn.Int32Vector(PredictedEnds),
        OutputColumn.TextVector(PredictedTerms),
    ];

    public static bool HaveConfidences(DataViewSchema schema) =>
        schema.GetColumnOrNull(Confidences) is not null && !schema[PredictedStarts].Has(Annotations.NoConfidences);

    public static bool HaveTypes(DataViewSchema schema) =>
        schema.GetColumnOrNull(PredictedTypes) is not null && !schema[PredictedStarts].Has(Annotations.NoTypes);

    /// <summary>The getters of <see cref="Outputs"/>. <paramref name="find"/> gets an empty list, once a row.</summary>
    public static Delegate[] Getters(InputRow row, Action<List<Range>> find)
    {
        List<Range> spans = [];
        var text = row.Text(ColumnNames.Text);
        var update = row.Once(() =>
        {
            spans.Clear();
            find(spans);
        });

        ReadOnlySpan<Range> Spans()
        {
            update();
            return CollectionsMarshal.AsSpan(spans);
        }

        return
        [
            row.VectorOutput(Spans, span => span.Start.Value),
            row.VectorOutput(Spans, span => span.End.Value),
            row.VectorOutput(Spans, span => text.Read()[span]),
        ];
    }
}
