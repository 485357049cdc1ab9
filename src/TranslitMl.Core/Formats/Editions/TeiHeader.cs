using System.Globalization;
using System.Text;
using System.Xml;

namespace TranslitMl.Formats.Editions;

/// <summary>What the body needs from the rest of a TEI document: which work this is, and its rare characters.</summary>
internal sealed class TeiHeader(RareCharacters rare)
{
    /// <summary>A form is a character or two; a longer one would let a small file expand without bound.</summary>
    private const int LongestForm = 8;

    private readonly Dictionary<string, (FormKind Kind, string Form)> _characters = [];
    private string _element = "";
    private string? _type;
    private string? _character;
    private string _property = "";

    /// <summary>The forms that a header can give a rare character, best first.</summary>
    private enum FormKind
    {
        Exact,
        NormalUnicode,
        NormalBig5,
    }

    /// <summary>The volume and work, such as <c>T09n0262</c>.</summary>
    public string? Work { get; private set; }

    /// <summary>The first title, less the edition and number that CBETA puts before it.</summary>
    public string? Title { get; private set; }

    /// <summary>The first author.</summary>
    public string? Byline { get; private set; }

    public void StartElement(XmlReader xml)
    {
        _element = xml.LocalName;
        _type = xml.GetAttribute("type");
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
            case "title" when Title is null && text.Length > 0:
                Title = text.Split("No. ", 2) is [_, var numbered] ? numbered.Split(' ', 2)[^1] : text;
                break;
            case "author" when Byline is null && text.Length > 0:
                Byline = text;
                break;
            case "idno" when Work is null && Taisho.IsWork(text):
                Work = text;
                break;
            case "localName" when text.Length > 0:
                _property = text;
                break;
            case "mapping" when _type?.ToUpperInvariant() is "UNICODE" or "STANDARD":
                Declare(FormKind.Exact, FromCodePoint(text));
                break;
            case "mapping" when _type is "normal_unicode":
                Declare(FormKind.NormalUnicode, FromCodePoint(text));
                break;
            case "value" when _property == "normalized form":
                Declare(FormKind.NormalBig5, text);
                break;
        }
    }

    /// <summary>Whether a break with this <c>ed</c> is the work's own; CBETA gives other editions' lines too.</summary>
    public bool IsOwnEdition(string? editions)
    {
        if (editions is null || Work is null)
        {
            return true;
        }

        var names = editions.AsSpan();
        foreach (var name in names.Split(' '))
        {
            if (Work.AsSpan().StartsWith(names[name].TrimStart('#')))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The best form of a rare character: the element's own content unless that is for private use, then the header's,
    /// then the table's.
    /// </summary>
    public string Resolve(string id, string content)
    {
        var isComposition = content is ['[', ..];
        if (content.Length > 0 && !isComposition && !IsPrivateUse(content))
        {
            return content;
        }

        var form = _characters.TryGetValue(id, out var declared) ? declared.Form : rare.ById(id);
        if (form != RareCharacters.Unknown || content.Length == 0)
        {
            return form;
        }

        return isComposition ? rare.ByComposition(content) : content;
    }

    private static bool IsPrivateUse(string text) =>
        Rune.GetUnicodeCategory(Rune.GetRuneAt(text, 0)) == UnicodeCategory.PrivateUse;

    private static string FromCodePoint(string text)
    {
        if (!text.StartsWith("U+", StringComparison.Ordinal))
        {
            return text;
        }

        var isNumber = int.TryParse(text[2..], NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var code);
        return isNumber && Rune.IsValid(code) && code > ' ' ? new Rune(code).ToString() : "";
    }

    private void Declare(FormKind kind, string form)
    {
        if (_character is null || form.Length is 0 or > LongestForm)
        {
            return;
        }

        if (!_characters.TryGetValue(_character, out var known) || kind < known.Kind)
        {
            _characters[_character] = (kind, form);
        }
    }
}
