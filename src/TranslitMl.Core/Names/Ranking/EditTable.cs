using System.Numerics;
using System.Runtime.CompilerServices;

namespace TranslitMl.Names.Ranking;

/// <summary>
/// The score of every <see cref="Edit"/> between one name and any word, and the search for the best series of edits.
/// With best[letters, end] as the best score for so many of the word's letters against so many of the name's symbols:
///   best[letters, end] = max over runs and spans of best[letters - |run|, end - span] + score(run, span, end).
/// A row of best holds every end. It is computed a vector at a time, and once for all the words that share a prefix.
/// </summary>
internal sealed class EditTable
{
    /// <summary>An edit may span from 0 to 7 symbols, so that a byte has a bit for each span.</summary>
    public const int Spans = 8;

    private readonly LetterRuns _runs;
    private readonly int _symbols;

    // The length of a row: a cell for each end, rounded up to whole vectors.
    private readonly int _width;

    // Few pairs of a run and a span are allowed, so only those have a row in _scores. Bit s of a run's mask tells
    // whether span s has one, and _rowStarts where.
    private readonly byte[] _spanMasks;
    private readonly int[] _rowStarts;
    private float[] _scores;
    private int _scoresUsed;

    public EditTable(LetterRuns runs, int symbols)
    {
        _runs = runs;
        _symbols = symbols;
        _width = (symbols / Vector<float>.Count + 1) * Vector<float>.Count;
        _spanMasks = new byte[runs.Count];
        _rowStarts = new int[runs.Count * Spans];
        _scores = new float[runs.Count * _width];
    }

    // Rows of best are padded on the left, where a span would start before the name does.
    private int Stride => Spans + _width;

    /// <summary>Allows an edit, or raises its score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Allow(Edit edit, float score)
    {
        if ((_spanMasks[edit.Run] & (1 << edit.Span)) == 0)
        {
            AddRow(edit.Run, edit.Span);
        }

        ref var held = ref _scores[RowStart(edit.Run, edit.Span) + edit.Start + edit.Span];
        held = score > held ? score : held;
    }

    /// <summary>The score of the best alignment with each word, in the words' original order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Score(WordTrie words)
    {
        var best = StartTable(words.MaxLength);
        var scores = new float[words.Order.Length];
        var node = 0;
        for (var rank = 0; rank < scores.Length; rank++)
        {
            // The rows of the prefix that it shares with the word before are still in the table.
            for (var letters = words.Shared[rank] + 1; letters <= words.Lengths[rank]; letters++)
            {
                FillRow(best, letters, words.Endings[node]);
                node++;
            }

            scores[words.Order[rank]] = best[Cell(words.Lengths[rank], _symbols)];
        }

        return scores;
    }

    /// <summary>The best alignment with one word; empty if there is none.</summary>
    public Edit[] Align(string word)
    {
        var best = StartTable(word.Length);
        for (var letters = 1; letters <= word.Length; letters++)
        {
            FillRow(best, letters, _runs.LongestAtEnd(word.AsSpan(0, letters)));
        }

        var edits = new Stack<Edit>();
        var unaligned = word.AsSpan();
        var end = _symbols;
        while (unaligned.Length + end > 0 && float.IsFinite(best[Cell(unaligned.Length, end)]))
        {
            var edit = LastEdit(best, unaligned, end);
            edits.Push(edit);
            unaligned = unaligned[..^_runs.Lengths[edit.Run]];
            end = edit.Start;
        }

        return [.. edits];
    }

    private int Cell(int letters, int end) => letters * Stride + Spans + end;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RowStart(int run, int span) => _rowStarts[run * Spans + span];

    private void AddRow(int run, int span)
    {
        Buffers.Grow(ref _scores, _scoresUsed + _width);
        _scores.AsSpan(_scoresUsed, _width).Fill(float.NegativeInfinity);
        _spanMasks[run] |= (byte)(1 << span);
        _rowStarts[run * Spans + span] = _scoresUsed;
        _scoresUsed += _width;
    }

    private float[] StartTable(int maxLetters)
    {
        var best = new float[(maxLetters + 1) * Stride];
        Array.Fill(best, float.NegativeInfinity);
        best[Cell(0, 0)] = 0;
        SkipSymbols(best, 0);
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillRow(float[] best, int letters, int longestRun)
    {
        for (var end = 0; end < _width; end += Vector<float>.Count)
        {
            var row = new Vector<float>(float.NegativeInfinity);
            for (var run = longestRun; run != LetterRuns.Empty; run = _runs.Shorter[run])
            {
                var before = Cell(letters - _runs.Lengths[run], end);
                for (int mask = _spanMasks[run]; mask != 0; mask &= mask - 1)
                {
                    var span = BitOperations.TrailingZeroCount(mask);
                    var soFar = new Vector<float>(best, before - span);
                    var ofEdit = new Vector<float>(_scores, RowStart(run, span) + end);
                    row = Vector.MaxNative(row, soFar + ofEdit);
                }
            }

            row.CopyTo(best, Cell(letters, end));
        }

        SkipSymbols(best, letters);
    }

    // Edits of the empty run stay within a row and may follow one another, so they are taken in order.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SkipSymbols(float[] best, int letters)
    {
        var row = Cell(letters, 0);
        int spans = _spanMasks[LetterRuns.Empty];
        for (var end = 1; end <= _symbols; end++)
        {
            var score = best[row + end];
            for (var mask = spans; mask != 0; mask &= mask - 1)
            {
                var span = BitOperations.TrailingZeroCount(mask);
                var ofEdit = _scores[RowStart(LetterRuns.Empty, span) + end];
                score = float.MaxNative(score, best[row + end - span] + ofEdit);
            }

            best[row + end] = score;
        }
    }

    /// <summary>Finds again the edit that gave a cell its score. The same sum gives the very same float.</summary>
    private Edit LastEdit(float[] best, ReadOnlySpan<char> letters, int end)
    {
        var wanted = best[Cell(letters.Length, end)];
        var run = letters.IsEmpty ? LetterRuns.Empty : _runs.LongestAtEnd(letters);
        while (true)
        {
            for (int mask = _spanMasks[run]; mask != 0; mask &= mask - 1)
            {
                var span = BitOperations.TrailingZeroCount(mask);
                var soFar = best[Cell(letters.Length - _runs.Lengths[run], end - span)];
                if (soFar + _scores[RowStart(run, span) + end] == wanted)
                {
                    return new Edit(end - span, span, run);
                }
            }

            run = _runs.Shorter[run];
        }
    }
}
