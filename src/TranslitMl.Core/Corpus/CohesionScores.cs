using TranslitMl.Lexicons;
using TranslitMl.Storage;

namespace TranslitMl.Corpus;

/// <summary>
/// How a corpus's pairs of characters hold together, and how freely they meet others, in three columns.
/// <list type="bullet">
/// <item><c>Pmi</c>: the pointwise mutual information of this character with the one before.</item>
/// <item><c>Left</c>: the branching entropy before the pair that starts here.</item>
/// <item><c>Right</c>: the branching entropy after the pair that ends here.</item>
/// </list>
/// Each is a bin from 1, or 0 where the pair is rare. The bins are part of the zip format.
/// </summary>
internal sealed class CohesionScores(TermTrie<CohesionScores.Bins> pairs) : ICharacterFeature
{
    // A bin for each bit of PMI, from -4, where a pair is 16 times rarer than chance, up to 11.
    private const int LowestPmi = -4;
    private const int PmiBins = 16;

    // Entropy is binned as a share of the most that the pair's count allows, so that rare and common pairs compare.
    private const int EntropyBins = 8;

    // However common a pair is, it seldom has more than 2^8 equally likely neighbours.
    private const int MostEntropy = 8;

    public static string[] Columns { get; } = ["Pmi", "Left", "Right"];

    public IReadOnlyList<string> Suffixes => Columns;

    public static CohesionScores Learn(CorpusIndex index, int minimumCount)
    {
        var counts = new CharacterTable();
        index.ForEachString(1, minimumCount, (character, statistics) => counts[character[0]] = statistics.Count);
        var pairs = new TermTrie<Bins>();
        index.ForEachString(2, minimumCount, (pair, statistics) =>
        {
            var pmi = Math.Log2((double)statistics.Count * index.CharacterCount / counts[pair[0]] / counts[pair[1]]);
            pairs.Add(pair) = new Bins(
                PmiBin(pmi),
                EntropyBin(statistics.LeftEntropy, statistics.Count),
                EntropyBin(statistics.RightEntropy, statistics.Count));
        });
        return new CohesionScores(pairs);
    }

    public static CohesionScores Load(ModelReader reader) => new(TermTrie<Bins>.Load(reader));

    public void Save(ModelWriter writer) => pairs.Save(writer);

    public void Compute(ReadOnlySpan<int> characters, Span<int> values)
    {
        var length = characters.Length;
        if (length < 2)
        {
            return;
        }

        // Each column has a value for each pair: on its second character, or for Left on its first.
        var pmi = values[1..length];
        var left = values.Slice(length, length - 1);
        var right = values.Slice((2 * length) + 1, length - 1);

        // A column lends its room to the nodes. Node 0, a pair that is not known, has bins of 0.
        var nodes = left;
        pairs.FindPairs(characters, nodes);
        for (var index = 0; index < nodes.Length; index++)
        {
            var bins = pairs[nodes[index]];
            pmi[index] = bins.Pmi;
            left[index] = bins.Left;
            right[index] = bins.Right;
        }
    }

    private static byte PmiBin(double pmi) => (byte)Math.Clamp(pmi + (1 - LowestPmi), 1, PmiBins);

    private static byte EntropyBin(float entropy, int count)
    {
        var most = Math.Min(MostEntropy, Math.Log2(count + 1));
        return (byte)(1 + Math.Min(EntropyBins - 1, EntropyBins * entropy / most));
    }

    internal readonly record struct Bins(byte Pmi, byte Left, byte Right);
}
