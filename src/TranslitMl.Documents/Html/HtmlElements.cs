using System.Collections.Frozen;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using TranslitMl.Formats;
using TranslitMl.Formats.Editions;

namespace TranslitMl.Documents.Html;

/// <summary>What an element does to the text within it. The effects pass to its descendants.</summary>
[Flags]
internal enum Effects
{
    None = 0,

    /// <summary>It is never the work's text: a script, a menu, a reading aid, or an edition's apparatus.</summary>
    LeftOut = 1,

    /// <summary>A browser does not show it, though a script might.</summary>
    Hidden = 2,
    SmallPrint = 4,
    Heading = 8,
    Byline = 16,
    Preface = 32,

    /// <summary>Its line breaks count.</summary>
    Preformatted = 64,

    /// <summary>It is raised or is a link within the page, so a number in it is a footnote's mark.</summary>
    MayBeMark = 128,
    RareCharacter = 256,
}

/// <summary>HTML's elements, and the classes that CBETA, SuttaCentral and Wikisource give them.</summary>
internal static class HtmlElements
{
    private static readonly FrozenSet<string> Blocks = SetOf(
        "address article aside blockquote body caption center dd details dialog div dl dt fieldset figcaption figure "
        + "footer form h1 h2 h3 h4 h5 h6 header hgroup hr html legend li main menu nav ol p pre section summary table "
        + "tbody td textarea tfoot th thead tr ul xmp");

    private static readonly FrozenSet<string> Voids =
        SetOf("area base basefont br col embed frame hr img input link meta param source track wbr");

    private static readonly FrozenSet<string> Attributes = SetOf("id class href hidden style role epub:type");

    private static readonly FrozenDictionary<string, Effects> ByName = Tabulate(
        (Effects.LeftOut, "script style title template noscript noframes noembed iframe svg"),
        (Effects.LeftOut, "nav select button rt rp rtc del"),
        (Effects.SmallPrint, "small"),
        (Effects.Heading, "h1 h2 h3 h4 h5 h6"),
        (Effects.Preformatted, "pre textarea xmp"),
        (Effects.MayBeMark, "sup"));

    // ARIA roles and EPUB types are looked up here too.
    private static readonly FrozenDictionary<string, Effects> ByClass = Tabulate(
        (Effects.LeftOut, "noteAnchor note_star lineInfo gaijiInfo juannum"),
        (Effects.LeftOut, "noteref doc-noteref doc-backlink footnote-back doc-pagebreak navigation"),
        (Effects.LeftOut, "mw-editsection mw-cite-backlink"),
        (Effects.SmallPrint, "doube-line-note double-line-note inline-note interlinear-note t-note warichu"),
        (Effects.Heading, "head juan t-juanname"),
        (Effects.Byline, "byline t-byline"),
        (Effects.Preface, "div-xu preface doc-preface"),
        (Effects.RareCharacter, "gaiji gaijiAnchor"));

    public static bool IsBlock(string name) => Blocks.Contains(name);

    public static bool IsVoid(string name) => Voids.Contains(name);

    public static bool IsOfUse(string attribute) => Attributes.Contains(attribute);

    /// <summary>How the tokenizer must read an element's content, where that is not as markup.</summary>
    public static HtmlParseMode ModeOf(string name) => name switch
    {
        "script" => HtmlParseMode.Script,
        "style" or "xmp" or "iframe" or "noembed" or "noframes" or "noscript" => HtmlParseMode.Rawtext,
        "title" or "textarea" => HtmlParseMode.RCData,
        _ => HtmlParseMode.PCData,
    };

    /// <param name="tag">A start tag.</param>
    /// <param name="isEdition">Whether the page has shown that it is CBETA's or SuttaCentral's.</param>
    public static Effects EffectsOf(HtmlTagToken tag, bool isEdition)
    {
        var effects = ByName.GetValueOrDefault(tag.Name);
        foreach (var attribute in tag.Attributes)
        {
            effects |= attribute.Name switch
            {
                "epub:type" when attribute.Value is "pagebreak" => Effects.LeftOut,
                "class" or "role" or "epub:type" => EffectsOf(tag.Name, attribute.Value.Split(' ')),
                "hidden" => Effects.Hidden,
                "style" when attribute.Value.Replace(" ", "").Contains("display:none") => Effects.Hidden,
                "href" when attribute.Value.Contains('#') => Effects.MayBeMark,
                "id" when attribute.Value is "cbeta-copyright" or "metaarea" => Effects.LeftOut,
                "id" when isEdition && attribute.Value is "back" => Effects.LeftOut,
                _ => Effects.None,
            };
        }

        return isEdition && tag.Name == "footer" ? Effects.LeftOut : effects;
    }

    /// <summary>
    /// The printed line that this tag starts: CBETA's <c>T02n0099_p0001a06</c>, or SuttaCentral's <c>t0001a06</c>.
    /// </summary>
    public static string? FindPrintedLine(HtmlTagToken tag)
    {
        if (tag.Name is not ("a" or "span") || tag.GetAttribute("id") is not { Length: > 0 } id)
        {
            return null;
        }

        if (Taisho.LengthOfLocation(id) == id.Length)
        {
            return id;
        }

        return id[0] == 't' && Taisho.IsLine(id.AsSpan(1)) ? id[1..] : null;
    }

    private static Effects EffectsOf(string name, string[] classes)
    {
        // These words are too common to go by on any other element.
        var isEditionsReference = name == "a" && classes is ["ref", _];
        var isWikiFootnote = name == "sup" && classes.Contains("reference");
        if (isEditionsReference || isWikiFootnote)
        {
            return Effects.LeftOut;
        }

        return classes.Aggregate(Effects.None, (effects, word) => effects | ByClass.GetValueOrDefault(word));
    }

    private static FrozenSet<string> SetOf(string words) => words.Split(' ').ToFrozenSet();

    private static FrozenDictionary<string, Effects> Tabulate(params (Effects Effects, string Words)[] rows) =>
        rows.SelectMany(row => row.Words.Split(' '), (row, word) => KeyValuePair.Create(word, row.Effects))
            .ToFrozenDictionary();
}
