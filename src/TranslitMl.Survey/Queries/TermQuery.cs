namespace TranslitMl.Survey.Queries;

/// <summary>The terms that set a work apart from the rest of its survey.</summary>
internal static class TermQuery
{
    public static List<DistinctiveTerm> Run(SurveyReader survey, long work, Roles roles, int top)
    {
        var terms = survey.Database.Query(
            $"""
            SELECT t.term, o.original || iif(l.basis IN ('lexicon', 'guess'), '?', ''), here.count,
              (SELECT sum(count) FROM totals WHERE term_id = t.id AND role IN {roles.ToSql()}) - here.count
            FROM (
              SELECT n.term_id, sum(n.count) AS count FROM parts p CROSS JOIN tallies n ON n.part_id = p.id
              WHERE p.work_id = ?1 AND n.role IN {roles.ToSql()} GROUP BY n.term_id) here
            CROSS JOIN terms t ON t.id = here.term_id
            LEFT JOIN term_originals l ON l.term_id = t.id AND l.rank = 1
            LEFT JOIN originals o ON o.id = l.original_id
            """,
            row => new DistinctiveTerm(row.Text(0), row.Text(1), row.Long(2), row.Long(3), Score: 0),
            work);
        double here = terms.Sum(term => term.Count);
        var elsewhere = survey.Database.Number($"SELECT sum(count) FROM totals WHERE role IN {roles.ToSql()}") - here;
        var commonerHere = terms.Where(term => term.Count * elsewhere > term.Elsewhere * here);
        return
        [
            .. commonerHere
                .Select(term => term with { Score = LikelihoodRatio(term.Count, here, term.Elsewhere, elsewhere) })
                .OrderByDescending(term => term.Score)
                .ThenBy(term => term.Term, StringComparer.Ordinal)
                .Take(top),
        ];
    }

    /// <summary>Dunning's (1993) G²: twice the log likelihood that two rates gain over one.</summary>
    private static double LikelihoodRatio(double count, double total, double otherCount, double otherTotal)
    {
        var apart = LogLikelihood(count, total) + LogLikelihood(otherCount, otherTotal);
        return 2 * (apart - LogLikelihood(count + otherCount, total + otherTotal));
    }

    private static double LogLikelihood(double count, double total) => Cell(count, total) + Cell(total - count, total);

    private static double Cell(double count, double total) => count == 0 ? 0 : count * Math.Log(count / total);
}
