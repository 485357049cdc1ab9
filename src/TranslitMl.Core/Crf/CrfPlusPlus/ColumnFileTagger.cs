using System.Globalization;
using System.Runtime.CompilerServices;
using TranslitMl.Crf.Features;
using TranslitMl.Formats;

namespace TranslitMl.Crf.CrfPlusPlus;

/// <summary>Tags a CRF++ data file, and writes what <c>crf_test</c> would.</summary>
/// <param name="model">A model whose columns are all text.</param>
/// <param name="verbosity">1 adds the probabilities of the path and of each tag; 2 those of every label too.</param>
/// <param name="bestPaths">The number of paths to list, or 0 for the best alone with no rank.</param>
internal sealed class ColumnFileTagger(CrfModel model, int verbosity, int bestPaths)
{
    private const int BatchPositions = 2048;
    private const int FlushAt = 1 << 15;

    private readonly CrfDecoder _decoder = model.CreateDecoder();
    private readonly string[] _labels = model.Structure.Labels;
    private readonly TextBuffer _lines = new();
    private readonly TextBuffer _output = new();
    private readonly List<(int End, long FirstLine)> _sequences = [];
    private int[] _path = [];

    /// <summary>Sequences are tagged in batches, and whenever an open pipe pauses.</summary>
    public void Tag(TextInput input, TextWriter output)
    {
        if (model.Structure.Index.Values.Columns.Length > 0)
        {
            throw NotText();
        }

        var vocabularies = new Lazy<TextVocabulary[]>([.. model.Structure.Index.Vocabularies.Select(AsText)]);
        var file = new ColumnFile(input);
        input.Pausing = () =>
        {
            WriteBatch(input.Name, output);
            output.Flush();
        };
        while (file.ReadSequence(vocabularies, _lines) is { IsEmpty: false } ids)
        {
            _decoder.Batch.AppendRows(ids);
            _sequences.Add((_lines.Length, file.FirstLine));
            if (_decoder.Batch.Positions >= BatchPositions)
            {
                WriteBatch(input.Name, output);
            }
        }

        WriteBatch(input.Name, output);
    }

    private static TextVocabulary AsText(Vocabulary vocabulary) => vocabulary as TextVocabulary ?? throw NotText();

    private static InputException NotText() =>
        new("the model reads numeric features that a pipeline computes, not columns of text");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteBatch(string file, TextWriter output)
    {
        if (_sequences.Count == 0)
        {
            return;
        }

        _decoder.ScoreBatch();
        var start = 0;
        for (var index = 0; index < _sequences.Count; index++)
        {
            var (end, firstLine) = _sequences[index];
            var path = Buffers.Take(ref _path, _decoder.Batch[index].Length);
            if (!_decoder.Decode(_decoder.Batch[index], path))
            {
                throw new InputException(file, firstLine, "the model has no legal way to tag this sequence");
            }

            if (bestPaths > 0)
            {
                WriteBestPaths(start..end, output);
            }
            else
            {
                WriteBestPath(start..end, path);
            }

            start = end;
        }

        Flush(output);
        _sequences.Clear();
        _decoder.Batch.Clear();

        // A pipe can pause within a sequence, whose first lines are then kept.
        _lines.Span[start..].CopyTo(_lines.Span);
        _lines.Length -= start;
    }

    private void WriteBestPath(Range lines, ReadOnlySpan<int> path)
    {
        if (verbosity > 0)
        {
            WriteHeading("# ", path);
        }

        WriteLines(_lines.Span[lines], path);
    }

    private void WriteBestPaths(Range lines, TextWriter output)
    {
        foreach (var (rank, path) in _decoder.BestPaths(bestPaths).Index())
        {
            WriteHeading($"# {rank} ", path);
            WriteLines(_lines.Span[lines], path);
            if (_output.Length > FlushAt)
            {
                Flush(output);
            }
        }
    }

    private void WriteHeading(string prefix, ReadOnlySpan<int> path)
    {
        _output.Append(prefix);
        WriteProbability(_decoder.Probability(path));
        _output.Append('\n');
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteLines(ReadOnlySpan<char> lines, ReadOnlySpan<int> path)
    {
        for (var t = 0; t < path.Length; t++)
        {
            var end = lines.IndexOf('\n');
            _output.Append(lines[..end]);
            lines = lines[(end + 1)..];
            WriteLabel(t, path[t]);
            for (var label = 0; verbosity >= 2 && label < _labels.Length; label++)
            {
                _output.Append('\t');
                WriteLabel(t, label);
            }

            _output.Append('\n');
        }

        _output.Append('\n');
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteLabel(int t, int label)
    {
        _output.Append(_labels[label]);
        if (verbosity > 0)
        {
            _output.Append('/');
            WriteProbability(_decoder.Marginals[(t * _decoder.Stride) + label]);
        }
    }

    /// <summary>Six decimal places, without the cost of general formatting.</summary>
    private void WriteProbability(double probability)
    {
        var digits = _output.Extend("0.000000".Length);
        var millionths = (int)Math.Round(Math.Clamp(probability, 0, 1) * 1e6);
        millionths.TryFormat(digits[1..], out _, "D7", CultureInfo.InvariantCulture);
        digits[0] = digits[1];
        digits[1] = '.';
    }

    private void Flush(TextWriter output)
    {
        output.Write(_output.Span);
        _output.Length = 0;
    }
}
