using System.Xml;

namespace TranslitMl.Formats.Editions;

/// <summary>What an element does to the text as read.</summary>
internal enum TeiRole
{
    /// <summary>The header, and all else outside a body.</summary>
    Outside,

    /// <summary>TEI's <c>text</c>, which may hold a body.</summary>
    Text,

    /// <summary>Left out, with all that it holds.</summary>
    Skipped,

    /// <summary>Starts and ends a passage.</summary>
    Block,

    Inline,

    /// <summary>A note that is part of the printed text.</summary>
    SmallPrint,

    /// <summary>Holds several readings, of which one is taken.</summary>
    Alternatives,

    /// <summary>Marks a place, a space or a lost character.</summary>
    Milestone,

    /// <summary>A rare character.</summary>
    Glyph,
}

internal static class TeiRoles
{
    /// <summary>The role of the element that <paramref name="xml"/> is on. Names are local, since some of CBETA's files declare no namespace.</summary>
    public static TeiRole Of(XmlReader xml, TeiRole parent, bool parentHasReading) => parent switch
    {
        TeiRole.Outside => xml.LocalName == "text" ? TeiRole.Text : TeiRole.Outside,
        TeiRole.Text => xml.LocalName switch { "body" => TeiRole.Block, "group" or "text" => TeiRole.Text, _ => TeiRole.Outside },
        TeiRole.Skipped or TeiRole.Glyph or TeiRole.Milestone => TeiRole.Skipped,
        _ when IsFootnote(xml) => TeiRole.Skipped,
        TeiRole.Alternatives => OfAlternative(xml, parentHasReading),
        _ => OfText(xml),
    };

    private static TeiRole OfAlternative(XmlReader xml, bool hasReading) => xml.LocalName switch
    {
        "lb" or "pb" => TeiRole.Milestone,
        "rdgGrp" when !hasReading => TeiRole.Alternatives,
        "t" => xml.GetAttribute("xml:lang") is null or ['z', 'h', ..] or ['l', 'z', 'h', ..] ? TeiRole.Inline : TeiRole.Skipped,
        "lem" => TeiRole.Inline,
        "sic" or "orig" or "abbr" or "del" or "note" or "wit" or "witDetail" => TeiRole.Skipped,

        // The correction or the regular form; in an apparatus without a lemma, the first reading.
        _ => hasReading ? TeiRole.Skipped : TeiRole.Inline,
    };

    private static TeiRole OfText(XmlReader xml) => xml.LocalName switch
    {
        "lb" or "pb" or "cb" or "anchor" or "milestone" or "caesura" or "space" or "gap" => TeiRole.Milestone,
        "unclear" when xml.IsEmptyElement => TeiRole.Milestone,
        "note" => xml.GetAttribute("place") is "inline" or "inline2" or "interlinear" ? TeiRole.SmallPrint : TeiRole.Skipped,
        "app" or "choice" or "tt" or "subst" => TeiRole.Alternatives,
        "g" => TeiRole.Glyph,
        "rdg" or "mulu" or "docNumber" or "fw" or "del" or "figDesc" or "index" or "rt" or "desc" or "listApp" => TeiRole.Skipped,
        "ref" when xml.GetAttribute("cRef") is not null => TeiRole.Skipped,
        "p" or "ab" or "head" or "l" or "lg" or "div" or "div1" or "div2" or "div3" or "div4" or "byline" or "juan" or "jhead" or "item" or "list"
            or "cell" or "row" or "entry" or "form" or "def" or "trailer" or "sp" or "speaker" or "opener" or "closer" or "dateline" or "signed" => TeiRole.Block,
        _ => TeiRole.Inline,
    };

    private static bool IsFootnote(XmlReader xml) =>
        xml.HasAttributes && (xml.GetAttribute("place") ?? xml.GetAttribute("cb:place"))?.StartsWith("foot", StringComparison.Ordinal) == true;
}
