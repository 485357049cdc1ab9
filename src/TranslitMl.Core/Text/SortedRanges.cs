namespace TranslitMl.Text;

/// <summary>Sets lists of ranges against each other in one pass. Each list is in order and without overlap.</summary>
internal static class SortedRanges
{
    /// <summary>
    /// The places of those <paramref name="ranges"/> that share nothing with any of <paramref name="others"/>.
    /// </summary>
    public static List<int> Apart(IReadOnlyList<Range> ranges, IReadOnlyList<Range> others)
    {
        List<int> places = [];
        var next = 0;
        for (var place = 0; place < ranges.Count; place++)
        {
            while (next < others.Count && others[next].End.Value <= ranges[place].Start.Value)
            {
                next++;
            }

            if (next == others.Count || others[next].Start.Value >= ranges[place].End.Value)
            {
                places.Add(place);
            }
        }

        return places;
    }

    /// <summary>What is left of a range without those parts that <paramref name="holes"/> cover.</summary>
    public static IEnumerable<Range> Without(Range whole, IEnumerable<Range> holes)
    {
        var start = whole.Start.Value;
        foreach (var hole in holes.TakeWhile(hole => hole.Start.Value < whole.End.Value))
        {
            if (hole.Start.Value > start)
            {
                yield return start..hole.Start;
            }

            start = Math.Max(start, hole.End.Value);
        }

        if (start < whole.End.Value)
        {
            yield return start..whole.End;
        }
    }
}
