namespace TranslitMl.Reordering;

/// <summary>Kendall's tau, as a measure of word order (Isozaki et al. 2010).</summary>
/// <example><code>var tau = KendallTau.Of([0, 2, 1]); // one pair in three is out of order: 1/3</code></example>
public static class KendallTau
{
    /// <summary>
    /// 2 × (pairs in order / all pairs) − 1: from 1 for the reference's order to −1 for its reverse. Ties count as in
    /// order. NaN for fewer than two words.
    /// </summary>
    /// <param name="positions">Each word's position in the reference, in the order that is being scored.</param>
    public static double Of(IEnumerable<int> positions)
    {
        int[] values = [.. positions];
        var pairs = values.Length * (values.Length - 1L) / 2;
        var inversions = SortCountingInversions(values);
        return pairs == 0 ? double.NaN : (double)(pairs - 2 * inversions) / pairs;
    }

    // A merge sort: a value taken from the right half is out of order with all that remain in the left.
    private static long SortCountingInversions(Span<int> values)
    {
        if (values.Length < 2)
        {
            return 0;
        }

        var middle = values.Length / 2;
        var inversions = SortCountingInversions(values[..middle]) + SortCountingInversions(values[middle..]);
        var left = new Queue<int>(values[..middle].ToArray());
        var right = middle;
        for (var merged = 0; left.Count > 0; merged++)
        {
            if (right < values.Length && values[right] < left.Peek())
            {
                inversions += left.Count;
                values[merged] = values[right];
                right++;
            }
            else
            {
                values[merged] = left.Dequeue();
            }
        }

        return inversions;
    }
}
