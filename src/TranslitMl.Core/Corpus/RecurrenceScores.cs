using System.Runtime.CompilerServices;
using TranslitMl.Lexicons;
using TranslitMl.Phonology;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Corpus;

/// <summary>
/// How a pair of characters is spread over a corpus. A name recurs within a few passages, where a phrase is scattered
/// over many. The value, on the pair's second character, joins a bin of the number of passages with one of the uses per
/// passage; 0 if unseen.
/// </summary>
internal sealed class RecurrenceScores(TermTrie<byte> pairs) : ICharacterFeature
{
    // About two fascicles.
    private const int PassageLength = 20_000;
    private const int Bins = 6;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RecurrenceScores Learn(IEnumerable<string> texts)
    {
        var counts = new TermTrie<(int Uses, int Passages, int LastPassage)>();
        var position = 0L;
        foreach (var characters in texts.Select(text => CharacterVariants.FoldNormalized(text)))
        {
            for (var second = 1; second < characters.Length; second++)
            {
                if (!Characters.IsSeparator(characters[second - 1]) && !Characters.IsSeparator(characters[second]))
                {
                    var passage = 1 + (int)(position++ / PassageLength);
                    ref var count = ref counts.Add(characters.AsSpan(second - 1, 2));
                    count = (count.Uses + 1, count.Passages + (count.LastPassage == passage ? 0 : 1), passage);
                }
            }
        }

        var pairs = new TermTrie<byte>();
        foreach (var node in Enumerable.Range(1, counts.Count - 1).Where(node => !counts.IsFirst(node)))
        {
            var (uses, passages, _) = counts[node];
            var (spread, recurrence) = (int.Log2(passages) / 2, (int)(1.5 * Math.Log2((double)uses / passages)));
            pairs.Add(counts.TermOf(node)) =
                (byte)(1 + (Bins * Math.Min(Bins - 1, spread)) + Math.Min(Bins - 1, recurrence));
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
            values[second] = pairs[pairs.Child(pairs.First(characters[second - 1]), characters[second])];
        }
    }
}
