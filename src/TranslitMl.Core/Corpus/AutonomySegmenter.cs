using TranslitMl.Lexicons;
using TranslitMl.Storage;

namespace TranslitMl.Corpus;

/// <summary>
/// The unsupervised nVBE segmenter (Magistry and Sagot 2012). A string's autonomy is how much its branching entropy
/// rises with its last character, plus the same leftwards, each less the mean for its length. The cut with the greatest
/// Σ autonomy × length wins.
/// </summary>
internal sealed class AutonomySegmenter(TermTrie<float> autonomy) : ISpanFinder
{
    public static AutonomySegmenter Learn(CorpusIndex index, int maximumLength, int minimumCount)
    {
        var entropies = new TermTrie<(float Left, float Right)>();
        var autonomy = new TermTrie<float>();
        for (var length = 1; length <= maximumLength; length++)
        {
            var first = autonomy.Count;
            index.Visit(length, length == 1 ? 1 : minimumCount, (term, statistics) =>
            {
                entropies.Add(term) = (statistics.LeftEntropy, statistics.RightEntropy);

                // For one character the entropy of the empty string is a constant, which the mean takes out.
                autonomy.Add(term) = statistics.LeftEntropy + statistics.RightEntropy
                    - (term.Length == 1
                        ? 0
                        : entropies[entropies.Find(term[1..])].Left + entropies[entropies.Find(term[..^1])].Right);
            });

            var nodes = Enumerable.Range(first, autonomy.Count - first).ToList();
            var mean = (float)nodes.Select(node => (double)autonomy[node]).DefaultIfEmpty().Average();
            nodes.ForEach(node => autonomy[node] -= mean);
        }

        return new AutonomySegmenter(autonomy);
    }

    public static AutonomySegmenter Load(ModelReader reader) => new(TermTrie<float>.Load(reader));

    public void Save(ModelWriter writer) => autonomy.Save(writer);

    public void Find(ReadOnlySpan<int> characters, List<(int Start, int End)> spans)
    {
        // From the right: the best total from each place on, and where its first word ends. An unknown character is a
        // word worth 0.
        var (best, ends) = (new double[characters.Length + 1], new int[characters.Length]);
        for (var start = characters.Length - 1; start >= 0; start--)
        {
            (best[start], ends[start]) = (best[start + 1], start + 1);
            for (int end = start + 1, node = autonomy.First(characters[start]); node != 0; node = end < characters.Length ? autonomy.Child(node, characters[end++]) : 0)
            {
                var total = (autonomy[node] * (end - start)) + best[end];
                if (end == start + 1 || total > best[start])
                {
                    (best[start], ends[start]) = (total, end);
                }
            }
        }

        for (var start = 0; start < characters.Length; start = ends[start])
        {
            spans.Add((start, ends[start]));
        }
    }
}
