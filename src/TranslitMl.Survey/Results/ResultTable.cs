using System.Globalization;

namespace TranslitMl.Survey;

/// <summary>A column whose cells are all strings, all longs or all doubles.</summary>
internal sealed record ResultColumn(string Name, Type Type, IReadOnlyList<object> Cells);

/// <summary>A query's rows as plain columns, the same in the tool's output and in a data frame.</summary>
internal sealed class ResultTable
{
    private const int ExamplesToShow = 3;
    private const int Decimals = 4;

    public List<ResultColumn> Columns { get; } = [];

    public int RowCount => Columns[0].Cells.Count;

    /// <param name="rows">The rows.</param>
    /// <param name="groupName">The name for a last column with their groups, or null for none.</param>
    public static ResultTable Of(IReadOnlyList<Spelling> rows, string? groupName) => new ResultTable()
        .Add("original", rows, OriginalOf)
        .Add("term", rows, row => row.Term)
        .Add("count", rows, row => row.Count)
        .Add("works", rows, row => (long)row.Works)
        .Add("first_work", rows, row => row.FirstWork?.Code ?? "")
        .Add("first_date", rows, row => row.FirstWork?.DateLabel ?? "")
        .Add("first_translator", rows, row => row.FirstWork?.TranslatorLabel ?? "")
        .Add(groupName, rows, row => row.Group);

    /// <summary>A row for each of the spellings' first lines.</summary>
    public static ResultTable OfFirstLines(IReadOnlyList<Spelling> spellings)
    {
        var rows = new List<(Spelling Spelling, long Rank, ConcordanceLine Line)>();
        foreach (var spelling in spellings)
        {
            rows.AddRange(spelling.FirstLines.Select((line, index) => (spelling, index + 1L, line)));
        }

        var table = new ResultTable()
            .Add("original", rows, row => OriginalOf(row.Spelling))
            .Add("rank", rows, row => row.Rank);
        table.Columns.AddRange(Of(rows.ConvertAll(row => row.Line)).Columns);
        return table;
    }

    public static ResultTable Of(IReadOnlyList<ConcordanceLine> rows) => new ResultTable()
        .Add("work", rows, row => row.Work.Code)
        .Add("date", rows, row => row.Work.DateLabel)
        .Add("translator", rows, row => row.Work.TranslatorLabel)
        .Add("line", rows, row => row.Line)
        .Add("role", rows, row => row.Role.ToName())
        .Add("left", rows, row => row.Left)
        .Add("term", rows, row => row.Term)
        .Add("right", rows, row => row.Right);

    public static ResultTable Of(IReadOnlyList<DistinctiveTerm> rows) => new ResultTable()
        .Add("term", rows, row => row.Term)
        .Add("original", rows, row => row.Original)
        .Add("count", rows, row => row.Count)
        .Add("elsewhere", rows, row => row.Elsewhere)
        .Add("score", rows, row => Round(row.Score));

    public static ResultTable Of(IReadOnlyList<Sound> rows, string? groupName) => new ResultTable()
        .Add("syllable", rows, row => row.Syllable)
        .Add("character", rows, row => row.Character)
        .Add("count", rows, row => row.Count)
        .Add("examples", rows, ExamplesOf)
        .Add(groupName, rows, row => row.Group);

    public static ResultTable Of(IReadOnlyList<TranslatorScore> rows) => new ResultTable()
        .Add("rank", rows, row => (long)row.Rank)
        .Add("translator", rows, row => row.Translator)
        .Add("score", rows, row => Round(row.Score))
        .Add("evidence", rows, EvidenceOf);

    public static ResultTable Of(IReadOnlyList<TermEvidence> rows) => new ResultTable()
        .Add("term", rows, row => row.Term)
        .Add("weight", rows, row => Round(row.Weight))
        .Add("works", rows, row => (long)row.Works)
        .Add("usual_spelling", rows, row => row.UsualSpelling);

    public static ResultTable Of(IReadOnlyList<SoundExample> rows) => new ResultTable()
        .Add("term", rows, row => row.Term)
        .Add("word", rows, row => row.Word)
        .Add("count", rows, row => row.Count)
        .Add("first_work", rows, row => row.FirstWork.Code);

    public static ResultTable Of(IReadOnlyList<Ascription> rows) => new ResultTable()
        .Add("work", rows, row => row.Work.Code)
        .Add("title", rows, row => row.Work.Title)
        .Add("ascribed", rows, row => row.Ascribed)
        .Add("closest", rows, row => row.Closest)
        .Add("lead", rows, row => Round(row.Lead));

    public static ResultTable Of(IReadOnlyList<Work> rows) => new ResultTable()
        .Add("work", rows, row => row.Code)
        .Add("title", rows, row => row.Title)
        .Add("translator", rows, row => row.TranslatorLabel)
        .Add("dynasty", rows, row => row.DynastyLabel)
        .Add("date", rows, row => row.DateLabel);

    public static string OriginalOf(Spelling row) => row.IsUncertain ? row.Original + "?" : row.Original;

    public static double Round(double score) => Math.Round(score, Decimals);

    /// <summary>A double goes by way of decimal, which never writes an exponent.</summary>
    public static string Format(object cell) =>
        Convert.ToString(cell is double number ? (decimal)number : cell, CultureInfo.InvariantCulture)!;

    private static string ExamplesOf(Sound sound) =>
        string.Join("; ", sound.Examples.Take(ExamplesToShow).Select(example => $"{example.Term} {example.Word}"));

    /// <summary>Such as <c>for: 苾芻 薄伽梵; against: 比丘(→苾芻)</c>.</summary>
    private static string EvidenceOf(TranslatorScore score)
    {
        var sides = new[] { (Name: "for", Terms: score.For), (Name: "against", Terms: score.Against) };
        return string.Join("; ", sides.Where(side => side.Terms.Count > 0)
            .Select(side => $"{side.Name}: {string.Join(' ', side.Terms.Select(Describe))}"));

        static string Describe(TermEvidence term) =>
            term.UsualSpelling.Length == 0 ? term.Term : $"{term.Term}(→{term.UsualSpelling})";
    }

    private ResultTable Add<TRow, TCell>(string? name, IReadOnlyList<TRow> rows, Func<TRow, TCell> cellOf)
        where TCell : notnull
    {
        if (name is not null)
        {
            var cells = new object[rows.Count];
            for (var index = 0; index < cells.Length; index++)
            {
                cells[index] = cellOf(rows[index]);
            }

            Columns.Add(new ResultColumn(name, typeof(TCell), cells));
        }

        return this;
    }
}
