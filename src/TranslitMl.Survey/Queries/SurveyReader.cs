using TranslitMl.Survey.Catalogue;
using TranslitMl.Survey.Storage;

namespace TranslitMl.Survey.Queries;

/// <summary>A term's count in a work, within the roles that are credited to its translator or outside them.</summary>
internal sealed record Use(Work Work, bool IsCredited, long Count);

/// <summary>What all queries read: the works, and a term's counts and lines. It serves one transaction.</summary>
internal sealed class SurveyReader(Database database)
{
    private const int MostWorksToName = 8;

    private readonly Dictionary<long, Work> _works = [];

    public Database Database => database;

    public static string GroupOf(Work work, Grouping grouping) => grouping switch
    {
        Grouping.None => "",
        Grouping.Work => work.Code,
        Grouping.Translator when work.Translator.Length > 0 => work.TranslatorLabel,
        Grouping.Dynasty when work.Dynasty.Length > 0 => work.DynastyLabel,
        _ => Spelling.Unknown,
    };

    public Work WorkOf(long id)
    {
        const string Sql =
            "SELECT code, title, translator, dynasty, year_from, year_to, doubtful FROM works WHERE id = ?1";
        if (!_works.TryGetValue(id, out var work))
        {
            work = database.Query(Sql, ReadWork, id).FirstOrDefault() ?? throw database.Damaged("a work is missing");
            _works.Add(id, work);
        }

        return work;
    }

    public List<Work> AllWorks() => Ids("SELECT id FROM works ORDER BY code").ConvertAll(WorkOf);

    /// <summary>The work with just this code, or null.</summary>
    public long? IdOfCode(string code) => Ids("SELECT id FROM works WHERE code = ?1", code) is [var id] ? id : null;

    /// <summary>The work with this code, in any of its usual forms, or with this title or file.</summary>
    public long FindWork(string name)
    {
        var code = WorkCodes.Normalize(name.Trim());
        if ((IdOfCode(name) ?? IdOfCode(code)) is { } exact)
        {
            return exact;
        }

        var near = Ids(
            """
            SELECT id FROM works
            WHERE title IN (?2, '佛說' || ?2) OR lower(code) = lower(?1)
              OR (code GLOB '*[0-9][A-Za-z]' AND substr(code, 1, length(code) - 1) = ?1)
              OR id IN (SELECT work_id FROM parts WHERE file = ?2 OR substr(file, -length(?2) - 1) = '/' || ?2)
            ORDER BY code
            """,
            code,
            name.Trim());
        if (near is [var only])
        {
            return only;
        }

        var choices = string.Join(", ", near.Take(MostWorksToName).Select(id => WorkOf(id).Code));
        var cause = near.Count == 0
            ? $"the survey has no work '{name}'"
            : $"'{name}' is {near.Count} works; choose one, such as {choices}";
        throw new InputException(database.Path, null, cause);
    }

    /// <summary>A term's counts in each work, apart for the given roles and for the others.</summary>
    public List<Use> UsesOf(long term, Roles roles) => database.Query(
        $"""
        SELECT p.work_id, n.role IN {roles.ToSql()}, sum(n.count)
        FROM tallies n CROSS JOIN parts p ON p.id = n.part_id WHERE n.term_id = ?1 GROUP BY 1, 2
        """,
        row => new Use(WorkOf(row.Long(0)), IsCredited: row.Int(1) == 1, row.Long(2)),
        term);

    /// <summary>A term's first lines in a work.</summary>
    public List<ConcordanceLine> LinesOf(string term, Work work, Roles roles, int limit) => database.Query(
        $"""
        SELECT c.line, c.left_context, c.right_context, c.role
        FROM works w CROSS JOIN terms t CROSS JOIN parts p ON p.work_id = w.id
        CROSS JOIN occurrences c ON c.part_id = p.id AND c.term_id = t.id
        WHERE w.code = ?1 AND t.term = ?2 AND c.role IN {roles.ToSql()}
        ORDER BY p.file, p.start, c.start LIMIT ?3
        """,
        row => new ConcordanceLine(work, row.Text(0), row.Text(1), term, row.Text(2), RoleNames.Parse(row.Text(3))),
        work.Code,
        term,
        limit);

    public List<long> Ids(string sql, params ReadOnlySpan<object?> values) =>
        database.Query(sql, row => row.Long(0), values);

    private static Work ReadWork(Statement row)
    {
        var years = row.IntOrNull(4) is { } from ? new YearRange(from, row.IntOrNull(5)) : null;
        return new Work(row.Text(0), row.Text(1), row.Text(2), row.Text(3), years, IsDoubtful: row.Int(6) != 0);
    }
}
