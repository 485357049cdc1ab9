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
    /// <summary>
    /// A CRF's weights. The steps tell which columns hold characters, which a zip of format 1 does not say.
    /// </summary>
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
    public static DataFrame ColumnImportance(
        ITransformer model, IDataView data, Func<IDataView, IMetrics> evaluate, int shuffles)
    {
        var (steps, last) = FindCrf(model);
        var crf = (CrfTransformer)steps[last];
        var features = RowTable.From(Chains.Of(steps[..last]).Transform(data));
        var later = Chains.Of(steps[(last + 1)..]);
        var columns = crf.FeatureColumns.Select(column => column.Name).ToList();
        var realColumns = crf.Model.Structure.Index.Values.Columns;
        var valuesPerToken = realColumns.ToDictionary(column => column.Name, column => column.Width);
        var unshuffled = Score(features);
        return ImportanceFrame(crf.Model, unshuffled, columns.ToDictionary(column => column, Drops));

        // Only the CRF sees a shuffled column: a later step may need it as it was, to find words in the text.
        IReadOnlyList<KeyValuePair<string, double>> Score(RowTable rows)
        {
            var tagged = RowTable.From(crf.Transform(rows)).WithColumnsOf(features, columns);
            return evaluate(later.Transform(tagged)).Scores;
        }

        // How far each score falls, on average, when this column is shuffled.
        double[] Drops(string column)
        {
            var width = valuesPerToken.GetValueOrDefault(column, 1);
            var runs = Enumerable.Range(0, shuffles)
                .Select(seed => features.Shuffle(features.Schema[column], width, new Random(seed)))
                .Select(Score)
                .ToList();
            return [.. unshuffled.Select((score, index) => score.Value - runs.Average(run => run[index].Value))];
        }
    }

    /// <summary>Columns are ranked by the first F score that is defined, or else by the first score.</summary>
    private static DataFrame ImportanceFrame(
        CrfModel crf, IReadOnlyList<KeyValuePair<string, double>> scores, Dictionary<string, double[]> drops)
    {
        var defined = Enumerable.Range(0, scores.Count).Where(index => !double.IsNaN(scores[index].Value)).ToList();
        var fScores = defined.Where(index => scores[index].Key.EndsWith("F1", StringComparison.Ordinal));
        var main = fScores.Concat(defined).FirstOrDefault();
        var columns = drops.Keys.OrderByDescending(column => drops[column][main]).ToList();
        var weightCounts = crf.GetWeights().SelectMany(weight => weight.ColumnNames)
            .CountBy(name => name)
            .ToDictionary();
        var frame = new DataFrame(
            new StringDataFrameColumn("Column", columns),
            new Int32DataFrameColumn("Weights", columns.Select(column => weightCounts.GetValueOrDefault(column))));
        foreach (var index in defined)
        {
            var falls = columns.Select(column => drops[column][index]);
            frame.Columns.Add(new DoubleDataFrameColumn($"{scores[index].Key}Drop", falls));
        }

        return frame;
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
