using TranslitMl.Phonology;

namespace TranslitMl.Corpus;

/// <summary>
/// The baseline of Wang et al. (2014): a text's repeated terms whose pinyin is within a few edits of a known
/// transliteration's.
/// </summary>
internal sealed class PinyinNeighbours(IEnumerable<string> known, int maximumDistance)
{
    // Hardly any transliteration is longer, and each length is a pass over the corpus.
    private const int LongestTerm = 10;

    // Sorted, so that each spelling reuses the table rows of the prefix it shares with the one before.
    private readonly string[] _spellings = [.. known.Select(Spell).Distinct().Order(StringComparer.Ordinal)];

    public IEnumerable<string> Select(CorpusIndex index) =>
        index.GetRepeatedTerms(minimumCount: 2, minimumLength: 2, LongestTerm)
            .Select(repeated => repeated.Term)
            .Where(term => HasNeighbour(Spell(term)));

    /// <summary>
    /// Levenshtein's table, a row for each letter of a known spelling. A prefix whose whole row is too far rules out
    /// all that share it.
    /// </summary>
    public bool HasNeighbour(string spelling)
    {
        List<int[]> rows = [[.. Enumerable.Range(0, spelling.Length + 1)]];
        var previous = "";

        // How many letters of the previous spelling have their rows filled, and whether the last row was too far.
        var depth = 0;
        var isHopeless = false;
        foreach (var other in _spellings)
        {
            var shared = other.AsSpan().CommonPrefixLength(previous);
            if (isHopeless && shared >= depth)
            {
                continue;
            }

            previous = other;
            depth = Math.Min(shared, depth);
            isHopeless = false;
            while (depth < other.Length && !isHopeless)
            {
                if (rows.Count == depth + 1)
                {
                    rows.Add(new int[spelling.Length + 1]);
                }

                FillRow(rows[depth + 1], above: rows[depth], spelling, other[depth]);
                depth++;
                isHopeless = rows[depth].Min() > maximumDistance;
            }

            if (!isHopeless && rows[depth][^1] <= maximumDistance)
            {
                return true;
            }
        }

        return false;
    }

    private static void FillRow(int[] row, int[] above, string spelling, char letter)
    {
        row[0] = above[0] + 1;
        for (var place = 0; place < spelling.Length; place++)
        {
            var byReplacing = above[place] + (spelling[place] == letter ? 0 : 1);
            var byGap = Math.Min(above[place + 1], row[place]) + 1;
            row[place + 1] = Math.Min(byReplacing, byGap);
        }
    }

    private static string Spell(string term) => string.Concat(Mandarin.Romanize(term));
}
