using System.Globalization;
using TranslitMl.Survey;

namespace TranslitMl.Cli.Survey.Pages;

/// <summary>The page of <c>survey spellings</c>: a row for each spelling, with a timeline of its uses.</summary>
internal static class SpellingsPage
{
    public static Page Make(string word, IReadOnlyList<Spelling> rows, Roles roles)
    {
        var page = new Page("Spellings of", word);
        if (rows.Count == 0)
        {
            page.Note("The survey has no spelling of this word.");
            return page;
        }

        var spellings = Page.Count(rows.DistinctBy(row => row.Term).Count(), "spelling");
        var occurrences = rows.DistinctBy(row => (row.Term, row.Group)).Sum(row => row.Count);
        page.Note($"{spellings}, {Page.Count(occurrences, "occurrence")}. Open a row for its line in each early work.");
        page.Note($"Dates and translators come from {Page.Describe(roles)}. A mark spans its works' date, and its "
            + "height grows with the logarithm of the count. A ? marks a doubtful work, or an original that was found "
            + "by sound or is not the term's usual one.");

        var timeline = new Timeline(rows);
        page.StartHead("Spelling", "Count", "First attested");
        timeline.DrawAxis(page);
        page.EndHead();
        foreach (var row in rows)
        {
            page.Group(row.Group);
            page.Row(Describe(row), () => timeline.Draw(page, row.Attestations), () => WriteLines(page, row));
        }

        return page;
    }

    private static Figure Describe(Spelling row)
    {
        var count = row.Count.ToString("N0", CultureInfo.InvariantCulture);
        var first = row.FirstWork;
        var when = first is null ? "only in paratext" : Page.Join(first.DateLabel, first.TranslatorLabel);
        return new Figure(row.Term, ResultTable.OriginalOf(row), count, when.Length > 0 ? when : "undated")
        {
            BelowNumber = Page.Count(row.Works, "work"),
            BelowRemark = first is null ? "" : $"{first.Code} {first.Title}",
        };
    }

    private static void WriteLines(Page page, Spelling row)
    {
        page.Lines(row.FirstLines.Concat(row.ParatextLines), namesWorks: true);
        if (row.Attestations.Count > row.FirstLines.Count)
        {
            page.Note($"And {Page.Count(row.Attestations.Count - row.FirstLines.Count, "later work")}.");
        }

        if (row.Count - row.Attestations.Sum(attestation => attestation.Count) is > 0 and var uncredited)
        {
            page.Note($"Credited to nobody: {Page.Count(uncredited, "occurrence")} in other parts of the books.");
        }
    }
}
