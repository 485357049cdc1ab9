using System.Runtime.CompilerServices;
using TranslitMl.Lexicons;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Corpus;

/// <summary>
/// How a pair of characters is spread over a corpus, which is cut into stretches of equal length. A name recurs within
/// a few stretches, where a phrase is scattered over many. The value stands on the pair's second character, and is 0 if
/// the pair is unseen. The bins are part of the zip format.
/// </summary>
internal sealed class RecurrenceScores(TermTrie<byte> pairs) : ICharacterFeature
{
    // About two fascicles.
    private const int StretchLength = 20_000;

    // The value joins two measures, each in this many bins.
    private const int Bins = 6;

    // Spread, the number of stretches, has a wide range: its bins start at 1, 4, 16, 64, 256 and 1,024.
    private const int DoublingsPerSpreadBin = 2;

    // Recurrence, the uses in a stretch, has a narrow one: its last bin starts at about 10.
    private const double RecurrenceBinsPerDoubling = 1.5;

    public static RecurrenceScores Learn(IEnumerable<string> texts)
    {
        var tallies = CountPairs(texts);
        var pairs = new TermTrie<byte>();
        for (var node = 1; node < tallies.Count; node++)
        {
            var isPair = !tallies.IsFirst(node);
            if (isPair)
            {
                pairs.Add(tallies.TermOf(node)) = Bin(tallies[node]);
            }
        }

        return new RecurrenceScores(pairs);
    }

    public static RecurrenceScores Load(ModelReader reader) => new(TermTrie<byte>.Load(reader));

    public void Save(ModelWriter writer) => pairs.Save(writer);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(ReadOnlySpan<int> characters, Span<int> values)
    {
        for (var second = 1; second < characters.Length; second++)
        {
            var first = pairs.First(characters[second - 1]);
            values[second] = pairs[pairs.Child(first, characters[second])];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static TermTrie<Tally> CountPairs(IEnumerable<string> texts)
    {
        var tallies = new TermTrie<Tally>();
        var pairsRead = 0L;
        foreach (var text in texts)
        {
            var characters = CharacterVariants.FoldNormalized(text);
            for (var first = 0; first + 1 < characters.Length; first++)
            {
                if (!Characters.IsSeparator(characters[first]) && !Characters.IsSeparator(characters[first + 1]))
                {
                    var stretch = 1 + (int)(pairsRead / StretchLength);
                    tallies.Add(characters.AsSpan(first, 2)).CountUseIn(stretch);
                    pairsRead++;
                }
            }
        }

        return tallies;
    }

    private static byte Bin(Tally tally)
    {
        var spread = int.Log2(tally.Stretches) / DoublingsPerSpreadBin;
        var recurrence = (int)(RecurrenceBinsPerDoubling * Math.Log2((double)tally.Uses / tally.Stretches));
        return (byte)(1 + (Bins * Math.Min(Bins - 1, spread)) + Math.Min(Bins - 1, recurrence));
    }

    private struct Tally
    {
        public int Uses;
        public int Stretches;

        // Stretches are numbered from 1, so a new tally has been in none.
        private int _lastStretch;

        public void CountUseIn(int stretch)
        {
            Uses++;
            if (stretch != _lastStretch)
            {
                Stretches++;
                _lastStretch = stretch;
            }
        }
    }
}
