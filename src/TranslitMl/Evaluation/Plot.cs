using Microsoft.ML;
using TranslitMl.Data;
using TranslitMl.Formats;
using TranslitMl.Spans;

namespace TranslitMl.Evaluation;

/// <summary>A named line of a plot.</summary>
/// <param name="Name">Its entry in the legend.</param>
/// <param name="Points">Its points in order. One with a NaN leaves a gap.</param>
public sealed record PlotLine(string Name, IReadOnlyList<(double X, double Y)> Points);

/// <summary>
/// A line chart of an experiment, saved as SVG. Change a caption with <c>plot with { Title = "…" }</c>.
/// </summary>
/// <param name="Title">The heading.</param>
/// <param name="XLabel">The horizontal axis's caption.</param>
/// <param name="YLabel">The vertical axis's caption.</param>
/// <param name="Lines">The figures that are drawn.</param>
/// <example>
/// <code>
/// var results = ml.SequenceTagging().CrossValidate(data, pipeline);
/// Plot.ScoresByFold(results, "F1").Save("folds.svg");
/// </code>
/// </example>
public sealed record Plot(string Title, string XLabel, string YLabel, IReadOnlyList<PlotLine> Lines)
{
    private const int ScoresByDefault = 3;

    // Each step halves the rows, and their number is an int.
    private const int MostSteps = 30;

    /// <summary>Each score against the fold's number.</summary>
    /// <param name="results">A cross-validation of any task.</param>
    /// <param name="scoreNames">Names from <see cref="IMetrics.Scores"/>; the first three if none is given.</param>
    public static Plot ScoresByFold<TMetrics>(CrossValidationResults<TMetrics> results, params string[] scoreNames)
        where TMetrics : IMetrics
    {
        ArgumentNullException.ThrowIfNull(results);
        return ScoresByFold([.. results.Folds.Select(fold => fold.Metrics.Scores)], scoreNames);
    }

    /// <summary>
    /// Fits the pipeline on growing shares of the rows, each spread evenly and holding the one before, and plots the
    /// scores against their size.
    /// </summary>
    /// <param name="trainingData">The rows to learn from.</param>
    /// <param name="pipeline">The pipeline to fit.</param>
    /// <param name="evaluate">Scores a fitted pipeline, on other rows.</param>
    /// <param name="steps">
    /// The number of fits, from 1 to 30. The last is on all rows, and each other on half as many as the next.
    /// </param>
    /// <param name="scoreNames">Names from <see cref="IMetrics.Scores"/>; the first three if none is given.</param>
    public static Plot LearningCurve(
        IDataView trainingData,
        IEstimator<ITransformer> pipeline,
        Func<ITransformer, IMetrics> evaluate,
        int steps = 5,
        params string[] scoreNames)
    {
        ArgumentNullException.ThrowIfNull(trainingData);
        ArgumentNullException.ThrowIfNull(pipeline);
        ArgumentNullException.ThrowIfNull(evaluate);
        ArgumentOutOfRangeException.ThrowIfLessThan(steps, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(steps, MostSteps);
        var rows = RowTable.From(trainingData);
        var shares = Enumerable.Range(0, steps)
            .Reverse()
            .Select(halvings => rows.Where(row => row % (1 << halvings) == 0))
            .DistinctBy(share => share.Count);
        var runs = shares.Select(share => (share.Count, evaluate(pipeline.Fit(share)).Scores)).ToList();
        return new Plot("Learning curve", "Training rows", "Score", ToLines(runs, scoreNames));
    }

    /// <summary>
    /// For each extractor, its precision against its recall as the minimum confidence falls from 1 to 0.001.
    /// </summary>
    /// <param name="labelledData">
    /// Rows with <c>Text</c> and labelled spans, that the models were not trained on.
    /// </param>
    /// <param name="models">Fitted pipelines that end in predicted spans, each with its name for the legend.</param>
    public static Plot PrecisionAgainstRecall(
        IDataView labelledData, params IEnumerable<(string Name, ITransformer Model)> models)
    {
        ArgumentNullException.ThrowIfNull(labelledData);
        var sentences = LabelledRows.Read(labelledData).ToList();
        var lines = models.Select(named => new PlotLine(named.Name, TradeOff(named.Model, sentences)));
        return new Plot("Precision against recall", XLabel: "Recall", YLabel: "Precision", [.. lines]);
    }

    /// <summary>The chart as an SVG document.</summary>
    public string ToSvg() => SvgChart.Draw(this);

    /// <summary>Saves the chart. A failure leaves any earlier file whole.</summary>
    /// <param name="path">A path that ends in <c>.svg</c>.</param>
    /// <exception cref="InputException">The path has another ending, or cannot be written.</exception>
    public void Save(string path)
    {
        if (!IsSvgPath(path))
        {
            throw new InputException(path, null, "a plot is saved as SVG, so its name must end in .svg");
        }

        SafeFile.Write(path, stream => stream.Write(Encodings.Utf8.GetBytes(ToSvg())));
    }

    internal static bool IsSvgPath(string path) =>
        Path.GetExtension(path.AsSpan()).Equals(".svg", StringComparison.OrdinalIgnoreCase);

    internal static Plot ScoresByFold(
        IReadOnlyList<IReadOnlyList<KeyValuePair<string, double>>> folds, string[] scoreNames)
    {
        var runs = folds.Select((scores, index) => (Number: index + 1, scores));
        return new Plot("Scores by fold", XLabel: "Fold", YLabel: "Score", ToLines([.. runs], scoreNames));
    }

    private static PlotLine[] ToLines(
        List<(int X, IReadOnlyList<KeyValuePair<string, double>> Scores)> runs, string[] scoreNames)
    {
        var known = runs[0].Scores.Select(score => score.Key).ToList();
        var names = scoreNames.Length > 0 ? scoreNames : known.Take(ScoresByDefault);
        var lines = new List<PlotLine>();
        foreach (var name in names)
        {
            var index = known.IndexOf(name);
            if (index < 0)
            {
                throw new ArgumentException(
                    $"There is no score '{name}'; the scores are {string.Join(", ", known)}.", nameof(scoreNames));
            }

            var points = runs.ConvertAll(run => ((double)run.X, run.Scores[index].Value));
            lines.Add(new PlotLine(name, points));
        }

        return [.. lines];
    }

    /// <summary>A point for each confidence that some span has, from the highest down.</summary>
    private static List<(double Recall, double Precision)> TradeOff(ITransformer model, List<LabelledText> sentences)
    {
        var extractor = new TransliterationExtractor(model, minimumConfidence: 0);
        var judged = from sentence in sentences
                     from span in extractor.Extract(sentence.Text)
                     select (span.Confidence, IsRight: sentence.Ranges.Contains(span.Range));
        var counts = new MatchCounts(sentences.Sum(sentence => sentence.Ranges.Count), Predicted: 0, Correct: 0);
        var points = new List<(double, double)>();
        foreach (var tie in judged.GroupBy(span => span.Confidence).OrderByDescending(tie => tie.Key))
        {
            counts = counts with
            {
                Predicted = counts.Predicted + tie.Count(),
                Correct = counts.Correct + tie.Count(span => span.IsRight)
            };
            points.Add((counts.Recall, counts.Precision));
        }

        return points;
    }
}
