using System.Globalization;
using System.Text;
using System.Xml;

namespace TranslitMl.Formats.Editions;

/// <summary>What the body needs from the rest of a TEI document: which work this is, and the rare characters that it declares.</summary>
internal sealed class TeiHeader(RareCharacters rare)
{
    private readonly Dictionary<string, (int Rank, string Form)> _characters = [];
    private string _element = "";
    private string? _type;
    private string? _character;
    private string _property = "";

    /// <summary>The volume and work, such as <c>T09n0262</c>.</summary>
    public string? Work { get; private set; }

    public void StartElement(XmlReader xml)
    {
        (_element, _type) = (xml.LocalName, xml.GetAttribute("type"));
        var id = xml.GetAttribute("xml:id") ?? xml.GetAttribute("id");
        if (_element is "TEI" or "TEI.2")
        {
            Work = Taisho.IsWork(id) ? id : null;
        }
        else if (_element is "char" or "glyph")
        {
            _character = id;
        }
    }

    public void Text(string text)
    {
        text = text.Trim();
        switch (_element)
        {
            case "idno" when Work is null && Taisho.IsWork(text):
                Work = text;
                break;
            case "localName" when text.Length > 0:
                _property = text;
                break;
            case "mapping" when _type?.ToUpperInvariant() is "UNICODE" or "STANDARD":
                Declare(0, FromCodePoint(text));
                break;
            case "mapping" when _type is "normal_unicode":
                Declare(1, FromCodePoint(text));
                break;
            case "value" when _property == "normalized form":
                Declare(2, text);
                break;
        }
    }

    /// <summary>Whether a line break with this <c>ed</c> is one of the work's own edition; CBETA gives other editions' lines beside them.</summary>
    public bool IsOwnEdition(string? edition) =>
        edition is null || Work is null || edition.Split(' ').Any(name => Work.StartsWith(name.TrimStart('#'), StringComparison.Ordinal));

    /// <summary>The best form of a rare character: the element's own content unless that is for private use, then the header's, then the table's.</summary>
    public string Resolve(string id, string content)
    {
        var usable = content.Length > 0 && content[0] != '[' && Rune.GetUnicodeCategory(Rune.GetRuneAt(content, 0)) != UnicodeCategory.PrivateUse;
        var form = usable ? content : _characters.TryGetValue(id, out var declared) ? declared.Form : rare.ById(id);
        return form == RareCharacters.Unknown && content is [not '[', ..] ? content : form;
    }

    private static string FromCodePoint(string text) =>
        !text.StartsWith("U+", StringComparison.Ordinal) ? text
        : int.TryParse(text.AsSpan(2), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var value) && Rune.IsValid(value) && value > ' '
            ? new Rune(value).ToString()
        : "";

    /// <summary>A form is a character or two; a longer one would let a small file expand without bound.</summary>
    private void Declare(int rank, string form)
    {
        if (_character is not null && form.Length is > 0 and <= 8 && (!_characters.TryGetValue(_character, out var known) || rank < known.Rank))
        {
            _characters[_character] = (rank, form);
        }
    }
}
