using System.Runtime.CompilerServices;
using TranslitMl.Lexicons;
using TranslitMl.Storage;

namespace TranslitMl.Corpus;

/// <summary>
/// Accessor variety (AV; Feng and others 2004) as the feature of Jiang, Kuo and Hsu (2011), with a column for each
/// length of string. A string's rank is the r for which 2^r ≤ AV &lt; 2^(r+1). Of the strings of one length that cover
/// a character, the one with the highest rank gives the value: its rank, joined with the character's place in it. The
/// leftmost wins a tie.
/// </summary>
/// <param name="ranks">Each string's rank plus one, so that 0 can stand for a string that was not kept.</param>
/// <param name="maximumLength">The number of columns.</param>
internal sealed class AccessorVarietyRanks(TermTrie<byte> ranks, int maximumLength) : ICharacterFeature
{
    public const int LongestAllowed = 32;

    private const int PlaceCount = 4;

    /// <summary>Where a character stands in a string. The numbers are part of the zip format.</summary>
    private enum Place
    {
        Alone = 0,
        First = 1,
        Inside = 2,
        Last = 3,
    }

    public IReadOnlyList<string> Suffixes => SuffixesUpTo(maximumLength);

    public static string[] SuffixesUpTo(int length) => [.. Enumerable.Range(1, length).Select(number => $"{number}")];

    public static AccessorVarietyRanks Learn(CorpusIndex index, int maximumLength, int minimumVariety)
    {
        var ranks = new TermTrie<byte>();
        for (var length = 1; length <= maximumLength; length++)
        {
            index.ForEachString(length, minimumVariety, (term, statistics) =>
            {
                if (statistics.AccessorVariety >= minimumVariety)
                {
                    ranks.Add(term) = (byte)(int.Log2(statistics.AccessorVariety) + 1);
                }
            });
        }

        return new AccessorVarietyRanks(ranks, maximumLength);
    }

    public static AccessorVarietyRanks Load(ModelReader reader)
    {
        var ranks = TermTrie<byte>.Load(reader);
        var maximumLength = Math.Clamp(reader.ReadInt32(), 1, LongestAllowed);
        return new AccessorVarietyRanks(ranks, maximumLength);
    }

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
        public void Visit(int start, int length, int node, in byte value)
        {
            if (value != 0 && length <= maximumLength)
            {
                var columnStart = (length - 1) * textLength;
                Cover(_values.Slice(columnStart + start, length), rank: value);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Cover(Span<int> covered, int rank)
        {
            for (var index = 0; index < covered.Length; index++)
            {
                var rankSoFar = covered[index] / PlaceCount;
                if (rank > rankSoFar)
                {
                    covered[index] = (PlaceCount * rank) + (int)PlaceOf(index, covered.Length);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Place PlaceOf(int index, int length)
        {
            if (index == 0)
            {
                return length == 1 ? Place.Alone : Place.First;
            }

            return index < length - 1 ? Place.Inside : Place.Last;
        }
    }
}
