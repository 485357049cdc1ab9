using TranslitMl.Survey;
using static System.FormattableString;

namespace TranslitMl.Cli.Survey.Pages;

/// <summary>The page of <c>survey terms</c>: a bar for each term, which opens on its lines.</summary>
internal static class TermsPage
{
    private const int LinesForATerm = 12;

    public static Page Make(CanonSurvey survey, Work work, IReadOnlyList<DistinctiveTerm> rows, Roles roles)
    {
        var page = new Page("Terms that set apart", $"{work.Code} {work.Title}");
        page.Note(Page.Join(work.DynastyLabel, work.TranslatorLabel, work.DateLabel));
        page.Note($"A term's share of this work's terms is set against its share elsewhere, in {Page.Describe(roles)}. "
            + "Open a row for its first lines. A ? marks an original that was found by sound.");
        page.Head("Term", "Count", "In other works", "Log-likelihood ratio");
        foreach (var row in rows)
        {
            var count = Invariant($"{row.Count:N0}");
            var figure = new Figure(row.Term, row.Original, count, Invariant($"{row.Elsewhere:N0}"))
            {
                BelowRemark = Invariant($"G² {row.Score:N1}"),
            };
            page.Row(
                figure,
                () => page.Bar(row.Score / rows[0].Score),
                () => page.Lines(survey.FindLines(row.Term, work.Code, LinesForATerm, roles), namesWorks: false));
        }

        return page;
    }
}
