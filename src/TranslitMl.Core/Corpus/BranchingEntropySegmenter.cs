using TranslitMl.Lexicons;
using TranslitMl.Storage;

namespace TranslitMl.Corpus;

/// <summary>
/// Cuts text into words without labels, by the normalised variation of branching entropy (nVBE; Magistry and Sagot
/// 2012). Within a word the next character is easy to foresee, and at its end the entropy jumps. A string's variation
/// is how much the entropy after it rises with its last character, plus the same leftwards. Less the mean for its
/// length, that is its nVBE, and the cut with the greatest Σ nVBE × length wins.
/// </summary>
/// <param name="scores">The nVBE of each string that may be a word.</param>
internal sealed class BranchingEntropySegmenter(TermTrie<float> scores) : ISpanFinder
{
    public static BranchingEntropySegmenter Learn(CorpusIndex index, int maximumLength, int minimumCount)
    {
        var entropies = new TermTrie<(float Left, float Right)>();
        var scores = new TermTrie<float>();
        for (var length = 1; length <= maximumLength; length++)
        {
            var firstNode = scores.Count;

            // Any character may have to stand as a word, however rare it is.
            index.ForEachString(length, length == 1 ? 1 : minimumCount, (term, statistics) =>
            {
                entropies.Add(term) = (statistics.LeftEntropy, statistics.RightEntropy);
                scores.Add(term) = statistics.LeftEntropy + statistics.RightEntropy - ShorterEntropies(term, entropies);
            });
            SubtractMean(scores, firstNode);
        }

        return new BranchingEntropySegmenter(scores);
    }

    public static BranchingEntropySegmenter Load(ModelReader reader) => new(TermTrie<float>.Load(reader));

    public void Save(ModelWriter writer) => scores.Save(writer);

    public void Find(ReadOnlySpan<int> characters, List<(int Start, int End)> spans)
    {
        // For each place: the best total from there to the end, and where the first word of that cut ends.
        var best = new double[characters.Length + 1];
        var wordEnds = new int[characters.Length];
        for (var start = characters.Length - 1; start >= 0; start--)
        {
            // The character alone is always a choice. If it is unknown, its node is 0, which is worth nothing.
            var node = scores.First(characters[start]);
            best[start] = best[start + 1] + (node == 0 ? 0 : scores[node]);
            wordEnds[start] = start + 1;
            for (var end = start + 2; node != 0 && end <= characters.Length; end++)
            {
                node = scores.Child(node, characters[end - 1]);
                var total = (scores[node] * (end - start)) + best[end];
                if (node != 0 && total > best[start])
                {
                    best[start] = total;
                    wordEnds[start] = end;
                }
            }
        }

        for (var start = 0; start < characters.Length; start = wordEnds[start])
        {
            spans.Add((start, wordEnds[start]));
        }
    }

    /// <summary>The left entropy without the first character, plus the right entropy without the last.</summary>
    private static float ShorterEntropies(ReadOnlySpan<int> term, TermTrie<(float Left, float Right)> entropies)
    {
        // The entropy of the empty string is the same for every character, so the mean would take it out.
        if (term.Length == 1)
        {
            return 0;
        }

        var withoutFirst = entropies[entropies.Find(term[1..])];
        var withoutLast = entropies[entropies.Find(term[..^1])];
        return withoutFirst.Left + withoutLast.Right;
    }

    /// <summary>Normalises the newest nodes, which are the strings of one length.</summary>
    private static void SubtractMean(TermTrie<float> scores, int firstNode)
    {
        var sum = 0.0;
        for (var node = firstNode; node < scores.Count; node++)
        {
            sum += scores[node];
        }

        var mean = (float)(sum / (scores.Count - firstNode));
        for (var node = firstNode; node < scores.Count; node++)
        {
            scores[node] -= mean;
        }
    }
}
