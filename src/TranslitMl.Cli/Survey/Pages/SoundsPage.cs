using TranslitMl.Survey;
using static System.FormattableString;

namespace TranslitMl.Cli.Survey.Pages;

/// <summary>The page of <c>survey sounds</c>: a row for each pair of syllable and character, with its terms.</summary>
internal static class SoundsPage
{
    private const int ExamplesInARow = 3;
    private const int ExamplesBehindARow = 12;

    public static Page Make(CanonSurvey survey, string sought, IReadOnlyList<Sound> rows, Roles roles)
    {
        var page = new Page("Sounds and characters:", sought);
        page.Note($"From the terms whose original a glossary or an edition gives, in {Page.Describe(roles)}. A model "
            + "aligned their characters and letters. Open a row for the earliest line of each common term.");
        page.Head("Character", "Count", "Examples", "Share of the occurrences");
        var totals = rows.AggregateBy(row => row.Group, 0L, (total, row) => total + row.Count).ToDictionary();
        foreach (var row in rows)
        {
            var examples = row.Examples.Take(ExamplesInARow).ToList();
            var terms = string.Join('、', examples.Select(example => example.Term));
            var figure = new Figure(row.Character, row.Syllable, Invariant($"{row.Count:N0}"), terms)
            {
                BelowNumber = Page.Count(row.Examples.Count, "term"),
                BelowRemark = string.Join(", ", examples.Select(example => example.Word)),
            };
            var lines = row.Examples.Take(ExamplesBehindARow)
                .SelectMany(example => survey.FindLines(example.Term, example.FirstWork.Code, top: 1, roles))
                .OrderBy(line => line.Work, Work.ByDate);
            page.Group(row.Group);
            page.Row(
                figure,
                () => page.Bar((double)row.Count / totals[row.Group]),
                () => page.Lines(lines, namesWorks: true));
        }

        return page;
    }
}
