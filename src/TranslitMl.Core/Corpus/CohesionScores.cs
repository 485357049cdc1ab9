using System.Runtime.CompilerServices;
using TranslitMl.Lexicons;
using TranslitMl.Storage;

namespace TranslitMl.Corpus;

/// <summary>
/// How a corpus's pairs of characters hold together, and how freely they meet others. Each column is 0 where the pair
/// is rare. <c>Pmi</c> is the mutual information with the character before; <c>Left</c> the entropy before the pair
/// that starts here, and <c>Right</c> the entropy after the pair that ends here, each against the most that its count
/// allows.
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
            byte Bin(float entropy) =>
                (byte)(1
                    + Math.Min(EntropyBins - 1, EntropyBins * entropy / Math.Min(8, Math.Log2(statistics.Count + 1))));
            var information =
                Math.Log2((double)statistics.Count * index.CharacterCount / counts[pair[0]] / counts[pair[1]]);
            pairs.Add(pair) = new Bins(
                (byte)Math.Clamp(information + 5, 1, 16), Bin(statistics.LeftEntropy), Bin(statistics.RightEntropy));
        });
        return new CohesionScores(pairs);
    }

    public static CohesionScores Load(ModelReader reader) => new(TermTrie<Bins>.Load(reader));

    public void Save(ModelWriter writer) => pairs.Save(writer);

    public void Compute(ReadOnlySpan<int> characters, Span<int> values) =>
        pairs.ForEachMatch(characters, new Writer(values, characters.Length));

    internal readonly record struct Bins(byte Information, byte Left, byte Right);

    private readonly ref struct Writer(Span<int> values, int count) : IMatchVisitor<Bins>
    {
        private readonly Span<int> _values = values;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Visit(int start, int length, int node, Bins value)
        {
            if (length == 2)
            {
                (_values[start + 1], _values[count + start], _values[(2 * count) + start + 1]) =
                    (value.Information, value.Left, value.Right);
            }

            return length < 2;
        }
    }
}
