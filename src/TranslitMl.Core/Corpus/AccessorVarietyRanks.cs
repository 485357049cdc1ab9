using System.Runtime.CompilerServices;
using TranslitMl.Lexicons;
using TranslitMl.Storage;

namespace TranslitMl.Corpus;

/// <summary>
/// The English-to-Chinese paper's AV feature, a column for each length. Of the strings of that length that cover a
/// character, the one with the highest rank r, where 2^r ≤ AV &lt; 2^(r+1), gives the value 4 (r + 1) + place; the
/// leftmost wins a tie. The place is 0 alone, 1 first, 2 inside and 3 last.
/// </summary>
internal sealed class AccessorVarietyRanks(TermTrie<byte> ranks, int maximumLength) : ICharacterFeature
{
    public const int LongestAllowed = 32;

    public IReadOnlyList<string> Suffixes => SuffixesUpTo(maximumLength);

    public static string[] SuffixesUpTo(int length) => [.. Enumerable.Range(1, length).Select(number => $"{number}")];

    public static AccessorVarietyRanks Learn(CorpusIndex index, int maximumLength, int minimumVariety)
    {
        var ranks = new TermTrie<byte>();
        for (var length = 1; length <= maximumLength; length++)
        {
            index.Visit(length, minimumVariety, (term, statistics) =>
            {
                if (statistics.AccessorVariety >= minimumVariety)
                {
                    ranks.Add(term) = (byte)(int.Log2(statistics.AccessorVariety) + 1);
                }
            });
        }

        return new AccessorVarietyRanks(ranks, maximumLength);
    }

    public static AccessorVarietyRanks Load(ModelReader reader) =>
        new(TermTrie<byte>.Load(reader), Math.Clamp(reader.ReadInt32(), 1, LongestAllowed));

    public void Save(ModelWriter writer)
    {
        ranks.Save(writer);
        writer.Write(maximumLength);
    }

    public void Compute(ReadOnlySpan<int> characters, Span<int> values) =>
        ranks.ForEachMatch(characters, new Writer(values, characters.Length, maximumLength));

    private readonly ref struct Writer(Span<int> values, int textLength, int maximumLength) : IMatchVisitor<byte>
    {
        private readonly Span<int> _values = values;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Visit(int start, int length, int node, byte value)
        {
            var covered = value == 0 ? [] : _values.Slice(((length - 1) * textLength) + start, length);
            for (var place = 0; place < covered.Length; place++)
            {
                if (value > covered[place] / 4)
                {
                    covered[place] = (4 * value) + (length == 1 ? 0 : place == 0 ? 1 : place < length - 1 ? 2 : 3);
                }
            }

            return length < maximumLength;
        }
    }
}
