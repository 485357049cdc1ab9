using TranslitMl.Corpus;
using TranslitMl.Phonology;

namespace TranslitMl.Lexicons;

/// <summary>
/// The extraction paper's baseline: a text's repeated terms whose pinyin is within a few edits of a known
/// transliteration's.
/// </summary>
internal sealed class PinyinNeighbours(IEnumerable<string> known, int maximumDistance)
{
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
        var (previous, depth, isHopeless) = ("", 0, false);
        foreach (var other in _spellings)
        {
            var shared = other.AsSpan().CommonPrefixLength(previous);
            if (isHopeless && shared >= depth)
            {
                continue;
            }

            for ((previous, depth, isHopeless) = (other, Math.Min(shared, depth), false); depth < other.Length && !isHopeless; depth++)
            {
                if (rows.Count == depth + 1)
                {
                    rows.Add(new int[spelling.Length + 1]);
                }

                var (above, row) = (rows[depth], rows[depth + 1]);
                row[0] = depth + 1;
                for (var place = 0; place < spelling.Length; place++)
                {
                    row[place + 1] = Math.Min(
                        above[place] + (spelling[place] == other[depth] ? 0 : 1),
                        Math.Min(above[place + 1], row[place]) + 1);
                }

                isHopeless = row.Min() > maximumDistance;
            }

            if (!isHopeless && rows[depth][^1] <= maximumDistance)
            {
                return true;
            }
        }

        return false;
    }

    private static string Spell(string term) => string.Concat(Mandarin.Romanize(term));
}
