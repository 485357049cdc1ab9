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
        if ((AlignDeletions(before, after) ?? AlignEdits(before, after)) is not { } sources)
        {
            return null;
        }

        var kept = sources.Where((source, index) => source >= 0 && before[source] == after[index]).Count();
        var shorter = Math.Min(before.Length, after.Length);
        return shorter >= ShortestJudged && 2 * kept < shorter ? null : new TextAlignment(sources);
    }

    /// <summary>
    /// The stretch of the original that a span of the rewritten text came from; empty if it was all added.
    /// </summary>
    public Range ToOriginal(Range span)
    {
        var last = _sources[span.End.Value - 1];
        return Place(_sources[span.Start.Value])..(last < 0 ? ~last : last + 1);
    }

    /// <summary>What became of a span of the original; empty if it was all dropped.</summary>
    public Range ToRewritten(Range span)
    {
        var start = FirstFrom(span.Start.Value);
        var end = FirstFrom(span.End.Value);
        while (start < end && _sources[start] < 0)
        {
            start++;
        }

        return start..end;
    }

    private static int Place(int source) => source < 0 ? ~source : source;

    /// <summary>The usual case, in linear time: units were only dropped.</summary>
    private static int[]? AlignDeletions(int[] before, int[] after)
    {
        var sources = new int[after.Length];
        var next = 0;
        for (var index = 0; index < after.Length; index++)
        {
            sources[index] = Array.IndexOf(before, after[index], next);
            next = sources[index] + 1;
            if (next == 0)
            {
                return null;
            }
        }

        // The earliest match may lie within a dropped note, so a unit moves up to its neighbour where it can.
        for (var index = after.Length - 2; index >= 0; index--)
        {
            var beside = sources[index + 1] - 1;
            sources[index] = before[beside] == after[index] ? beside : sources[index];
        }

        return sources;
    }

    /// <summary>Levenshtein's table, and the walk back through it.</summary>
    private static int[]? AlignEdits(int[] before, int[] after)
    {
        if ((before.Length + 1L) * (after.Length + 1) > LargestTable)
        {
            return before.Length == after.Length ? [.. Enumerable.Range(0, after.Length)] : null;
        }

        var edits = FindEdits(before, after);
        var sources = new int[after.Length];
        var old = before.Length;
        for (var current = after.Length; current > 0;)
        {
            var edit = old == 0 ? Edit.Add : edits[old, current];
            old -= edit == Edit.Add ? 0 : 1;
            if (edit != Edit.Drop)
            {
                sources[--current] = edit == Edit.Keep ? old : ~old;
            }
        }

        return sources;
    }

    private static Edit[,] FindEdits(int[] before, int[] after)
    {
        var edits = new Edit[before.Length + 1, after.Length + 1];
        int[] costs = [.. Enumerable.Range(0, after.Length + 1)];
        for (var old = 1; old <= before.Length; old++)
        {
            var diagonal = costs[0]++;
            for (var current = 1; current <= after.Length; current++)
            {
                var keep = diagonal + (before[old - 1] == after[current - 1] ? 0 : 1);
                var drop = costs[current] + 1;
                var add = costs[current - 1] + 1;
                diagonal = costs[current];
                costs[current] = Math.Min(keep, Math.Min(drop, add));
                edits[old, current] = costs[current] == keep
                    ? Edit.Keep
                    : costs[current] == drop ? Edit.Drop : Edit.Add;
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
