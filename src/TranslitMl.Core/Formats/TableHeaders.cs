using System.Text;

namespace TranslitMl.Formats;

/// <summary>Tells a table's header from its first row of data.</summary>
internal static class TableHeaders
{
    private const int LongestName = 40;

    /// <summary>Names of the columns that stand beside the ones that we look for.</summary>
    private static readonly string[] CommonNames =
    [
        "id", "no", "no.", "#", "number", "index", "count", "frequency", "freq", "pos", "tag", "type", "category",
        "note", "notes", "comment", "gloss", "meaning", "definition", "pinyin", "reading", "source", "page", "chinese",
        "english", "sanskrit", "pali", "indic", "traditional", "simplified", "name", "term", "word", "work", "text",
        "編號", "编号", "序號", "序号", "番号", "次數", "次数", "詞頻", "词频", "詞性", "词性", "類別", "类别", "備註", "备注",
        "釋義", "释义", "解釋", "解释", "拼音", "出處", "出处", "頁碼", "页码", "中文", "英文", "梵文", "梵語", "梵语", "巴利文",
        "漢譯", "汉译", "音譯", "音译", "意譯", "意译", "繁體", "繁体", "簡體", "简体", "姓名", "名稱", "名称",
    ];

    /// <summary>
    /// Whether the row names columns that the reader looks for. A name such as "English" can be data too, but then
    /// its neighbours are Chinese text that names no column.
    /// </summary>
    public static bool HasNames(TableRow row, string[] columnNames)
    {
        var others = Array.FindAll(row.Cells, cell => !IsAmong(columnNames, cell));
        var named = row.Cells.Length - others.Length;
        return named > 1 || (named == 1 && others.All(cell => Ascii.IsValid(cell) || IsAmong(CommonNames, cell)));
    }

    /// <summary>Whether the row is the upper one of a header of two, whose labels span several columns.</summary>
    public static bool GroupsColumns(TableRow row, List<TableRow> below, string[] columnNames) =>
        below is [var header, .. var data]
        && row.Cells.All(CouldBeName)
        && header.Cells.Any(cell => IsAmong(columnNames, cell))
        && DiffersFrom(header, data);

    public static bool HasCommonName(TableRow row) => row.Cells.Any(cell => IsAmong(CommonNames, cell));

    /// <summary>Whether the row is all short labels, and one stands over a column of another kind of cell.</summary>
    public static bool DiffersFrom(TableRow row, IReadOnlyList<TableRow> below)
    {
        if (row.Cells.Length < 2 || !row.Cells.All(CouldBeName))
        {
            return false;
        }

        var areAllCommon = row.Cells.All(cell => IsAmong(CommonNames, cell));
        return areAllCommon || Enumerable.Range(0, row.Cells.Length).Any(StandsOverOtherKind);

        bool StandsOverOtherKind(int column)
        {
            var kinds = below.Select(other => Cells.KindOf(other[column])).Distinct().ToList();
            kinds.Remove(CellKind.Empty);
            return kinds is [var onlyKind] && Contrasts(row[column], onlyKind);
        }
    }

    /// <summary>
    /// A code is close to a word, and a Chinese word can be glossed in Chinese where the rest are in English. So
    /// those differences count only under a name that is common.
    /// </summary>
    private static bool Contrasts(string name, CellKind column) => (Cells.KindOf(name), column) switch
    {
        (CellKind.Empty, _) => false,
        (_, CellKind.Number) => true,
        (CellKind.Alphabetic, CellKind.Chinese) => true,
        var (kind, _) => kind != column && IsAmong(CommonNames, name),
    };

    private static bool CouldBeName(string cell) =>
        cell.Length <= LongestName && Cells.KindOf(cell) != CellKind.Number && !Cells.IsProse(cell);

    private static bool IsAmong(string[] names, string cell) => names.Contains(cell, StringComparer.OrdinalIgnoreCase);
}
