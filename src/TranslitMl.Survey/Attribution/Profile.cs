using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using TranslitMl.Origins;
using TranslitMl.Survey.Storage;
using TranslitMl.Text;

namespace TranslitMl.Survey.Attribution;

/// <summary>What tells translators apart. The numbers are stored.</summary>
internal enum FeatureKind
{
    /// <summary>A spelling.</summary>
    Term = 0,

    /// <summary>A character, counted once for each spelling that has it: the translator's syllabary.</summary>
    TermCharacter = 1,

    /// <summary>A character of the text.</summary>
    Character = 2,

    /// <summary>Two adjacent characters of the text.</summary>
    Pair = 3,
}

/// <summary>How often a text has each feature.</summary>
internal sealed class Profile
{
    private readonly Dictionary<long, int>[] _counts = [.. Kinds.Select(_ => new Dictionary<long, int>())];

    /// <param name="terms">Each term as written, and its count.</param>
    /// <param name="wording">The text's wording.</param>
    public Profile(IEnumerable<(string Term, int Count)> terms, Wording wording)
    {
        foreach (var (term, count) in terms)
        {
            var folded = Glossary.Fold(term);
            Add(FeatureKind.Term, KeyOf(folded), count);
            if (Spellings.TryAdd(folded, term))
            {
                foreach (var scalar in Characters.ToScalars(folded).Distinct())
                {
                    Add(FeatureKind.TermCharacter, scalar, 1);
                }
            }
        }

        foreach (var (pair, count) in wording.Pairs)
        {
            Add(FeatureKind.Character, Wording.SecondOf(pair), count);
        }

        _counts[(int)FeatureKind.Pair] = wording.Pairs;
    }

    public static IReadOnlyList<FeatureKind> Kinds { get; } =
        [FeatureKind.Term, FeatureKind.TermCharacter, FeatureKind.Character, FeatureKind.Pair];

    /// <summary>For each folded term, the first way in which it was given.</summary>
    public Dictionary<string, string> Spellings { get; } = [];

    public Dictionary<long, int> this[FeatureKind kind] => _counts[(int)kind];

    public static long KeyOf(string foldedTerm) => (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(foldedTerm));

    /// <summary>The profile of a surveyed work's main text.</summary>
    public static Profile Read(Database database, long work) =>
        new(ReadTerms(database, work, Roles.MainText), ReadWording(database, work));

    public static List<(string Term, int Count)> ReadTerms(Database database, long work, Roles roles) => database.Query(
        $"""
        SELECT t.term, sum(n.count)
        FROM parts p CROSS JOIN tallies n ON n.part_id = p.id CROSS JOIN terms t ON t.id = n.term_id
        WHERE p.work_id = ?1 AND n.role IN {roles.ToSql()} GROUP BY t.id ORDER BY 2 DESC, 1
        """,
        row => (row.Text(0), row.Int(1)),
        work);

    public static Wording ReadWording(Database database, long work)
    {
        const string Sql = "SELECT pairs FROM parts p CROSS JOIN wording ON part_id = p.id WHERE p.work_id = ?1";
        var wording = new Wording();
        try
        {
            database.Query(Sql, row => row.Bytes(0).ToArray(), work).ForEach(wording.AddStored);
        }
        catch (Exception fault) when (fault is EndOfStreamException or FormatException)
        {
            throw database.Damaged("a work's wording cannot be read");
        }

        return wording;
    }

    private void Add(FeatureKind kind, long key, int count) =>
        CollectionsMarshal.GetValueRefOrAddDefault(this[kind], key, out _) += count;
}
