using TranslitMl.Survey;
using static System.FormattableString;

namespace TranslitMl.Cli.Survey.Pages;

/// <summary>The page of <c>survey translator</c>: a bar for each translator, with the terms for and against.</summary>
internal static class TranslatorPage
{
    /// <summary>A score that fills the bar, so that a ranking of weak scores does not look like a clear one.</summary>
    private const double ClearScore = 0.5;

    /// <summary>Why this ranking says less than it seems to.</summary>
    public static IEnumerable<string> Cautions(TranslatorRanking ranking)
    {
        var work = ranking.Work;
        if (ranking.DistinctTerms < CanonSurvey.EnoughTerms)
        {
            yield return $"{work.Code} has {Page.Count(ranking.DistinctTerms, "distinct term")}, too few to say much";
        }
        else if (!ranking.IsClear)
        {
            yield return $"no translator stands out for {work.Code}; its own may be none of these";
        }

        if (ranking.Versions.Count > 0)
        {
            var versions = string.Join(", ", ranking.Versions.Select(version => version.Code));
            yield return $"left out as nearly the same text: {versions}";
        }

        if (ranking.OmitsAscribedTranslator)
        {
            yield return $"{work.Code} is ascribed to {work.TranslatorLabel}, who has too few other translations "
                + Invariant($"to be ranked (--min-works is {ranking.MinimumWorks})");
        }
    }

    public static Page Make(TranslatorRanking ranking)
    {
        var work = ranking.Work;
        var page = new Page("Who translated", $"{work.Code} {work.Title}");
        if (work.Translator.Length > 0)
        {
            page.Note($"Ascribed to {Page.Join(work.TranslatorLabel, work.DynastyLabel, work.DateLabel)}.");
        }

        page.Note("A score says how like a translator's other works the spellings and the wording are. It is no proof: "
            + "those works' ascriptions are uncertain too, and a school shares its habits. Open a row for evidence.");
        foreach (var caution in Cautions(ranking))
        {
            page.Write($"""<p class="caution">Caution: {caution}.</p>""");
        }

        page.Head("Translator", "Score", "Terms for", "Likeness");
        var fullBar = ranking.Translators.Select(row => row.Score).Append(ClearScore).Max();
        foreach (var row in ranking.Translators)
        {
            var terms = string.Join('、', row.For.Select(term => term.Term));
            var wordingScore = row.Score - row.SpellingScore;
            var figure = new Figure(row.Translator, Page.Count(row.Works, "work"), Invariant($"{row.Score:F3}"), terms)
            {
                BelowRemark = Invariant($"spellings {row.SpellingScore:F3}, wording {wordingScore:F3}"),
                IsOpen = row.Rank == 1,
            };
            page.Row(figure, () => page.Bar(row.Score / fullBar), () => WriteEvidence(page, row, ranking.Lines));
        }

        return page;
    }

    private static void WriteEvidence(Page page, TranslatorScore row, IReadOnlyList<ConcordanceLine> lines)
    {
        WriteTerms("For", row.For);
        WriteTerms("Against", row.Against);
        if (row.Phrases.Count > 0)
        {
            page.Write($"<h3>Wording for</h3>");
            page.Write($"""<p class="phrases" lang="zh-Hant">{string.Join('　', row.Phrases)}</p>""");
        }

        void WriteTerms(string side, IReadOnlyList<TermEvidence> terms)
        {
            if (terms.Count > 0)
            {
                page.Write($"<h3>{side}</h3>");
            }

            foreach (var term in terms)
            {
                var usual = term.UsualSpelling.Length > 0 ? $"; usually {term.UsualSpelling}" : "";
                page.Write(
                    $"""
                    <details class="term"><summary><b lang="zh-Hant">{term.Term}</b>
                    <span class="weight">{term.Weight:+0.000;−0.000}</span>
                    in {term.Works} of {Page.Count(row.Works, "work")}{usual}</summary>
                    """);
                page.Lines(lines.Where(line => line.Term == term.Term), namesWorks: false);
                page.Write($"</details>");
            }
        }
    }
}
