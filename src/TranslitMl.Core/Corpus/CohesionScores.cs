using System.Runtime.CompilerServices;
using TranslitMl.Lexicons;
using TranslitMl.Storage;

namespace TranslitMl.Corpus;

/// <summary>
/// How a corpus's pairs of characters hold together, and how freely they meet others. Each column is 0 where the pair is rare.
/// <c>Pmi</c> is the mutual information with the character before; <c>Left</c> the entropy before the pair that starts here,
/// and <c>Right</c> the entropy after the pair that ends here, each against the most that its count allows.
/// </summary>
internal sealed class CohesionScores(TermTrie<CohesionScores.Bins> pairs) : ICharacterFeature
{
    private const int EntropyBins = 8;

    public static string[] Columns { get; } = ["Pmi", "Left", "Right"];

    public IReadOnlyList<string> Suffixes => Columns;

    public static CohesionScores Learn(CorpusIndex index, int minimumCount)
    {
        var counts = new CharacterTable();
        index.Visit(1, minimumCount, (character, statistics) => counts[character[0]] = statistics.Count);
        var pairs = new TermTrie<Bins>();
        index.Visit(2, minimumCount, (pair, statistics) =>
        {
            byte Bin(float entropy) => (byte)(1 + Math.Min(EntropyBins - 1, EntropyBins * entropy / Math.Min(8, Math.Log2(statistics.Count + 1))));
            var information = Math.Log2((double)statistics.Count * index.CharacterCount / counts[pair[0]] / counts[pair[1]]);
            pairs.Add(pair) = new Bins((byte)Math.Clamp(information + 5, 1, 16), Bin(statistics.LeftEntropy), Bin(statistics.RightEntropy));
        });
        return new CohesionScores(pairs);
    }

    public static CohesionScores Load(ModelReader reader) => new(TermTrie<Bins>.Load(reader));

    public void Save(ModelWriter writer) => pairs.Save(writer);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(ReadOnlySpan<int> characters, Span<int> values)
    {
        for (int second = 1, length = characters.Length; second < length; second++)
        {
            var bins = pairs[pairs.Child(pairs.First(characters[second - 1]), characters[second])];
            (values[second], values[length + second - 1], values[(2 * length) + second]) = (bins.Information, bins.Left, bins.Right);
        }
    }

    internal readonly record struct Bins(byte Information, byte Left, byte Right);
}
