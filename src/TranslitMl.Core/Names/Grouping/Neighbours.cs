namespace TranslitMl.Names.Grouping;

/// <summary>
/// Picks the pairs of terms that are worth comparing: those whose guessed originals have nearly the same consonants.
/// </summary>
internal static class Neighbours
{
    // Within a block, sorted by guess, a term meets only this many that follow it. That bounds the work per term.
    private const int Window = 12;

    // A key has at most this many consonants, since the ends of long words are often left unwritten.
    private const int LongestKey = 5;

    // With a consonant left out, a shorter key would match nearly anything.
    private const int ShortestKeyToThin = 3;

    /// <summary>For each term, the others to compare it with, in order. The relation is symmetric.</summary>
    public static int[][] Find(string[][] guesses)
    {
        var blocks = guesses.SelectMany(EntriesOf).GroupBy(entry => entry.Key);
        var found = Array.ConvertAll(guesses, _ => new List<int>());
        foreach (var block in blocks)
        {
            var sorted = block.OrderBy(entry => entry.CoarseWord, StringComparer.Ordinal);
            int[] terms = [.. sorted.Select(entry => entry.Term)];
            for (var first = 0; first < terms.Length; first++)
            {
                var end = Math.Min(terms.Length, first + 1 + Window);
                foreach (var second in terms.AsSpan((first + 1)..end))
                {
                    found[terms[first]].Add(second);
                    found[second].Add(terms[first]);
                }
            }
        }

        return Array.ConvertAll(found, terms => terms.Distinct().Order().ToArray());
    }

    /// <summary>A term's place in each block that one of its guesses belongs to.</summary>
    private static IEnumerable<Entry> EntriesOf(string[] guesses, int term)
    {
        var entries = from guess in guesses
                      let coarse = string.Concat(guess.Select(Coarsen))
                      from key in Keys(coarse)
                      select new Entry(key, coarse, term);
        return entries.DistinctBy(entry => entry.Key);
    }

    // The word's first consonants, and the same with any one left out, as translators often did.
    private static IEnumerable<string> Keys(string coarseWord)
    {
        var consonants = coarseWord.Where(char.IsUpper).ToArray();
        var undoubled = consonants.Where((consonant, index) => index == 0 || consonants[index - 1] != consonant);
        var skeleton = string.Concat(undoubled.Take(LongestKey));
        if (skeleton.Length < ShortestKeyToThin)
        {
            return [skeleton];
        }

        return [skeleton, .. skeleton.Select((_, index) => skeleton.Remove(index, 1))];
    }

    // Consonants that transcriptions confuse share a capital letter.
    private static char Coarsen(char letter) => letter switch
    {
        'k' or 'g' => 'K',
        'c' or 'j' or 's' => 'S',
        't' or 'd' => 'T',
        'p' or 'b' or 'v' => 'P',
        'r' or 'l' => 'R',
        'm' => 'M',
        'n' => 'N',
        'e' or 'y' => 'i',
        'o' => 'u',
        _ => letter,
    };

    private readonly record struct Entry(string Key, string CoarseWord, int Term);
}
