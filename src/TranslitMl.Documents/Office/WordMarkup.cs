using System.Text;
using System.Text.RegularExpressions;
using TranslitMl.Documents.Archives;
using TranslitMl.Formats;

namespace TranslitMl.Documents.Office;

/// <summary>What the elements of a Word document come down to.</summary>
internal enum PieceKind
{
    Text,

    /// <summary>Text set as two lines in one, or in a text box, which interrupts its paragraph.</summary>
    SmallPrint,
    LineBreak,

    /// <summary>The paragraph that has just started is a heading.</summary>
    Heading,
    ParagraphEnd,
    RowStart,
    CellEnd,
    RowEnd,

    /// <summary>A footnote or an endnote starts. The text says which.</summary>
    NoteStart,
}

internal readonly record struct Piece(PieceKind Kind, string Text = "");

/// <summary>The content of a part of a Word document, as it reads with all tracked changes accepted.</summary>
internal sealed partial class WordMarkup(XmlPart xml, IReadOnlySet<string> headingStyles, TextInput input)
{
    private readonly StringBuilder _field = new();
    private int _textBoxDepth;
    private bool _isHidden;
    private bool _isTwoLinesInOne;

    private PieceKind TextKind => _isTwoLinesInOne || _textBoxDepth > 0 ? PieceKind.SmallPrint : PieceKind.Text;

    /// <summary>Whether the current element, a switch, is on, as it is by default.</summary>
    private bool IsOn => xml["val"] is not ("0" or "false" or "off");

    /// <summary>
    /// The ids of the headings' styles. An id is in the author's language, but a built-in name is English.
    /// </summary>
    public static HashSet<string> ReadHeadingStyles(XmlPart styles)
    {
        var headings = new HashSet<string>();
        var id = "";
        foreach (var name in styles.Elements())
        {
            if (name == "style")
            {
                id = styles["styleId"] ?? "";
            }
            else if (name == "name" && HeadingName().IsMatch(styles["val"] ?? ""))
            {
                headings.Add(id);
            }
        }

        return headings;
    }

    public IEnumerable<Piece> Read()
    {
        while (xml.MoveNext())
        {
            if (xml.IsStart && Start() is { } piece)
            {
                yield return piece;
            }

            if (xml.IsEnd && End() is { } end)
            {
                yield return end;
            }
        }
    }

    [GeneratedRegex(@"^(heading \d|title|subtitle)$", RegexOptions.IgnoreCase)]
    private static partial Regex HeadingName();

    /// <summary>Older phonetic guides are a field, <c>EQ \o\ad(\s\up 9(bǐ),比)</c>, whose code holds the text.</summary>
    [GeneratedRegex(@"^\s*EQ [^(]*\(\\s\\[^(]*\([^)]*\)[,;](?<base>[^)]+)\)")]
    private static partial Regex PhoneticGuide();

    /// <summary>What a start tag gives. In Word's names t is text, r a run, p a paragraph and tr a row.</summary>
    private Piece? Start()
    {
        switch (xml.Name)
        {
            case "t":
                return Text(xml.ReadText());
            case "tab":
                return Text("\t");
            case "noBreakHyphen":
                return Text("-");
            case "sym":
                return Text(RareCharacters.Unknown);
            case "br" when xml["type"] is not ("page" or "column"):
            case "cr":
                return _textBoxDepth > 0 ? Text(" ") : new Piece(PieceKind.LineBreak);
            case "pPr":
                return ReadIsHeading() && _textBoxDepth == 0 ? new Piece(PieceKind.Heading) : null;
            case "tr" when _textBoxDepth == 0:
                return new Piece(PieceKind.RowStart);
            case "footnote" or "endnote":
                return new Piece(PieceKind.NoteStart, xml["type"] is null or "normal" ? xml.Name : "");
            case "fldChar":
                var guide = PhoneticGuide().Match(_field.ToString());
                _field.Clear();
                return guide.Success ? Text(guide.Groups["base"].Value) : null;
            default:
                ChangeState();
                return null;
        }
    }

    private void ChangeState()
    {
        switch (xml.Name)
        {
            case "r":
                _isHidden = false;
                _isTwoLinesInOne = false;
                break;
            case "vanish":
                _isHidden = IsOn;
                break;
            case "eastAsianLayout":
                _isTwoLinesInOne = xml["combine"] is "1" or "true" or "on";
                break;
            case "instrText" when _field.Length < Limits.XmlMarkupLength:
                _field.Append(xml.ReadText());
                break;
            case "txbxContent":
                _textBoxDepth++;
                break;
            case "altChunk":
                input.Warn(null, "an embedded page is left out; open the document in Word and save it again");
                break;

            // Deleted text, earlier formatting, a reading above its text, and a second copy for older programs.
            case "del" or "moveFrom" or "rPrChange" or "rt" or "Fallback":
                xml.Skip();
                break;
        }
    }

    private Piece? End()
    {
        if (xml.Name == "txbxContent")
        {
            _textBoxDepth--;
        }

        return xml.Name switch
        {
            "p" when _textBoxDepth > 0 => Text(" "),
            _ when _textBoxDepth > 0 => null,
            "p" => new Piece(PieceKind.ParagraphEnd),
            "tc" => new Piece(PieceKind.CellEnd),
            "tr" => new Piece(PieceKind.RowEnd),
            _ => null,
        };
    }

    private Piece? Text(string text) => _isHidden ? null : new Piece(TextKind, text);

    private bool ReadIsHeading()
    {
        // All the properties are passed, since they name tab stops and earlier styles that are not content.
        var styles = xml.Descendants().Where(name => name == "pStyle").Select(_ => xml["val"]).ToList();
        return styles is [{ } current, ..] && headingStyles.Contains(current);
    }
}
