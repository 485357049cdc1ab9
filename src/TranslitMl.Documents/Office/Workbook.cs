using System.Globalization;
using System.Text;
using System.Xml;
using TranslitMl.Documents.Archives;
using TranslitMl.Formats;

namespace TranslitMl.Documents.Office;

internal sealed record Sheet(string Name, bool IsHidden, ArchiveEntry Part);

/// <summary>
/// The sheets of an xlsx file, as tab-separated lines. A formula is never run: its stored result is read.
/// </summary>
internal sealed class Workbook
{
    private const int Letters = 26;

    private readonly Archive _archive;
    private readonly TextInput _input;
    private readonly List<string> _strings = [];
    private readonly StringBuilder _text = new();
    private long _length;
    private bool _hasWarnedOfFormula;

    public Workbook(Archive archive, TextInput input)
    {
        _archive = archive;
        _input = input;
        var parts = OfficePackage.FindWorkbookParts(archive);
        using var list = new XmlPart(archive, parts.Workbook);
        var taken = new HashSet<ArchiveEntry>();
        foreach (var _ in list.Elements().Where(name => name == "sheet"))
        {
            // A sheet that is only a chart has no such part. Each part is taken once, however often it is listed.
            if (parts.Sheets.TryGetValue(list["id"] ?? "", out var part) && taken.Add(part))
            {
                Sheets.Add(new Sheet(list["name"] ?? "", list["state"] is "hidden" or "veryHidden", part));
            }
        }

        if (parts.Strings is not null)
        {
            using var strings = new XmlPart(archive, parts.Strings);
            _strings.AddRange(strings.Elements().Where(name => name == "si").Select(_ => ReadString(strings)));
        }
    }

    public List<Sheet> Sheets { get; } = [];

    /// <summary>The letters of a column, from A for 0.</summary>
    public static string NameColumn(int column)
    {
        var earlierLetters = column < Letters ? "" : NameColumn((column / Letters) - 1);
        return earlierLetters + (char)('A' + (column % Letters));
    }

    /// <summary>Empty rows are blank lines, so that a line's number is its row's.</summary>
    public IEnumerable<string> ReadLines(Sheet sheet)
    {
        using var xml = new XmlPart(_archive, sheet.Part, DocumentLimits.PartBytes);
        var line = new StringBuilder();
        var rows = 0;
        var linesGiven = 0;
        foreach (var _ in xml.Elements().Where(name => name == "row"))
        {
            var row = int.TryParse(xml["r"], CultureInfo.InvariantCulture, out var number) ? number : rows + 1;
            if (row <= rows || row > DocumentLimits.SheetRows)
            {
                throw xml.Error($"row {row} is out of order, or past the last row that a sheet can have");
            }

            rows = row;
            ReadRow(xml, line.Clear());
            if (line.Length > 0)
            {
                AddToLength(row - linesGiven);
                for (var empty = linesGiven + 1; empty < row; empty++)
                {
                    yield return "";
                }

                linesGiven = row;
                yield return line.ToString();
            }
        }
    }

    /// <summary>The column of a reference such as <c>AB12</c>, or null if it has none.</summary>
    private static int? ParseColumn(string? reference)
    {
        var column = 0;
        foreach (var letter in (reference ?? "").TakeWhile(char.IsAsciiLetterUpper))
        {
            column = Math.Min((column * Letters) + (letter - 'A' + 1), Limits.TableColumns + 1);
        }

        return column == 0 ? null : column - 1;
    }

    /// <summary>
    /// Excel writes what XML cannot hold as <c>_x000D_</c>. Tabs and line breaks must not cut the row.
    /// </summary>
    private static string ToCell(string text)
    {
        if (text.Contains("_x", StringComparison.Ordinal))
        {
            // The round trip replaces any half of a surrogate pair.
            text = Encodings.Utf8.GetString(Encodings.Utf8.GetBytes(XmlConvert.DecodeName(text)));
        }

        return text.Replace('\t', ' ').ReplaceLineEndings(DelimitedRows.BreakInCell.ToString());
    }

    private void ReadRow(XmlPart xml, StringBuilder line)
    {
        var column = -1;
        var tabs = 0;
        foreach (var _ in xml.Descendants().Where(name => name == "c"))
        {
            var next = ParseColumn(xml["r"]) ?? column + 1;
            if (next <= column || next >= Limits.TableColumns)
            {
                throw xml.Error("a cell is out of order, or past the last column that a sheet can have");
            }

            column = next;
            if (ReadCell(xml) is { Length: > 0 } cell)
            {
                AddToLength(column - tabs + cell.Length);
                line.Append('\t', column - tabs).Append(cell);
                tabs = column;
            }
        }
    }

    /// <summary>
    /// A cell has a value (v) or an inline string (is), and perhaps a formula (f). Its type (t) may say that the value
    /// is the number of a shared string (s), a Boolean (b), or a formula's text (str), which may well be empty.
    /// </summary>
    private string ReadCell(XmlPart xml)
    {
        var type = xml["t"];
        var value = "";
        var hasFormula = false;
        foreach (var name in xml.Descendants())
        {
            hasFormula |= name == "f";
            value = name switch
            {
                "v" => ToCell(xml.ReadText()),
                "is" => ReadString(xml),
                _ => value,
            };
        }

        if (hasFormula && value.Length == 0 && type != "str" && !_hasWarnedOfFormula)
        {
            _hasWarnedOfFormula = true;
            _input.Warn(null, "a formula has no stored result, so it is read as empty; save the file again in Excel");
        }

        return type switch
        {
            _ when value.Length == 0 => "",
            "s" => FindString(value) ?? throw xml.Error($"the shared string {Cells.Quote(value)} is missing"),
            "b" => value == "0" ? "FALSE" : "TRUE",
            _ => value,
        };
    }

    private string? FindString(string number) =>
        int.TryParse(number, CultureInfo.InvariantCulture, out var index) ? _strings.ElementAtOrDefault(index) : null;

    /// <summary>Joins the runs of a string, without the readings that Japanese Excel keeps beside it.</summary>
    private string ReadString(XmlPart xml)
    {
        _text.Clear();
        foreach (var name in xml.Descendants())
        {
            if (name == "t")
            {
                _text.Append(xml.ReadText());
                xml.CheckLength(_text.Length);
            }
            else if (name == "rPh")
            {
                xml.Skip();
            }
        }

        return ToCell(_text.ToString());
    }

    private void AddToLength(int length)
    {
        _length += length;
        if (_length > DocumentLimits.TextLength)
        {
            throw _archive.Error(Limits.TooLong("the workbook's text", DocumentLimits.TextLength));
        }
    }
}
