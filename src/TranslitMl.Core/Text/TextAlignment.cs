namespace TranslitMl.Text;

/// <summary>
/// Says where each unit of a rewritten text came from, so that spans can be carried between it and the original.
/// A step may have dropped, replaced or added characters, but not moved them.
/// </summary>
internal sealed class TextAlignment
{
    // The table of edits has a byte for each pair of units.
    private const long LargestTable = 50_000_000;

    // Below this length, too little is kept to tell a rewriting from another text.
    private const int ShortestJudged = 4;

    // For each new unit, the old one that it keeps or replaces; for an added one, the complement of the next old one.
    private readonly int[] _sources;

    private TextAlignment(int[] sources) => _sources = sources;

    private enum Edit : byte
    {
        /// <summary>The unit stays, or is replaced by another.</summary>
        Keep,
        Drop,
        Add,
    }

    /// <summary>Null if the texts have too little in common, or are too long and too different to compare.</summary>
    /// <param name="original">The text before.</param>
    /// <param name="rewritten">The text after.</param>
    /// <param name="simplify">Gives units that are to count as the same one value.</param>
    public static TextAlignment? Of(ReadOnlySpan<char> original, ReadOnlySpan<char> rewritten, Func<char, int> simplify)
    {
        var before = Array.ConvertAll(original.ToArray(), unit => simplify(unit));
        var after = Array.ConvertAll(rewritten.ToArray(), unit => simplify(unit));
        var sources = AlignDeletions(before, after) ?? AlignEdits(before, after);
        if (sources is null)
        {
            return null;
        }

        var kept = sources.Where((source, index) => !IsAdded(source) && before[source] == after[index]).Count();
        var shorter = Math.Min(before.Length, after.Length);
        var isAnotherText = shorter >= ShortestJudged && 2 * kept < shorter;
        return isAnotherText ? null : new TextAlignment(sources);
    }

    /// <summary>
    /// The stretch of the original that a span of the rewritten text came from; empty if it was all added.
    /// </summary>
    public Range ToOriginal(Range span)
    {
        var start = Place(_sources[span.Start.Value]);
        var last = _sources[span.End.Value - 1];
        var end = IsAdded(last) ? Place(last) : last + 1;
        return start..end;
    }

    /// <summary>What became of a span of the original; empty if it was all dropped.</summary>
    public Range ToRewritten(Range span)
    {
        var start = FirstFrom(span.Start.Value);
        var end = FirstFrom(span.End.Value);
        while (start < end && IsAdded(_sources[start]))
        {
            start++;
        }

        return start..end;
    }

    private static bool IsAdded(int source) => source < 0;

    /// <summary>The offset in the original at which a new unit stands.</summary>
    private static int Place(int source) => IsAdded(source) ? ~source : source;

    /// <summary>The usual case, in linear time: units were only dropped.</summary>
    private static int[]? AlignDeletions(int[] before, int[] after)
    {
        var sources = new int[after.Length];
        var next = 0;
        for (var index = 0; index < after.Length; index++)
        {
            sources[index] = Array.IndexOf(before, after[index], next);
            if (sources[index] < 0)
            {
                return null;
            }

            next = sources[index] + 1;
        }

        // The earliest match may lie within a dropped note, so a unit moves up to its neighbour where it can.
        for (var index = after.Length - 2; index >= 0; index--)
        {
            var beside = sources[index + 1] - 1;
            if (before[beside] == after[index])
            {
                sources[index] = beside;
            }
        }

        return sources;
    }

    /// <summary>Levenshtein's table, and the walk back through it.</summary>
    private static int[]? AlignEdits(int[] before, int[] after)
    {
        if ((before.Length + 1L) * (after.Length + 1) > LargestTable)
        {
            // Texts of one length are taken to match unit for unit.
            return before.Length == after.Length ? [.. Enumerable.Range(0, after.Length)] : null;
        }

        var edits = FindEdits(before, after);
        var sources = new int[after.Length];
        var old = before.Length;
        var current = after.Length;
        while (current > 0)
        {
            var edit = old == 0 ? Edit.Add : edits[old, current];
            if (edit != Edit.Add)
            {
                old--;
            }

            if (edit != Edit.Drop)
            {
                current--;
                sources[current] = edit == Edit.Keep ? old : ~old;
            }
        }

        return sources;
    }

    /// <summary>For each two prefixes, the last of the fewest edits that turn one into the other.</summary>
    private static Edit[,] FindEdits(int[] before, int[] after)
    {
        var edits = new Edit[before.Length + 1, after.Length + 1];
        int[] costs = [.. Enumerable.Range(0, after.Length + 1)];
        for (var old = 1; old <= before.Length; old++)
        {
            var diagonal = costs[0];
            costs[0] = old;
            for (var current = 1; current <= after.Length; current++)
            {
                var keep = diagonal + (before[old - 1] == after[current - 1] ? 0 : 1);
                var drop = costs[current] + 1;
                var add = costs[current - 1] + 1;
                diagonal = costs[current];
                var least = Math.Min(keep, Math.Min(drop, add));
                costs[current] = least;
                if (least == keep)
                {
                    edits[old, current] = Edit.Keep;
                }
                else
                {
                    edits[old, current] = least == drop ? Edit.Drop : Edit.Add;
                }
            }
        }

        return edits;
    }

    /// <summary>The first new unit that stands at or after an offset of the original.</summary>
    private int FirstFrom(int offset)
    {
        var low = 0;
        var high = _sources.Length;
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            if (Place(_sources[middle]) < offset)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
