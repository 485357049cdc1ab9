using TranslitMl.Origins;
using TranslitMl.Survey.Storage;

namespace TranslitMl.Survey.Building;

/// <summary>Writes and deletes the rows that belong to a part. One thread uses it at a time.</summary>
internal sealed class FindingsWriter(Database database)
{
    /// <summary>A confidence is stored as a whole number, which takes SQLite two bytes instead of eight.</summary>
    private const int ConfidenceScale = 10_000;

    private static readonly string[] Tables = ["occurrences", "tallies", "footnotes", "wording"];

    private Dictionary<string, long>? _terms;

    public bool HasChanged { get; private set; }

    public void Write(long part, Findings findings)
    {
        HasChanged = true;

        // In the order of the table's key, so that its pages fill one after another.
        var byTerm = findings.Occurrences.GroupBy(occurrence => IdOf(occurrence.Term)).OrderBy(term => term.Key);
        var insert = database.Prepare("INSERT INTO occurrences VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8)");
        foreach (var term in byTerm)
        {
            foreach (var (_, start, line, role, confidence, left, right) in term)
            {
                var scaled = (int)((Math.Clamp(confidence, 0, 1) * ConfidenceScale) + 0.5);
                insert.Bind([part, term.Key, start, line, role.ToName(), scaled, left, right]).Run();
            }

            foreach (var (role, count) in term.CountBy(occurrence => occurrence.Role))
            {
                database.Execute("INSERT INTO tallies VALUES (?1, ?2, ?3, ?4)", part, term.Key, role.ToName(), count);
            }
        }

        foreach (var (term, original) in findings.Footnotes)
        {
            database.Execute("INSERT OR IGNORE INTO footnotes VALUES (?1, ?2, ?3)", part, term, original?.Form);
        }

        ForgetGlossedOriginals(part);
        database.Execute("INSERT INTO wording VALUES (?1, ?2)", part, findings.Wording);
    }

    public void Delete(long part)
    {
        HasChanged = true;
        ForgetGlossedOriginals(part);
        foreach (var table in Tables)
        {
            database.Execute($"DELETE FROM {table} WHERE part_id = ?1", part);
        }
    }

    /// <summary>Sums the tallies again, and drops the terms that no longer occur.</summary>
    public void Total() => database.ExecuteScript(
        """
        DELETE FROM totals;
        INSERT INTO totals SELECT term_id, role, sum(count) FROM tallies GROUP BY term_id, role;
        DELETE FROM terms WHERE id NOT IN (SELECT term_id FROM totals);
        DELETE FROM term_originals WHERE term_id NOT IN (SELECT id FROM terms);
        DELETE FROM syllables WHERE term_id NOT IN (SELECT id FROM terms);
        """);

    private void ForgetGlossedOriginals(long part)
    {
        foreach (var term in database.Query("SELECT term FROM footnotes WHERE part_id = ?1", row => row.Text(0), part))
        {
            database.Execute("UPDATE terms SET resolved = 0 WHERE folded = ?1", Glossary.Fold(term));
        }
    }

    private long IdOf(string term)
    {
        _terms ??= database.Query("SELECT term, id FROM terms", row => (row.Text(0), row.Long(1))).ToDictionary();
        if (!_terms.TryGetValue(term, out var id))
        {
            database.Execute("INSERT INTO terms (term, folded) VALUES (?1, ?2)", term, Glossary.Fold(term));
            id = database.LastRowId;
            _terms.Add(term, id);
        }

        return id;
    }
}
