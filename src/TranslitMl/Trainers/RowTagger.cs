using System.Runtime.InteropServices;
using TranslitMl.Crf;
using TranslitMl.Crf.Features;
using TranslitMl.Interop;

namespace TranslitMl.Trainers;

/// <summary>One cursor's CRF results for its current row. Each is computed when first read.</summary>
internal sealed class RowTagger
{
    private readonly CrfModel _model;
    private readonly CrfColumns _columns;
    private readonly CrfDecoder _decoder;
    private readonly RowSequences _sequences;
    private readonly TagCell? _fixedLabels;
    private readonly int _separator;
    private readonly Action _decode;
    private readonly Action _findChunks;
    private readonly Action _findPaths;
    private readonly List<Chunk> _chunks = [];
    private readonly List<int> _paths = [];
    private readonly List<float> _pathProbabilities = [];
    private readonly List<int> _labelOfFixedTag = [];
    private int[] _path = [];
    private int[] _fixed = [];
    private int _decodedClause;

    public RowTagger(CrfModel model, CrfColumns columns, InputRow row)
    {
        (_model, _columns, _decoder) = (model, columns, model.CreateDecoder());
        _sequences = new RowSequences(row, model.Templates.ColumnNames, model.Structure.Index.Vocabularies, columns.Clauses);
        _fixedLabels = columns.FixedLabels is null ? null : new TagCell(row, columns.FixedLabels);
        _separator = Array.IndexOf(model.Structure.Labels, RowSequences.SeparatorLabel);
        var finder = new Lazy<ChunkFinder>(() => new ChunkFinder(_decoder, model.Structure.Rules.Tags, model.Labels.Count));
        _decode = row.Once(Decode);
        _findPaths = row.Once(FindPaths);
        _findChunks = row.Once(() =>
        {
            _chunks.Clear();
            ForEachClause(clause => finder.Value.Find(PathOf(clause), clause.Start, _chunks));
        });
    }

    public ReadOnlySpan<int> Path
    {
        get
        {
            _decode();
            return _path.AsSpan(0, _sequences.Length);
        }
    }

    public ReadOnlySpan<Chunk> Chunks => After(_findChunks, _chunks);

    public ReadOnlySpan<int> BestPaths => After(_findPaths, _paths);

    public ReadOnlySpan<float> BestPathProbabilities => After(_findPaths, _pathProbabilities);

    public void WriteKeys(VectorBuilder<uint> output)
    {
        var path = Path;
        var keys = output.Resize(path.Length);
        for (var t = 0; t < keys.Length; t++)
        {
            keys[t] = (uint)path[t] + 1;
        }
    }

    public float Probability()
    {
        var product = 1.0;
        ForEachClause(clause => product *= _decoder.Probability(PathOf(clause)));
        return (float)product;
    }

    public void WriteMarginals(VectorBuilder<float> output, bool allLabels)
    {
        var (length, width) = (Path.Length, allLabels ? _model.Labels.Count : 1);
        output.Resize(checked(length * width)).Clear();
        for (var t = 0; t < length; t++)
        {
            // This stands for separators, which no clause overwrites.
            output.Values[(t * width) + (allLabels ? _path[t] : 0)] = 1;
        }

        ForEachClause(clause =>
        {
            for (var t = clause.Start; t < clause.End; t++)
            {
                _decoder.Marginals.Slice(((t - clause.Start) * _decoder.Stride) + (allLabels ? 0 : _path[t]), width).CopyTo(output.Values[(t * width)..]);
            }
        });
    }

    private static ReadOnlySpan<T> After<T>(Action update, List<T> items)
    {
        update();
        return CollectionsMarshal.AsSpan(items);
    }

    private Span<int> PathOf(Sequence clause) => _path.AsSpan(clause.Start, clause.Length);

    private void Decode()
    {
        _sequences.Read(addTokens: false);
        ReadFixedLabels();
        _decoder.Batch.Clear();
        foreach (var clause in _sequences.Clauses)
        {
            _sequences.AppendTo(_decoder.Batch, clause);
        }

        _decoder.ScoreBatch();
        Buffers.Take(ref _path, _sequences.Length).Fill(_separator);
        for (var clause = 0; clause < _sequences.Clauses.Count; clause++)
        {
            DecodeClause(clause);
        }
    }

    private void DecodeClause(int index)
    {
        var clause = _sequences.Clauses[index];
        _decodedClause = index;
        if (!_decoder.Decode(_decoder.Batch[index], PathOf(clause), _fixedLabels is null ? default : _fixed.AsSpan(clause.Start, clause.Length)))
        {
            throw _sequences.Fault("the fixed tags and the legal transitions leave no way to tag it");
        }
    }

    /// <summary>Visits the clauses with the decoder turned to each.</summary>
    private void ForEachClause(Action<Sequence> visit)
    {
        _decode();
        for (var index = 0; index < _sequences.Clauses.Count; index++)
        {
            if (_decodedClause != index)
            {
                DecodeClause(index);
            }

            visit(_sequences.Clauses[index]);
        }
    }

    private void FindPaths()
    {
        _paths.Clear();
        _pathProbabilities.Clear();
        ForEachClause(_ =>
        {
            foreach (var path in _decoder.BestPaths(_columns.Paths))
            {
                _paths.AddRange(path);
                _pathProbabilities.Add((float)_decoder.Probability(path));
            }
        });
    }

    private void ReadFixedLabels()
    {
        if (_fixedLabels is null)
        {
            return;
        }

        var tags = _fixedLabels.Read();
        _sequences.CheckLength(_columns.FixedLabels!, tags.Length);
        _labelOfFixedTag.AddRange([.. _fixedLabels.Names.Skip(_labelOfFixedTag.Count).Select(name => Array.IndexOf(_model.Structure.Labels, name))]);
        var labels = Buffers.Take(ref _fixed, tags.Length);
        for (var t = 0; t < labels.Length; t++)
        {
            labels[t] = tags[t] < 0 ? -1
                : _labelOfFixedTag[tags[t]] is >= 0 and var label ? label
                : throw _sequences.Fault($"the fixed tag '{_fixedLabels.Names[tags[t]]}' is not a label of the model");
        }
    }
}
