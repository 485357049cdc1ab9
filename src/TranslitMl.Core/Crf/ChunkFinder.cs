using System.Runtime.CompilerServices;

namespace TranslitMl.Crf;

/// <summary>
/// Lists a decoded sequence's likely chunks, each with the total probability of the paths that hold exactly it.
/// </summary>
internal sealed class ChunkFinder(CrfDecoder decoder, ChunkTags tags, int labelCount)
{
    /// <summary>Chunks off the best path are listed down to this probability.</summary>
    public const float Floor = 0.001f;

    private readonly int[] _openers = [.. Enumerable.Range(0, labelCount).Where(tags.Opens)];
    private readonly int[][] _continuations =
        [
            .. Enumerable.Range(0, labelCount)
                .Select(from =>
                    Enumerable.Range(0, labelCount).Where(to => tags.Continues(to) && tags.Allows(from, to)).ToArray())
        ];

    /// <summary>Adds the chunks in order of start, with <paramref name="offset"/> added to their positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ReadOnlySpan<int> bestPath, int offset, List<Chunk> chunks)
    {
        var marginals = decoder.Marginals;
        var stride = decoder.Stride;
        for (var start = 0; start < bestPath.Length; start++)
        {
            foreach (var label in _openers)
            {
                var probability = marginals[(start * stride) + label];
                if (probability >= Floor || bestPath[start] == label)
                {
                    Follow(bestPath, new Chunk(offset + start, offset + start + 1, label, probability), offset, chunks);
                }
            }
        }
    }

    /// <summary>
    /// Grows a chunk a token at a time. It goes on through at most one label (I), and may close through another (E).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(ReadOnlySpan<int> bestPath, Chunk chunk, int offset, List<Chunk> chunks)
    {
        var label = chunk.Label;
        var isBest = bestPath[chunk.Start - offset] == label;
        while (label >= 0)
        {
            var t = chunk.End - offset;
            var (stopping, next, onward) = (1f, -1, 0f);
            foreach (var to in t < bestPath.Length ? _continuations[label] : [])
            {
                var step = chunk.Probability > 0 ? decoder.Conditional(t, label, to) : 0;
                stopping -= step;
                if (_continuations[to].Length > 0)
                {
                    (next, onward) = (to, chunk.Probability * step);
                }
                else
                {
                    Keep(
                        chunk with { End = chunk.End + 1, Probability = chunk.Probability * step },
                        isBest && bestPath[t] == to,
                        chunks);
                }
            }

            if (tags.MayEnd(label))
            {
                Keep(
                    chunk with { Probability = chunk.Probability * stopping },
                    isBest && (t == bestPath.Length || !tags.Continues(bestPath[t])),
                    chunks);
            }

            isBest = isBest && next >= 0 && bestPath[t] == next;
            (label, chunk) =
                (isBest || onward >= Floor ? next : -1, chunk with { End = chunk.End + 1, Probability = onward });
        }
    }

    private static void Keep(Chunk chunk, bool isBest, List<Chunk> chunks)
    {
        if (isBest || chunk.Probability >= Floor)
        {
            chunks.Add(chunk with { Probability = Math.Clamp(chunk.Probability, 0, 1), IsBest = isBest });
        }
    }
}
