using System.Runtime.CompilerServices;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Lexicons;

/// <summary>
/// The extraction paper's unsmoothed bigram model of a term list: P(previous) P(current | previous), or P(current) at
/// the start of a clause. The value is 1 - log2 P, rounded; 0 if P is 0. With a table of sounds, the model is over
/// those instead of characters.
/// </summary>
internal sealed class BigramScores(TermTrie<int> bins, CharacterTable? sounds) : ICharacterFeature
{
    public static BigramScores Learn(IEnumerable<string> terms, CharacterTable? sounds = null)
    {
        var counts = new TermTrie<(int Count, int Followed)>();
        var total = 0.0;
        foreach (var term in terms.Distinct().Select(term =>
            Array.ConvertAll(CharacterVariants.FoldNormalized(term), scalar => Symbol(sounds, scalar))))
        {
            total += term.Length;
            for (var index = 0; index < term.Length; index++)
            {
                counts.Add([term[index]]).Count++;
                if (index > 0)
                {
                    counts.Add([term[index - 1]]).Followed++;
                    counts.Add([term[index - 1], term[index]]).Count++;
                }
            }
        }

        var bins = new TermTrie<int>();
        for (var node = 1; node < counts.Count; node++)
        {
            var gram = counts.TermOf(node);
            var first = counts[counts.First(gram[0])];
            bins.Add(gram) = 1 - (int)Math.Round(
                Math.Log2(first.Count / total * (gram.Length == 1 ? 1 : (double)counts[node].Count / first.Followed)));
        }

        return new BigramScores(bins, sounds);
    }

    public static BigramScores Load(ModelReader reader) =>
        new(TermTrie<int>.Load(reader), reader.ReadBoolean() ? CharacterTable.Load(reader) : null);

    public void Save(ModelWriter writer)
    {
        bins.Save(writer);
        writer.Write(sounds is not null);
        sounds?.Save(writer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(ReadOnlySpan<int> characters, Span<int> values)
    {
        for (int index = 0, previous = 0; index < characters.Length; index++)
        {
            var symbol = Symbol(sounds, characters[index]);
            var first = bins.First(symbol);
            values[index] = bins[index == 0 || Characters.IsSeparator(characters[index - 1])
                ? first
                : previous == 0 ? 0 : bins.Child(previous, symbol)];
            previous = first;
        }
    }

    // A character without a reading stands for itself, negated so as to be no sound's number.
    private static int Symbol(CharacterTable? sounds, int scalar) =>
        sounds is null ? scalar : sounds[scalar] is not 0 and var sound ? sound : -scalar;
}
