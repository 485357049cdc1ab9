using Microsoft.ML;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Trainers;

namespace TranslitMl.Evaluation;

/// <summary>Scores predicted tags against the right ones.</summary>
internal static class TagComparison
{
    public static TaggingMetrics Evaluate(IDataView scored, string labelColumn, TaggingScheme scheme)
    {
        new ColumnPlan([new(labelColumn, TagCell.Kinds), new(ColumnNames.PredictedLabel, TagCell.Kinds)], []).Check(scored.Schema);
        List<(string[] Right, string[] Predicted)> rows = [];
        Rows.ForEach(scored, [labelColumn, ColumnNames.PredictedLabel], row =>
        {
            static string[] Names(TagCell cell) => Array.ConvertAll(cell.Read().ToArray(), tag => tag < 0 ? "O" : cell.Names[tag]);
            var (right, predicted) = (new TagCell(row, labelColumn), new TagCell(row, ColumnNames.PredictedLabel));
            return () => rows.Add((Names(right), Names(predicted)) is var pair && pair.Item1.Length == pair.Item2.Length
                ? pair
                : throw new InputException($"row {row.Number}: '{labelColumn}' has {pair.Item1.Length} tags for {pair.Item2.Length} tokens"));
        });

        var labels = rows.SelectMany(row => row.Right.Concat(row.Predicted)).Distinct().Index().ToDictionary(label => label.Item, label => label.Index);
        var tags = new ChunkTags(scheme, [.. labels.Keys]);
        HashSet<(int, int, int, string)> Chunks(IEnumerable<string[]> paths) => [.. paths.SelectMany((path, row) =>
        {
            List<Chunk> chunks = [];
            tags.Read(Array.ConvertAll(path, label => labels[label]), chunks);
            return chunks.Select(chunk => (row, chunk.Start, chunk.End, tags.TypeOf(chunk.Label)));
        })];

        var (labelled, found) = (Chunks(rows.Select(row => row.Right)), Chunks(rows.Select(row => row.Predicted)));
        return new TaggingMetrics(
            (double)rows.Sum(row => row.Right.Zip(row.Predicted).Count(pair => pair.First == pair.Second)) / rows.Sum(row => row.Right.Length),
            (double)rows.Count(row => row.Right.SequenceEqual(row.Predicted)) / rows.Count,
            new MatchCounts(labelled.Count, found.Count, labelled.Count(found.Contains)));
    }
}
