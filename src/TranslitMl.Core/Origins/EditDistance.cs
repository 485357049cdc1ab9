namespace TranslitMl.Origins;

/// <summary>Levenshtein's distance.</summary>
internal static class EditDistance
{
    /// <summary>The fewest insertions, deletions and replacements that turn one sequence into the other.</summary>
    public static int Between<T>(ReadOnlySpan<T> first, ReadOnlySpan<T> second)
        where T : IEquatable<T>
    {
        // row[n] is the distance from what has been read of the first to the first n items of the second.
        int[] row = [.. Enumerable.Range(0, second.Length + 1)];
        foreach (var item in first)
        {
            var diagonal = row[0];
            row[0]++;
            for (var index = 1; index < row.Length; index++)
            {
                var replaced = diagonal + (item.Equals(second[index - 1]) ? 0 : 1);
                diagonal = row[index];
                row[index] = Math.Min(replaced, Math.Min(row[index], row[index - 1]) + 1);
            }
        }

        return row[^1];
    }
}
