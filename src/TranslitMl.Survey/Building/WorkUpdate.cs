using TranslitMl.Formats;
using TranslitMl.Survey.Catalogue;
using TranslitMl.Survey.Storage;

namespace TranslitMl.Survey.Building;

/// <summary>Describes every work anew, from its parts and the catalogues. That takes next to no time.</summary>
internal static class WorkUpdate
{
    /// <summary>Returns the number of works that no file has any more.</summary>
    public static int Run(Database database, List<CatalogTable> catalogs, ReadingOptions reading)
    {
        const string Remove = "DELETE FROM works WHERE id NOT IN (SELECT work_id FROM parts) RETURNING id";
        var removed = database.Query(Remove, row => row.Long(0)).Count;
        var parts = database.Query(
            """
            SELECT w.code, p.file, p.title, p.byline, p.printed_byline
            FROM parts p JOIN works w ON w.id = p.work_id ORDER BY p.file, p.start
            """,
            row => new Header(row.Text(0), row.Text(1), new(row.TextOrNull(2), row.TextOrNull(3), row.TextOrNull(4))));
        var works = parts.GroupBy(part => part.Code, (_, ofWork) => ofWork.Aggregate(Merge)).ToList();

        var descriptions = works.ConvertAll(work =>
            new WorkDescription(work.Code, work.Own, catalogs.Select(catalog => catalog.Find(work.Code, work.File))));
        WorkDescription.TellNamesakesApart(descriptions);
        database.Execute("DELETE FROM credits");
        descriptions.ForEach(work => Write(database, work));

        catalogs.ForEach(catalog => catalog.WarnOfUnused(works.Select(work => catalog.Find(work.Code, work.File))));
        WarnOfCopies(database, reading);
        return removed;
    }

    private static Header Merge(Header first, Header later) => first with
    {
        Own = new OwnDescription(
            first.Own.Title ?? later.Own.Title,
            first.Own.Byline ?? later.Own.Byline,
            first.Own.PrintedByline ?? later.Own.PrintedByline),
    };

    private static void Write(Database database, WorkDescription work)
    {
        var id = database.Number(
            """
            UPDATE works SET title = ?2, byline = ?3, translator = nullif(?4, ''), is_translation = ?5, dynasty = ?6,
              year_from = ?7, year_to = ?8, date_basis = ?9, doubtful = ?10
            WHERE code = ?1 RETURNING id
            """,
            [
                work.Code, work.Title, work.BylineText, string.Join('、', work.People), work.IsTranslation,
                work.Dynasty, work.Years?.From, work.Years?.To, work.DateBasis, work.IsDoubtful,
            ]);
        foreach (var (index, person) in work.People.Index())
        {
            database.Execute("INSERT INTO credits VALUES (?1, ?2, ?3)", id, index + 1, person);
        }
    }

    /// <summary>Two editions of one work would double its counts unnoticed.</summary>
    private static void WarnOfCopies(Database database, ReadingOptions reading)
    {
        var copies = database.Query(
            """
            SELECT w.code, min(a.file), max(b.file)
            FROM parts a JOIN parts b ON b.work_id = a.work_id AND a.file < b.file JOIN works w ON w.id = a.work_id
            WHERE a.hash = b.hash
              OR (a.last_line GLOB '[A-Z]*' AND b.last_line GLOB '[A-Z]*'
                AND a.first_line < b.last_line AND b.first_line < a.last_line)
            GROUP BY w.code
            """,
            row => (Work: row.Text(0), First: row.Text(1), Second: row.Text(2)));
        if (copies is [var (work, first, second), ..])
        {
            var others = copies.Count > 1 ? $" (likewise for {copies.Count - 1} more works)" : "";
            reading.Warn(second, null, $"{first} has the same lines of {work}, and both are counted{others}");
        }
    }

    private sealed record Header(string Code, string File, OwnDescription Own);
}
