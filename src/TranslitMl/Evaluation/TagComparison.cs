using Microsoft.ML;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Trainers;

namespace TranslitMl.Evaluation;

/// <summary>
/// Scores predicted tags against the right ones. An empty tag is an unknown label, and is not scored. A missing key is
/// a label that the dictionary lacks, so no prediction can match it.
/// </summary>
internal sealed class TagComparison(TaggingScheme scheme)
{
    // Stands for what a missing key has lost. Each run of them is one chunk, of a type that nothing predicts.
    private const string LostType = "(missing key)";
    private const string LostTag = "I-" + LostType;

    private readonly SortedDictionary<string, MatchCounts> _chunks = new(StringComparer.Ordinal);
    private int _tokens;
    private int _rightTokens;
    private int _rows;
    private int _rightRows;

    public static TaggingMetrics Evaluate(IDataView scored, string labelColumn, TaggingScheme scheme)
    {
        ArgumentNullException.ThrowIfNull(scored);
        new ColumnPlan([new(labelColumn, TagCell.Kinds), new(ColumnNames.PredictedLabel, TagCell.Kinds)], [])
            .Check(scored.Schema);
        var comparison = new TagComparison(scheme);
        var label = scored.Schema[labelColumn];
        var beforeKeys = ColumnBeforeKeys(scored.Schema, label);
        using var cursor =
            Rows.OpenSerialCursor(scored, [label, beforeKeys ?? label, scored.Schema[ColumnNames.PredictedLabel]]);
        var row = new InputRow(cursor);
        var readLabels = LabelReader(row, label, beforeKeys);
        var predictions = new TagCell(row, ColumnNames.PredictedLabel);
        while (cursor.MoveNext())
        {
            var right = readLabels();
            var predicted = predictions.ReadNames();
            if (right.Length != predicted.Length)
            {
                throw row.Fault($"'{labelColumn}' has {right.Length} tags for {predicted.Length} tokens");
            }

            comparison.Add(right, predicted);
        }

        return comparison.ToMetrics();
    }

    /// <summary>
    /// The tags that <c>MapValueToKey</c> replaced, if it wrote to the same name. They have what a missing key lost.
    /// </summary>
    private static DataViewSchema.Column? ColumnBeforeKeys(DataViewSchema schema, DataViewSchema.Column label)
    {
        var earlier = schema.Where(column => column.Name == label.Name && column.IsHidden).ToList();
        var isSource = Keys.AreIn(label)
            && earlier.Count > 0
            && (ColumnType.Of(earlier[^1]).Kinds & TagCell.Kinds) == ColumnType.Of(label).KindOfValues;
        return isSource ? earlier[^1] : null;
    }

    private static Func<string[]> LabelReader(
        InputRow row, DataViewSchema.Column label, DataViewSchema.Column? beforeKeys)
    {
        var tags = new TagCell(row, label);
        var originals = beforeKeys is { } column ? new TagCell(row, column) : null;
        var areKeys = Keys.AreIn(label);
        return () =>
        {
            var names = tags.ReadNames();
            if (!areKeys || !names.Contains(""))
            {
                return names;
            }

            var recovered = originals?.ReadNames();
            var canRecover = recovered?.Length == names.Length;
            return [.. names.Select((name, index) => name.Length > 0 ? name : Replacement(index))];

            string Replacement(int index) => canRecover ? recovered![index] : LostTag;
        };
    }

    private void Add(string[] right, string[] predicted)
    {
        var known = right.Count(tag => tag.Length > 0);
        var matches = right.Zip(predicted).Count(pair => pair.First.Length > 0 && pair.First == pair.Second);
        _tokens += known;
        _rightTokens += matches;
        _rows++;
        if (matches == known)
        {
            _rightRows++;
        }

        if (scheme == TaggingScheme.None)
        {
            return;
        }

        // A predicted chunk that lies wholly among unknown labels is neither right nor wrong.
        var labelled = Chunks(right).ToHashSet();
        var found = Chunks(predicted)
            .Where(chunk => right.AsSpan(chunk.Start..chunk.End).ContainsAnyExcept(""))
            .ToHashSet();
        foreach (var chunk in labelled.Union(found))
        {
            var isLabelled = labelled.Contains(chunk);
            var isFound = found.Contains(chunk);
            var counts = new MatchCounts(
                Labelled: isLabelled ? 1 : 0, Predicted: isFound ? 1 : 0, Correct: isLabelled && isFound ? 1 : 0);
            _chunks[chunk.Type] = _chunks.GetValueOrDefault(chunk.Type).Add(counts);
        }
    }

    private IEnumerable<(int Start, int End, string Type)> Chunks(string[] path)
    {
        // The path is its own list of labels, so token i has label i.
        var known = Array.ConvertAll(path, tag => tag.Length == 0 ? ChunkTags.Outside : tag);
        var tags = new ChunkTags(scheme, known);
        List<Chunk> chunks = [];
        tags.Read([.. Enumerable.Range(0, path.Length)], chunks);
        return chunks.Select(chunk => (chunk.Start, chunk.End, tags.TypeOf(chunk.Label)));
    }

    private TaggingMetrics ToMetrics()
    {
        var all = _chunks.Values.Aggregate(default(MatchCounts), (sum, counts) => sum.Add(counts));
        return new TaggingMetrics((double)_rightTokens / _tokens, (double)_rightRows / _rows, all)
        {
            Tokens = _tokens,
            ChunksByType = _chunks
        };
    }
}
