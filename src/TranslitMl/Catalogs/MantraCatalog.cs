using Microsoft.ML;
using TranslitMl.Crf;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Interop;
using TranslitMl.Mantras;
using TranslitMl.Spans;
using TranslitMl.Text;

namespace TranslitMl;

/// <summary>Mantras: recited Sanskrit, which is one run of syllables rather than a row of terms.</summary>
public static class MantraCatalog
{
    /// <summary>
    /// Reads files with <see cref="LabelledText.ReadMarkedWithMantras(string, System.Text.Encoding)"/>, as rows for an
    /// extractor. If any has a run, the rows have <c>MantraStarts</c> and <c>MantraEnds</c> too.
    /// </summary>
    public static IDataView LoadMarkedTextWithMantras(
        this DataOperationsCatalog catalog, params IEnumerable<string> paths) =>
        catalog.LoadLabelledText(paths.SelectMany(path => LabelledText.ReadMarkedWithMantras(path)));

    /// <summary>
    /// Learns to find mantras, across their reading notes, and to keep terms out of them. It follows
    /// <c>MapTagsToSpans</c>. The recipes for extraction add it by themselves where the rows have runs.
    /// </summary>
    /// <example><code>var pipeline = extractor.Append(ml.Transforms.Text.FindMantras());</code></example>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="options">More to learn from than the rows' <c>MantraStarts</c> and <c>MantraEnds</c>.</param>
    /// <param name="numberOfThreads">By default, every core.</param>
    public static LearningEstimator<MantraTransformer> FindMantras(
        this TransformsCatalog.TextTransforms catalog, MantraOptions? options = null, int? numberOfThreads = null)
    {
        var training = new CrfTrainingOptions { NumberOfThreads = numberOfThreads };
        var columns = MantraTransformer.Columns;
        var plan = columns with { Inputs = [.. columns.Inputs, .. LabelledRows.Inputs] };
        return new(catalog.Environment(), plan, data =>
            MantraTraining.Learn(catalog.Environment(), LabelledRows.Read(data), options ?? new(), training));
    }

    /// <summary>
    /// Counts the characters in labelled mantras, in predicted ones and in both, notes and punctuation included.
    /// </summary>
    /// <param name="catalog">The tagging catalog.</param>
    /// <param name="scored">Labelled rows that a model with <see cref="FindMantras"/> has transformed.</param>
    public static MatchCounts EvaluateMantras(this SequenceTaggingCatalog catalog, IDataView scored)
    {
        ArgumentNullException.ThrowIfNull(scored);
        new ColumnPlan([SpanCells.TextInput, .. MantraCells.PredictedInputs], []).Check(scored.Schema);
        MatchCounts counts = default;
        string[] columns =
            [ColumnNames.Text, .. MantraCells.Columns, .. MantraCells.PredictedInputs.Select(input => input.Name)];
        Rows.ForEach(scored, columns, row =>
        {
            var textCell = row.Text(ColumnNames.Text);
            var readLabelled = MantraCells.Labelled(row);
            var predictedCells = MantraCells.Predicted(row);
            return () =>
            {
                var text = textCell.Read().ToString();
                var labelled = readLabelled(text.Length);
                var predicted = predictedCells.Read(text.Length).ToArray();
                counts = counts.Add(CompareCharacters(text, labelled, predicted));
            };
        });
        return counts;
    }

    private static MatchCounts CompareCharacters(string text, Range[] labelled, Range[] predicted)
    {
        var missed = labelled.SelectMany(run => SortedRanges.Without(run, predicted));
        return new MatchCounts(Count(labelled), Count(predicted), Correct: Count(labelled) - Count(missed));

        int Count(IEnumerable<Range> ranges) => ranges.Sum(range => Characters.ToScalars(text.AsSpan(range)).Length);
    }
}
