using System.Runtime.InteropServices;
using TranslitMl.Crf;
using TranslitMl.Crf.Features;
using TranslitMl.Interop;

namespace TranslitMl.Trainers;

/// <summary>
/// Tags the current row of one cursor with a CRF, and gives the values of <see cref="CrfTransformer"/>'s columns.
/// Each is computed when it is first read, so a caller who wants only labels pays for no probabilities.
/// </summary>
/// <remarks>
/// A row is one clause, or several between separators such as punctuation. Each clause is a sequence of its own, and
/// a separator is tagged <c>O</c>. The decoder holds the probabilities of one clause at a time, so whatever needs them
/// goes through <see cref="ForEachClause"/>. The spans that are returned last until the cursor moves.
/// </remarks>
internal sealed class RowTagger
{
    private readonly InputRow _row;
    private readonly CrfDecoder _decoder;
    private readonly RowSequences _sequences;
    private readonly FixedLabelCell? _fixedLabelCell;
    private readonly Lazy<ChunkFinder> _chunkFinder;
    private readonly int _separatorLabel;
    private readonly int _pathsWanted;

    // For each of the model's labels, its key in the output column.
    private readonly uint[] _keyOfLabel;

    // Each of these runs once a row, however often it is called.
    private readonly Action _decodeOnce;
    private readonly Action _findChunksOnce;
    private readonly Action _findPathsOnce;

    // The current row's results. The buffers are used again for the next.
    private readonly List<Chunk> _chunks = [];
    private readonly List<int> _paths = [];
    private readonly List<float> _pathProbabilities = [];
    private int[] _bestPath = [];

    // The labels that the row gives in advance; empty if the data has no such column.
    private ReadOnlyMemory<int> _fixedLabels;
    private int _clauseInDecoder;

    public RowTagger(CrfModel model, CrfColumns columns, InputRow row)
    {
        var structure = model.Structure;
        _row = row;
        _decoder = model.CreateDecoder();
        _sequences = new RowSequences(
            row, model.Templates.ColumnNames, structure.Index.Vocabularies, structure.Index.Values, columns.Clauses);
        if (columns.FixedLabels is { } column && row.Schema.GetColumnOrNull(column) is not null)
        {
            _fixedLabelCell = new FixedLabelCell(row, column, structure.Labels);
        }

        _chunkFinder = new(() => new ChunkFinder(_decoder, structure.Rules.Tags, model.Labels.Count));
        _keyOfLabel = columns.Keys.KeysOf(model.Labels);
        _separatorLabel = Array.IndexOf(structure.Labels, RowSequences.SeparatorLabel);
        _pathsWanted = columns.Paths;
        _decodeOnce = row.Once(Decode);
        _findChunksOnce = row.Once(FindChunks);
        _findPathsOnce = row.Once(FindPaths);
    }

    private int LabelCount => _keyOfLabel.Length;

    /// <summary>Each token's label.</summary>
    public ReadOnlySpan<int> BestPath()
    {
        _decodeOnce();
        return _bestPath.AsSpan(0, _sequences.Length);
    }

    /// <summary>The best path's chunks and their likely rivals, each with its probability.</summary>
    public ReadOnlySpan<Chunk> Chunks()
    {
        _findChunksOnce();
        return CollectionsMarshal.AsSpan(_chunks);
    }

    /// <summary>The labels of the n best paths, one path after another.</summary>
    public ReadOnlySpan<int> BestPaths()
    {
        _findPathsOnce();
        return CollectionsMarshal.AsSpan(_paths);
    }

    public ReadOnlySpan<float> BestPathProbabilities()
    {
        _findPathsOnce();
        return CollectionsMarshal.AsSpan(_pathProbabilities);
    }

    /// <summary>Each token's label, as a key.</summary>
    public void WriteKeys(VectorBuilder<uint> output)
    {
        var path = BestPath();
        var keys = output.Resize(path.Length);
        for (var t = 0; t < keys.Length; t++)
        {
            keys[t] = _keyOfLabel[path[t]];
        }
    }

