using System.Numerics;
using System.Runtime.CompilerServices;
using TranslitMl.Alignment;

namespace TranslitMl.Names.Ranking;

/// <summary>
/// An edit of an alignment: the symbols of the name from <paramref name="Start"/> on, against a chunk of the word's
/// letters.
/// </summary>
internal readonly record struct Edit(int Start, int Span, int Chunk);

/// <summary>
/// The score of every edit between one name and any word, and the search for the best series of edits:
///   best[letters, end] = max over chunks and spans of best[letters - length of chunk, end - span] + score(chunk, span, end).
/// A row of best holds every end, so it is computed a vector at a time, and once for all the words that share a prefix.
/// </summary>
internal sealed class EditTable
{
    /// <summary>The most symbols of the name that one edit may span.</summary>
    public const int MaxSpan = 7;

    private const int Spans = MaxSpan + 1;

    private readonly LetterChunks _chunks;
    private readonly int _symbols;
    private readonly int _width;

    // Bit s of a chunk's mask says that it has a row of scores for span s, which starts at _rows[chunk * Spans + s].
    private readonly byte[] _masks;
    private readonly int[] _rows;
    private float[] _scores;
    private int _used;

    public EditTable(LetterChunks chunks, int symbols)
    {
        (_chunks, _symbols, _width) = (chunks, symbols, (symbols / Vector<float>.Count + 1) * Vector<float>.Count);
        (_masks, _rows, _scores) =
            (new byte[chunks.Count], new int[chunks.Count * Spans], new float[chunks.Count * _width]);
    }

    // Rows of best are padded on the left, where a span would start before the name does.
    private int Stride => Spans + _width;

    /// <summary>Allows an edit, or raises its score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Allow(Edit edit, float score)
    {
        if ((_masks[edit.Chunk] & (1 << edit.Span)) == 0)
        {
            AddRow(edit.Chunk, edit.Span);
        }

        ref var held = ref _scores[_rows[edit.Chunk * Spans + edit.Span] + edit.Start + edit.Span];
        held = score > held ? score : held;
    }

    /// <summary>The score of the best alignment with each word, in the words' original order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Score(WordTrie words)
    {
        var (best, scores, node) = (Start(words.MaxLength), new float[words.Order.Length], 0);
        for (var rank = 0; rank < scores.Length; rank++)
        {
            for (var letters = words.Shared[rank] + 1; letters <= words.Lengths[rank]; letters++)
            {
                FillRow(best, letters, words.Endings[node++]);
            }

            scores[words.Order[rank]] = best[Cell(words.Lengths[rank], _symbols)];
        }

        return scores;
    }

    /// <summary>The best alignment with one word; empty if there is none.</summary>
    public Edit[] Align(string word)
    {
        var best = Start(word.Length);
        for (var letters = 1; letters <= word.Length; letters++)
        {
            FillRow(best, letters, _chunks.LongestAtEnd(word.AsSpan(0, letters)));
        }

        var edits = new Stack<Edit>();
        for (var (letters, end) = (word.Length, _symbols); letters + end > 0
            && float.IsFinite(best[Cell(letters, end)]);)
        {
            edits.Push(LastEdit(best, word.AsSpan(0, letters), end));
            (letters, end) = (letters - _chunks.Lengths[edits.Peek().Chunk], edits.Peek().Start);
        }

        return [.. edits];
    }

    private int Cell(int letters, int end) => letters * Stride + Spans + end;

    private void AddRow(int chunk, int span)
    {
        Buffers.Grow(ref _scores, _used + _width);
        _scores.AsSpan(_used, _width).Fill(float.NegativeInfinity);
        (_masks[chunk], _rows[chunk * Spans + span], _used) =
            ((byte)(_masks[chunk] | (1 << span)), _used, _used + _width);
    }

    private float[] Start(int maxLetters)
    {
        var best = new float[(maxLetters + 1) * Stride];
        Array.Fill(best, float.NegativeInfinity);
        best[Cell(0, 0)] = 0;
        SkipSymbols(best, 0);
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillRow(float[] best, int letters, int longestChunk)
    {
        for (var end = 0; end < _width; end += Vector<float>.Count)
        {
            var row = new Vector<float>(float.NegativeInfinity);
            for (var chunk = longestChunk; chunk != ChunkTable.Empty; chunk = _chunks.Shorter[chunk])
            {
                var before = Cell(letters - _chunks.Lengths[chunk], end);
                for (int mask = _masks[chunk]; mask != 0; mask &= mask - 1)
                {
                    var span = BitOperations.TrailingZeroCount(mask);
                    row = Vector.MaxNative(
                        row,
                        new Vector<float>(best, before - span)
                            + new Vector<float>(_scores, _rows[chunk * Spans + span] + end));
                }
            }

            row.CopyTo(best, Cell(letters, end));
        }

        SkipSymbols(best, letters);
    }

    // Edits of the empty chunk stay within a row and may follow one another, so they are taken in order.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SkipSymbols(float[] best, int letters)
    {
        var (row, spans) = (Cell(letters, 0), (int)_masks[ChunkTable.Empty]);
        for (var end = 1; end <= _symbols; end++)
        {
            var score = best[row + end];
            for (var mask = spans; mask != 0; mask &= mask - 1)
            {
                var span = BitOperations.TrailingZeroCount(mask);
                score = float.MaxNative(score, best[row + end - span] + _scores[_rows[span] + end]);
            }

            best[row + end] = score;
        }
    }

    private Edit LastEdit(float[] best, ReadOnlySpan<char> letters, int end)
    {
        for (var chunk = letters.IsEmpty ? ChunkTable.Empty : _chunks.LongestAtEnd(letters); ; chunk =
            _chunks.Shorter[chunk])
        {
            for (int mask = _masks[chunk]; mask != 0; mask &= mask - 1)
            {
                var span = BitOperations.TrailingZeroCount(mask);
                if (best[Cell(letters.Length - _chunks.Lengths[chunk], end - span)]
                    + _scores[_rows[chunk * Spans + span] + end] == best[Cell(letters.Length, end)])
                {
                    return new Edit(end - span, span, chunk);
                }
            }
        }
    }
}
