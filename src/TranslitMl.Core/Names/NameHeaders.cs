using TranslitMl.Formats;

namespace TranslitMl.Names;

/// <summary>What people call the columns of their lists of names.</summary>
internal static class NameHeaders
{
    public static readonly string[] Latin =
    [
        "english", "indic", "sanskrit", "pali", "original", "iast", "devanagari",
        "英文", "英語", "英语", "英文名", "梵文", "梵語", "梵语", "原文",
    ];

    public static readonly string[] Chinese = ["chinese", "中文", "中文名", "漢語", "汉语", "漢譯", "汉译", "譯名", "译名"];

    public static readonly string[] Neutral =
        ["name", "names", "full name", "full_name", "fullname", "term", "source", "target", "姓名"];

    private static readonly string[] Given = [.. Spellings("first", "given", "christian"), "forename"];
    private static readonly string[] Middle = [.. Spellings("middle")];
    private static readonly string[] Family = [.. Spellings("last", "family"), "surname"];

    /// <summary>The headers that do not tell a column's script.</summary>
    public static string[] NeutralAndParts { get; } = [.. Neutral, .. Given, .. Middle, .. Family];

    /// <summary>
    /// The columns that make up a name, in its order: the one that the header names; or else those of the given names
    /// and the surname; or else the likeliest by its content. None, if the table has no column of this kind.
    /// </summary>
    public static int[] FindColumns(Table table, CellKind kind, params string[] moreNames)
    {
        string[] names = [.. kind == CellKind.Chinese ? Chinese : Latin, .. moreNames, .. Neutral];
        var ofKind = table.ColumnsOf(kind);
        if (ofKind.Length == 0)
        {
            return [];
        }

        var best = table.FindColumn(kind, names);
        int[] parts = [table.Column(Given), table.Column(Middle), table.Column(Family)];
        var isInParts = parts.Any(ofKind.Contains) && !IsNamed(table, best, names);
        return isInParts ? Array.FindAll(parts, column => column >= 0) : [best];
    }

    /// <summary>The name that these columns hold.</summary>
    public static string Join(TableRow row, int[] columns) =>
        string.Join(' ', columns.Select(column => row[column]).Where(cell => cell.Length > 0));

    private static bool IsNamed(Table table, int column, string[] names) =>
        names.Any(name => table.Column(name) == column);

    private static IEnumerable<string> Spellings(params string[] words) =>
        words.SelectMany(word => (string[])[$"{word} name", $"{word}_name", $"{word}-name", $"{word}name"]);
}
