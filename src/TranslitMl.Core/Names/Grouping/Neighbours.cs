namespace TranslitMl.Names.Grouping;

/// <summary>
/// Picks the pairs of terms that are worth comparing: those whose guessed originals have nearly the same consonants.
/// </summary>
internal static class Neighbours
{
    // Within a block, sorted by guess, a term meets only this many that follow it. That bounds the work per term.
    private const int Window = 12;
    private const int LongestKey = 5;

    /// <summary>For each term, the others to compare it with, in order. The relation is symmetric.</summary>
    public static int[][] Find(string[][] guesses)
    {
        var blocks = guesses
            .SelectMany((words, term) =>
                words.SelectMany(word => Keys(word).Select(key => (Key: key, Word: word, Term: term)))
                    .DistinctBy(entry => entry.Key))
            .GroupBy(entry => entry.Key);
        var found = Array.ConvertAll(guesses, _ => new List<int>());
        foreach (var block in blocks)
        {
            int[] terms =
            [
                .. block.OrderBy(entry => string.Concat(entry.Word.Select(Coarsen)), StringComparer.Ordinal)
                    .Select(entry => entry.Term)
            ];
            for (var first = 0; first < terms.Length; first++)
            {
                foreach (var second in terms.AsSpan((first + 1)..Math.Min(terms.Length, first + 1 + Window)))
                {
                    found[terms[first]].Add(second);
                    found[second].Add(terms[first]);
                }
            }
        }

        return Array.ConvertAll(found, terms => terms.Distinct().Order().ToArray());
    }

    // The word's first consonants, and the same with any one left out, as translators often did.
    private static IEnumerable<string> Keys(string word)
    {
        var consonants = word.Select(Coarsen).Where(char.IsUpper).ToArray();
        var skeleton = string.Concat(
            consonants.Where((consonant, index) => index == 0 || consonants[index - 1] != consonant).Take(LongestKey));
        return skeleton.Length < 3
            ? [skeleton]
            : skeleton.Select((_, index) => skeleton.Remove(index, 1)).Prepend(skeleton);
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
}
