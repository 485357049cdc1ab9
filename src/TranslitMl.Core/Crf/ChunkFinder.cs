namespace TranslitMl.Crf;

/// <summary>
/// Lists a decoded sequence's likely chunks, each with the total probability of the paths that hold exactly it.
/// </summary>
internal sealed class ChunkFinder
{
    /// <summary>Chunks off the best path are listed down to this probability.</summary>
    public const float Floor = 0.001f;

    private const int NoLabel = -1;

    private readonly CrfDecoder _decoder;
    private readonly ChunkTags _tags;
    private readonly int[] _openers;
    private readonly int[][] _continuations;

    public ChunkFinder(CrfDecoder decoder, ChunkTags tags, int labelCount)
    {
        var labels = Enumerable.Range(0, labelCount).ToArray();
        _decoder = decoder;
        _tags = tags;
        _openers = Array.FindAll(labels, tags.Opens);
        _continuations = Array.ConvertAll(labels, from => Array.FindAll(labels, to => tags.Joins(from, to)));
    }

    /// <summary>
    /// Adds the best path's chunks, and all others down to <see cref="Floor"/>, in order of start.
    /// <paramref name="offset"/> is added to their positions.
    /// </summary>
    public void Find(ReadOnlySpan<int> bestPath, int offset, List<Chunk> chunks) =>
        Find(new Search(bestPath.Length, bestPath, Floor, offset, chunks));

    /// <summary>Adds the chunks that are at least this probable, in order of start. It needs no best path.</summary>
    public void FindLikely(int length, float minimum, int offset, List<Chunk> chunks) =>
        Find(new Search(length, bestPath: [], minimum, offset, chunks));

    private void Find(in Search search)
    {
        var marginals = _decoder.Marginals;
        var stride = _decoder.Stride;
        for (var start = 0; start < search.Length; start++)
        {
            foreach (var label in _openers)
            {
                var probability = marginals[(start * stride) + label];
                var isBest = search.BestLabelAt(start) == label;
                if (probability >= search.Minimum || isBest)
                {
                    Follow(search, new Chunk(start, start + 1, label, probability, isBest));
                }
            }
        }
    }

    /// <summary>
    /// Grows a chunk a token at a time. It goes on through at most one label (I), and may close through another (E).
    /// </summary>
    /// <param name="search">What is sought.</param>
    /// <param name="open">The chunk so far, with the probability of its labels so far.</param>
    private void Follow(in Search search, Chunk open)
    {
        var label = open.Label;
        while (true)
        {
            var t = open.End;
            var bestLabel = search.BestLabelAt(t);
            var shareThatStops = 1f;
            var innerLabel = NoLabel;
            var longer = open;
            foreach (var to in t < search.Length ? _continuations[label] : [])
            {
                var share = open.Probability > 0 ? _decoder.Conditional(t, label, to) : 0;
                var isBest = open.IsBest && bestLabel == to;
                var grown = open with { End = t + 1, Probability = open.Probability * share, IsBest = isBest };
                shareThatStops -= share;
                if (_continuations[to].Length == 0)
                {
                    search.Offer(grown);
                }
                else
                {
                    innerLabel = to;
                    longer = grown;
                }
            }

            if (_tags.MayEnd(label))
            {
                var isBest = open.IsBest && (bestLabel == NoLabel || !_tags.Continues(bestLabel));
                search.Offer(open with { Probability = open.Probability * shareThatStops, IsBest = isBest });
            }

            if (innerLabel == NoLabel || !search.Wants(longer))
            {
                return;
            }

            label = innerLabel;
            open = longer;
        }
    }

    /// <summary>One call's sequence, what it wants, and where the chunks go.</summary>
    private readonly ref struct Search(
        int length, ReadOnlySpan<int> bestPath, float minimum, int offset, List<Chunk> chunks)
    {
        private readonly ReadOnlySpan<int> _bestPath = bestPath;

        public int Length => length;

        public float Minimum => minimum;

        public int BestLabelAt(int t) => t < _bestPath.Length ? _bestPath[t] : NoLabel;

        public bool Wants(Chunk chunk) => chunk.IsBest || chunk.Probability >= minimum;

        public void Offer(Chunk chunk)
        {
            if (Wants(chunk))
            {
                var probability = Math.Clamp(chunk.Probability, 0, 1);
                chunks.Add(new Chunk(offset + chunk.Start, offset + chunk.End, chunk.Label, probability, chunk.IsBest));
            }
        }
    }
}
