using System.Globalization;
using System.Runtime.CompilerServices;
using TranslitMl.Crf.Features;
using TranslitMl.Formats;

namespace TranslitMl.Crf.CrfPlusPlus;

/// <summary>Tags a CRF++ data file, and writes what <c>crf_test</c> would, in UTF-8.</summary>
/// <param name="model">A model whose columns are all text.</param>
/// <param name="verbosity">1 adds the probabilities of the path and of each tag; 2 those of every label too.</param>
/// <param name="bestPaths">The number of paths to list, or 0 for the best alone with no rank.</param>
/// <param name="output">Where to write.</param>
internal sealed class ColumnFileTagger(CrfModel model, int verbosity, int bestPaths, Stream output)
{
    private const int VerbosityOfAllLabels = 2;

    // A batch's ids and scores stay in the cache.
    private const int PositionsInBatch = 2048;

    // As much as a pipe holds.
    private const int BytesInWrite = 1 << 16;

    private readonly CrfDecoder _decoder = model.CreateDecoder();
    private readonly byte[][] _labels = Array.ConvertAll(model.Structure.Labels, Encodings.Utf8.GetBytes);
    private readonly List<long> _firstLines = [];
    private int[] _lineAtPosition = [];
    private int[] _path = [];
    private byte[] _pending = [];
    private int _pendingLength;

    /// <summary>Sequences are tagged in batches, and whenever an open pipe pauses.</summary>
    public void Tag(TextInput input)
    {
        var vocabularies = TextVocabularies();
        var file = new ColumnFile(input, isForTraining: false, _ => vocabularies);
        input.Pausing = () =>
        {
            TagBatch(file.Lines, input.Name);
            Flush();
        };
        try
        {
            while (ReadBatch(file))
            {
                TagBatch(file.Lines, input.Name);
                file.Lines.Trim();
            }

            TagBatch(file.Lines, input.Name);
        }
        finally
        {
            Flush();
        }
    }

    private TextVocabulary[] TextVocabularies()
    {
        var index = model.Structure.Index;
        var areText = Array.TrueForAll(index.Vocabularies, tokens => tokens is TextVocabulary);
        if (!areText || index.Values.Columns.Length > 0)
        {
            throw new InputException("the model reads numeric features that a pipeline computes, not columns of text");
        }

        return Array.ConvertAll(index.Vocabularies, tokens => (TextVocabulary)tokens);
    }

    /// <summary>False if the file ends before the batch is full.</summary>
    private bool ReadBatch(ColumnFile file)
    {
        var batch = _decoder.Batch;
        while (batch.Positions < PositionsInBatch)
        {
            var lines = file.ReadSequence();
            if (lines.IsEmpty)
            {
                return false;
            }

            file.AppendTo(batch, lines);
            Buffers.Grow(ref _lineAtPosition, batch.Positions);
            lines.CopyTo(_lineAtPosition.AsSpan(batch[batch.Count - 1].Start));
            _firstLines.Add(file.FirstLine);
        }

        return true;
    }

    private void TagBatch(DistinctLines lines, string file)
    {
        var batch = _decoder.Batch;
        if (batch.Count == 0)
        {
            return;
        }

        _decoder.ScoreBatch();
        for (var index = 0; index < batch.Count; index++)
        {
            var sequence = batch[index];
            var path = Buffers.Take(ref _path, sequence.Length);
            if (!_decoder.Decode(sequence, path))
            {
                throw new InputException(file, _firstLines[index], "the model has no legal way to tag this sequence");
            }

            if (bestPaths > 0)
            {
                WriteBestPaths(lines, sequence);
                continue;
            }

            if (verbosity > 0)
            {
                WriteHeading("# ", path);
            }

            WriteLines(lines, sequence, path);
        }

        _firstLines.Clear();
        batch.Clear();
    }

    private void WriteBestPaths(DistinctLines lines, Sequence sequence)
    {
        foreach (var (rank, path) in _decoder.BestPaths(bestPaths).Index())
        {
            WriteHeading($"# {rank} ", path);
            WriteLines(lines, sequence, path);
        }
    }

    private void WriteHeading(string prefix, ReadOnlySpan<int> path)
    {
        Write(Encodings.Utf8.GetBytes(prefix));
        WriteProbability(_decoder.Probability(path));
        Write('\n');
    }

    private void WriteLines(DistinctLines lines, Sequence sequence, ReadOnlySpan<int> path)
    {
        for (var t = 0; t < path.Length; t++)
        {
            // A label is a few bytes, which are quicker written one by one than copied.
            var echo = lines.Echo(_lineAtPosition[sequence.Start + t]);
            var label = _labels[path[t]];
            var written = Extend(echo.Length + label.Length);
            echo.CopyTo(written);
            for (var index = 0; index < label.Length; index++)
            {
                written[echo.Length + index] = label[index];
            }

            if (verbosity > 0)
            {
                WriteMarginals(t, path[t]);
            }

            Write('\n');
        }

        Write('\n');
        if (_pendingLength >= BytesInWrite)
        {
            WritePending();
        }
    }

    private void WriteMarginals(int t, int tag)
    {
        var marginals = _decoder.Marginals[(t * _decoder.Stride)..];
        Write('/');
        WriteProbability(marginals[tag]);
        for (var label = 0; verbosity >= VerbosityOfAllLabels && label < _labels.Length; label++)
        {
            Write('\t');
            Write(_labels[label]);
            Write('/');
            WriteProbability(marginals[label]);
        }
    }

    /// <summary>Six decimal places, without the cost of general formatting.</summary>
    private void WriteProbability(double probability)
    {
        var digits = Extend("0.000000".Length);
        var millionths = (int)Math.Round(Math.Clamp(probability, 0, 1) * 1e6);
        millionths.TryFormat(digits[1..], out _, "D7", CultureInfo.InvariantCulture);
        digits[0] = digits[1];
        digits[1] = (byte)'.';
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Extend(bytes.Length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(char ascii) => Extend(1)[0] = (byte)ascii;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Extend(int length)
    {
        var start = _pendingLength;
        _pendingLength += length;
        Buffers.Grow(ref _pending, _pendingLength);
        return _pending.AsSpan(start, length);
    }

    private void WritePending()
    {
        // What could not be written is not tried again.
        var length = _pendingLength;
        _pendingLength = 0;
        output.Write(_pending, 0, length);
    }

    private void Flush()
    {
        WritePending();
        output.Flush();
    }
}
