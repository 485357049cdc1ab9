using Microsoft.Data.Analysis;
using Microsoft.ML;
using TranslitMl.Crf;
using TranslitMl.Data;
using TranslitMl.Interop;
using TranslitMl.Trainers;

namespace TranslitMl.Evaluation;

/// <summary>What the last CRF of a fitted pipeline has learned.</summary>
internal static class CrfInspection
{
    /// <summary>A CRF's weights. The steps tell which columns hold characters, which a zip of format 1 does not say.</summary>
    public static IEnumerable<FeatureWeight> Weights(CrfModel crf, IEnumerable<ITransformer> steps)
    {
        var characterColumns = steps.OfType<ColumnTransformer>()
            .SelectMany(step => step.Plan.Outputs)
            .Where(column => column.Notes.Contains(Annotations.Characters))
            .Select(column => column.Name);
        return crf.GetWeights(characterColumns.ToHashSet()).OrderByDescending(weight => Math.Abs(weight.Value));
    }

    public static DataFrame WeightFrame(ITransformer model)
    {
        var (steps, last) = FindCrf(model);
        var weights = Weights(((CrfTransformer)steps[last]).Model, steps[..last]).ToList();
        return new DataFrame(
            new StringDataFrameColumn("Feature", weights.Select(weight => weight.Feature)),
            new StringDataFrameColumn("PreviousLabel", weights.Select(weight => weight.PreviousLabel ?? "")),
            new StringDataFrameColumn("Label", weights.Select(weight => weight.Label)),
            new SingleDataFrameColumn("Weight", weights.Select(weight => weight.Value)));
    }

    /// <summary>Permutation importance (Breiman 2001).</summary>
    public static DataFrame ColumnImportance(ITransformer model, IDataView data, Func<IDataView, IMetrics> evaluate, int shuffles)
    {
        var (steps, last) = FindCrf(model);
        var crf = (CrfTransformer)steps[last];
        var features = RowTable.From(Chains.Of(steps[..last]).Transform(data));
        var later = Chains.Of(steps[(last + 1)..]);

        // Only the CRF sees the shuffled column: a later step may need it as it was, to find words in the text.
        IReadOnlyList<KeyValuePair<string, double>> Score(RowTable rows) =>
            evaluate(later.Transform(RowTable.From(crf.Transform(rows)).WithColumnsOf(features, crf.FeatureColumns.Select(column => column.Name)))).Scores;

        var whole = Score(features);
        var weightCounts = crf.Model.GetWeights().SelectMany(weight => weight.ColumnNames).CountBy(name => name).ToDictionary();
        var widths = crf.Model.Structure.Index.Values.Columns.ToDictionary(column => column.Name, column => column.Width);
        var drops = crf.FeatureColumns.Select(column =>
        {
            var scores = Enumerable.Range(0, shuffles)
                .Select(seed => Score(features.Shuffle(features.Schema[column.Name], widths.GetValueOrDefault(column.Name, 1), new Random(seed))))
                .ToList();
            return (column.Name, Drops: whole.Select((score, index) => score.Value - scores.Average(shuffled => shuffled[index].Value)).ToArray());
        }).ToList();

        // Columns are ranked by the first F score that is defined, or else by the first score.
        var defined = whole.Index().Where(score => !double.IsNaN(score.Item.Value)).ToList();
        var main = defined.FirstOrDefault(score => score.Item.Key.EndsWith("F1", StringComparison.Ordinal), defined.FirstOrDefault()).Index;
        drops = [.. drops.OrderByDescending(column => column.Drops[main])];
        return new DataFrame(
        [
            new StringDataFrameColumn("Column", drops.Select(column => column.Name)),
            new Int32DataFrameColumn("Weights", drops.Select(column => weightCounts.GetValueOrDefault(column.Name))),
            .. defined.Select(score => new DoubleDataFrameColumn($"{score.Item.Key}Drop", drops.Select(column => column.Drops[score.Index]))),
        ]);
    }

    private static (ITransformer[] Steps, int Last) FindCrf(ITransformer model)
    {
        ArgumentNullException.ThrowIfNull(model);
        ITransformer[] steps = [.. ModelFile.Steps(model)];
        var last = Array.FindLastIndex(steps, step => step is CrfTransformer);
        if (last < 0)
        {
            throw new ArgumentException("The pipeline has no CRF.", nameof(model));
        }

        return (steps, last);
    }
}