    /// <summary>The best path's probability: clauses are independent, so it is the product of theirs.</summary>
    public float Probability()
    {
        var product = 1.0;
        ForEachClause(clause => product *= _decoder.Probability(PathOf(clause)));
        return (float)product;
    }

    /// <summary>For each token, the probability of the label that the best path gives it.</summary>
    public void WriteMarginalsOfBestPath(VectorBuilder<float> output)
    {
        // A separator is in no clause, and its label is certain.
        var length = BestPath().Length;
        output.Resize(length).Fill(1);
        ForEachClause(clause =>
        {
            for (var t = clause.Start; t < clause.End; t++)
            {
                output.Values[t] = MarginalsAt(t - clause.Start)[_bestPath[t]];
            }
        });
    }

    /// <summary>The probability of every label at every token, one token after another.</summary>
    public void WriteAllMarginals(VectorBuilder<float> output)
    {
        // A separator is in no clause, and its label is certain.
        var path = BestPath();
        output.Resize(checked(path.Length * LabelCount)).Clear();
        for (var t = 0; t < path.Length; t++)
        {
            output.Values[(t * LabelCount) + path[t]] = 1;
        }

        ForEachClause(clause =>
        {
            for (var t = clause.Start; t < clause.End; t++)
            {
                MarginalsAt(t - clause.Start).CopyTo(output.Values[(t * LabelCount)..]);
            }
        });
    }

    private ReadOnlySpan<float> MarginalsAt(int placeInClause) =>
        _decoder.Marginals.Slice(placeInClause * _decoder.Stride, LabelCount);

    private Span<int> PathOf(Sequence clause) => _bestPath.AsSpan(clause.Start, clause.Length);

    /// <summary>Reads the row, scores all its clauses at once, and finds the best path of each.</summary>
    private void Decode()
    {
        _sequences.Read(addTokens: false);
        if (_fixedLabelCell is not null)
        {
            _fixedLabels = _fixedLabelCell.Read();
            _sequences.CheckLength(_fixedLabelCell.Column, _fixedLabels.Length);
        }

        _decoder.Batch.Clear();
        foreach (var clause in _sequences.Clauses)
        {
            _sequences.AppendTo(_decoder.Batch, clause);
        }

        _decoder.ScoreBatch();
        Buffers.Take(ref _bestPath, _sequences.Length).Fill(_separatorLabel);
        for (var clause = 0; clause < _sequences.Clauses.Count; clause++)
        {
            DecodeClause(clause);
        }
    }

    private void DecodeClause(int index)
    {
        var clause = _sequences.Clauses[index];
        var fixedLabels = _fixedLabels.IsEmpty ? [] : _fixedLabels.Span.Slice(clause.Start, clause.Length);
        _clauseInDecoder = index;
        if (!_decoder.Decode(_decoder.Batch[index], PathOf(clause), fixedLabels))
        {
            throw _row.Fault("the fixed tags and the legal transitions leave no way to tag it");
        }
    }

    /// <summary>Visits the clauses with the decoder turned to each.</summary>
    private void ForEachClause(Action<Sequence> visit)
    {
        _decodeOnce();
        for (var index = 0; index < _sequences.Clauses.Count; index++)
        {
            if (_clauseInDecoder != index)
            {
                DecodeClause(index);
            }

            visit(_sequences.Clauses[index]);
        }
    }

    private void FindChunks()
    {
        _chunks.Clear();
        ForEachClause(clause => _chunkFinder.Value.Find(PathOf(clause), clause.Start, _chunks));
    }

    private void FindPaths()
    {
        _paths.Clear();
        _pathProbabilities.Clear();
        ForEachClause(_ =>
        {
            foreach (var path in _decoder.BestPaths(_pathsWanted))
            {
                _paths.AddRange(path);
                _pathProbabilities.Add((float)_decoder.Probability(path));
            }
        });
    }
}
