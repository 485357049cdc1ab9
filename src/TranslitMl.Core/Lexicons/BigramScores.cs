using System.Runtime.CompilerServices;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Lexicons;

/// <summary>
/// The unsmoothed bigram model of a term list, from Wang et al. (2014): P(previous) P(current | previous), or
/// P(current) at the start of a clause. A character's value is 1 - log2 P, rounded; 0 if P is 0.
/// </summary>
/// <param name="bins">The value of each symbol, and of each pair of symbols, that the terms have.</param>
/// <param name="sounds">If given, the symbols are these classes of sound. Otherwise they are characters.</param>
internal sealed class BigramScores(TermTrie<int> bins, CharacterTable? sounds) : ICharacterFeature
{
    public static BigramScores Learn(IEnumerable<string> terms, CharacterTable? sounds = null)
    {
        var counts = new TermTrie<(int Count, int Followed)>();
        var total = 0.0;
        foreach (var term in terms.Distinct())
        {
            var symbols = Array.ConvertAll(CharacterVariants.FoldNormalized(term), scalar => Symbol(sounds, scalar));
            total += symbols.Length;
            for (var index = 0; index < symbols.Length; index++)
            {
                counts.Add([symbols[index]]).Count++;
                if (index > 0)
                {
                    counts.Add([symbols[index - 1]]).Followed++;
                    counts.Add([symbols[index - 1], symbols[index]]).Count++;
                }
            }
        }

        var bins = new TermTrie<int>();
        for (var node = 1; node < counts.Count; node++)
        {
            var gram = counts.TermOf(node);
            var first = counts[counts.First(gram[0])];
            var probability = first.Count / total;
            if (gram.Length == 2)
            {
                probability *= (double)counts[node].Count / first.Followed;
            }

            bins.Add(gram) = 1 - (int)Math.Round(Math.Log2(probability));
        }

        return new BigramScores(bins, sounds);
    }

    public static BigramScores Load(ModelReader reader)
    {
        var bins = TermTrie<int>.Load(reader);
        var hasSounds = reader.ReadBoolean();
        return new BigramScores(bins, hasSounds ? CharacterTable.Load(reader) : null);
    }

    public void Save(ModelWriter writer)
    {
        bins.Save(writer);
        writer.Write(sounds is not null);
        sounds?.Save(writer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(ReadOnlySpan<int> characters, Span<int> values)
    {
        // Node 0 is a miss, and its value is 0.
        var previousNode = 0;
        for (var index = 0; index < characters.Length; index++)
        {
            var symbol = Symbol(sounds, characters[index]);
            var node = bins.First(symbol);
            if (index == 0 || Characters.IsSeparator(characters[index - 1]))
            {
                values[index] = bins[node];
            }
            else
            {
                var pairNode = previousNode == 0 ? 0 : bins.Child(previousNode, symbol);
                values[index] = bins[pairNode];
            }

            previousNode = node;
        }
    }

    private static int Symbol(CharacterTable? sounds, int scalar)
    {
        if (sounds is null)
        {
            return scalar;
        }

        // A character without a reading stands for itself, negated so as to be no sound's number.
        var sound = sounds[scalar];
        return sound == 0 ? -scalar : sound;
    }
}
