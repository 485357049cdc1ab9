using TranslitMl.Crf.Features;

namespace TranslitMl.Crf.Training;

/// <summary>
/// Turns a factor on a column's L2 penalty into a scale for each weight: to divide it by k, scale by √k.
/// </summary>
internal static class PenaltyScales
{
    /// <exception cref="ArgumentException">A factor is for a column that no feature reads.</exception>
    public static float[] Of(CrfStructure structure, IReadOnlyDictionary<string, float> factors)
    {
        var index = structure.Index;
        var layout = structure.Layout;
        var columns = index.Source.ColumnNames.Concat(index.Values.Columns.Select(column => column.Name));
        if (factors.Keys.Except(columns).FirstOrDefault() is { } unread)
        {
            throw new ArgumentException($"Column '{unread}' has a factor on its penalty, but no template reads it.");
        }

        // A template over several columns takes the product of their factors.
        float ScaleOf(IEnumerable<string> names) =>
            1 / MathF.Sqrt(names.Distinct().Aggregate(1f, (product, name) => product * FactorOf(name)));

        float FactorOf(string name) => factors.GetValueOrDefault(name, 1);

        var scales = new float[layout.Count];
        Array.Fill(scales, 1);
        foreach (var template in index.Templates.Where(template => template.Source.Cells.Length > 0))
        {
            var scale = ScaleOf(template.Source.Cells.Select(cell => index.Source.ColumnNames[cell.Column]));
            var rowOfNoValue = RowOfEmptyToken(index, template);
            foreach (var row in template.Rows.Where(row => row != 0 && row != rowOfNoValue))
            {
                WeightsOf(template, row, layout, scales).Fill(scale);
            }
        }

        foreach (var (row, feature) in index.Values.Features().Index())
        {
            scales.AsSpan(layout.ValueRowStart(row), layout.Labels).Fill(ScaleOf([feature.Column]));
        }

        return scales;
    }

    /// <summary>
    /// A table gives the empty token to all that it lacks, so freeing that weight would shift every other token.
    /// </summary>
    private static int RowOfEmptyToken(FeatureIndex index, CompiledTemplate template) =>
        template.Source.Cells is [var cell] && index.Vocabularies[cell.Column] is TextVocabulary words
            ? template.Rows[words.Find("")]
            : 0;

    private static Span<float> WeightsOf(CompiledTemplate template, int row, WeightLayout layout, float[] all) =>
        template.Source.IsTransition
            ? all.AsSpan(layout.MatrixStart(row), layout.Labels * layout.Stride)
            : all.AsSpan(layout.StateStart(row), layout.StateLength(row));
}
