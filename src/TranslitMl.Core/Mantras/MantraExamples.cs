using TranslitMl.Formats;

namespace TranslitMl.Mantras;

/// <summary>A stretch of syllables, and the runs among them by their places.</summary>
internal sealed record MantraExample(List<Syllable> Syllables, List<Range> Runs);

/// <summary>Makes a labelled passage into examples of the ways in which editions and readers present it.</summary>
internal static class MantraExamples
{
    // A lone syllable would need a fifth label, which makes the CRF several times slower.
    private const int ShortestRun = 2;

    public static IEnumerable<MantraExample> Of(LabelledText passage, MantraOdds odds)
    {
        var stretches = odds.FindStretches(passage.Text) ?? [];

        // With very few labels, no stretch may stand out yet.
        if (stretches.Count == 0 && passage.Mantras.Count > 0)
        {
            stretches.Add(0..passage.Text.Length);
        }

        foreach (var syllables in stretches.Select(stretch => Syllables.Read(passage.Text, stretch)))
        {
            var runs = passage.Mantras.Select(mantra => Locate(syllables, mantra))
                .Where(run => run.End.Value - run.Start.Value >= ShortestRun)
                .ToList();
            yield return new MantraExample(syllables, runs);

            // The length stands in for a coin, so that training is repeatable.
            if (syllables.Count % 2 == 0)
            {
                // As an edition without punctuation or notes would have it.
                yield return new MantraExample(WithGaps(syllables, gap => gap & Gap.End), runs);
            }
            else
            {
                foreach (var paragraph in Paragraphs(WithGaps(syllables, LiftNotes), runs))
                {
                    yield return paragraph;
                }
            }
        }
    }

    /// <summary>The readers of editions lift notes out of the text, and leave a space for a number.</summary>
    private static Gap LiftNotes(Gap gap)
    {
        var withoutNotes = gap & ~(Gap.ReadingNote | Gap.Number | Gap.OtherNote);
        return gap.HasFlag(Gap.Number) ? withoutNotes | Gap.Space : withoutNotes;
    }

    private static List<Syllable> WithGaps(List<Syllable> syllables, Func<Gap, Gap> change) =>
        syllables.ConvertAll(syllable => syllable with { Gap = change(syllable.Gap) });

    /// <summary>The places of the syllables that a range of the text covers.</summary>
    private static Range Locate(List<Syllable> syllables, Range range)
    {
        var start = syllables.Count(syllable => syllable.Range.Start.Value < range.Start.Value);
        var end = syllables.Count(syllable => syllable.Range.End.Value <= range.End.Value);
        return start..end;
    }

    /// <summary>A space at the edge of a run, or in prose, is where an edition would start a new paragraph.</summary>
    private static IEnumerable<MantraExample> Paragraphs(List<Syllable> syllables, List<Range> runs)
    {
        var start = 0;
        for (var end = 1; end <= syllables.Count; end++)
        {
            var isWithinRun = runs.Exists(run => run.Start.Value < end && end < run.End.Value);
            var isBreak = syllables[end - 1].Gap.HasFlag(Gap.Space) && !isWithinRun;
            if (!isBreak && end < syllables.Count)
            {
                continue;
            }

            var paragraph = syllables[start..end];
            if (isBreak)
            {
                paragraph[^1] = paragraph[^1] with { Gap = (paragraph[^1].Gap & ~Gap.Space) | Gap.End };
            }

            var inside = runs.FindAll(run => run.Start.Value >= start && run.End.Value <= end)
                .ConvertAll(run => (run.Start.Value - start)..(run.End.Value - start));
            yield return new MantraExample(paragraph, inside);
            start = end;
        }
    }
}
