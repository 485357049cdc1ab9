using TranslitMl.Formats;
using TranslitMl.Names;

namespace TranslitMl.Origins;

/// <summary>Reads a user's table of terms and originals.</summary>
internal static class GlossaryTable
{
    private static readonly string[] TermColumns = ["term", "chinese", "name", "中文", "漢譯", "汉译", "譯名", "译名", "詞", "词"];
    private static readonly string[] PaliColumns = ["pali", "pāli", "巴利文", "巴利語", "巴利语"];
    private static readonly string[] OriginalColumns =
        ["sanskrit", "original", "indic", "candidate", "iast", "梵文", "梵語", "梵语", "原文"];

    public static List<GlossaryEntry> Read(TextInput input)
    {
        var table = Table.Read(input, [.. TermColumns, .. OriginalColumns, .. PaliColumns]);
        var term = table.RequireColumn(CellKind.Chinese, "Chinese terms", TermColumns);
        var pali = table.Column(PaliColumns);
        var form = table.Column(OriginalColumns);
        var kind = table.Column("kind");
        var sources = table.Column("sources");
        if (form < 0 && pali < 0)
        {
            form = table.RequireColumn(CellKind.Alphabetic, "Indic words", OriginalColumns);
            table.WarnOfUnread(CellKind.Alphabetic, form, kind, sources);
        }

        var rows = new List<TableRow>();
        var skipped = new SkippedRows(input, "has no Chinese term");
        foreach (var row in table.Entries)
        {
            if (Cells.KindOf(row[term]) != CellKind.Chinese)
            {
                skipped.Add(row.Line, row[term]);
                continue;
            }

            CheckWord(table, row, row[form]);
            CheckWord(table, row, row[pali]);
            rows.Add(row);
        }

        if (rows.Count == 0)
        {
            throw new InputException(input.Name, null, "the glossary has no terms");
        }

        skipped.Warn();

        // Harvard-Kyoto can be told only from a whole list, and later steps see one word at a time.
        var forms = IndicScripts.ToIast(rows.ConvertAll(row => row[form]));
        var paliForms = IndicScripts.ToIast(rows.ConvertAll(row => row[pali]));
        return
        [
            .. rows.Select((row, index) => new GlossaryEntry(row[term], ToOriginal(forms[index], paliForms[index]))
            {
                Kind = ToKind(row[kind]),
                Sources = row[sources],
            }),
        ];
    }

    /// <summary>Null if both forms are empty.</summary>
    public static Original? ToOriginal(string sanskrit, string pali)
    {
        var form = sanskrit.Length > 0 ? sanskrit : pali;
        return form.Length == 0 ? null : new Original(form, pali.Length > 0 ? pali : null);
    }

    /// <summary>A word that names no kind is an unknown one.</summary>
    public static TermKind ToKind(string cell)
    {
        // Enum.TryParse also takes numbers, whose signs and digits all come before the letters.
        var startsAsWord = cell is [> '9', ..];
        if (startsAsWord && Enum.TryParse<TermKind>(cell, ignoreCase: true, out var kind) && Enum.IsDefined(kind))
        {
            return kind;
        }

        return TermKind.Unknown;
    }

    private static void CheckWord(Table table, TableRow row, string word)
    {
        if (word.Length > NameParts.MaxLength)
        {
            throw table.Error(row, $"the original is longer than the limit of {NameParts.MaxLength} characters");
        }

        if (Cells.KindOf(word) is CellKind.Chinese or CellKind.Number)
        {
            throw table.Error(row, $"'{word}' is not an Indic word");
        }
    }
}
