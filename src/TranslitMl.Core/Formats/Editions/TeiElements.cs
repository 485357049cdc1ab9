using System.Xml;

namespace TranslitMl.Formats.Editions;

/// <summary>
/// Classes the elements that CBETA's P5a schema allows in a body, and the common ones of later TEI. Names are local,
/// since some of CBETA's files declare no namespace.
/// </summary>
internal static class TeiElements
{
    private const string Blocks = """
        ab addrLine address argument back body byline castItem castList cell closer dateline def dialog div div1 div2
        div3 div4 div5 div6 div7 docAuthor docDate docEdition docImprint docTitle dTitle entry entryFree epigraph event
        floatingText form front group head headItem headLabel hom imprimatur item jhead juan l lg list listBibl
        listEvent listNym listOrg listPerson listPlace nym opener org p person personGrp place postscript re row salute
        sense signed sp speaker stage superEntry table text titlePage titlePart trailer u
        """;

    private const string Inlines = """
        abbr add addName affiliation age am analytic author authority availability bibl biblFull biblScope biblStruct
        birth bloc c case cit cl climate colloc corr country damage date death dictScrap distinct distributor district
        edition editor education email emph etym ex expan extent faith fan figure floruit foreign forename formula
        funder gen genName geo geogFeat geogName gloss gram gramGrp hi hyph idno imprint iType jl_byline jl_juan
        jl_title label lang langKnowledge langKnown lbl lem location m measure measureGrp meeting mentioned mod monogr
        mood msDesc msIdentifier name nameLink nationality num number occupation offset orgName orig orth oVar pc per
        persName phr placeName population pos postBox postCode principal pron publisher pubPlace pVar q quote rb ref reg
        region relatedItem repository residence resp respStmt restore roleName rs ruby s said seg series settlement sex
        sic soCalled socecStatus sponsor state street stress subc supplied surname surplus syll t term terrain time
        title tns trait unclear usg w xr yin zi
        """;

    private const string LeftOut = """
        addSpan alt altGrp binaryObject certainty damageSpan del delSpan desc divGen docNumber figDesc fw handShift
        index interp interpGrp join joinGrp lacunaEnd lacunaStart link linkGrp listApp listWit metamark mulu note oRef
        pRef ptr rdg rdgGrp relation relationGrp rt span spanGrp timeline wit witDetail witEnd witStart
        """;

    private static readonly Dictionary<string, TeiKind> Kinds = new TagTable<TeiKind>()
        .Add(TeiKind.Block, Blocks)
        .Add(TeiKind.Inline, Inlines)
        .Add(TeiKind.LeftOut, LeftOut)
        .Add(TeiKind.Milestone, "anchor caesura cb gap gb graphic lb milestone pb space")
        .Add(TeiKind.Alternatives, "app choice subst")
        .Add(TeiKind.Parallel, "tt")
        .Add(TeiKind.SmallPrint, "sg")
        .Add(TeiKind.Glyph, "g")
        .Kinds;

    /// <summary>The kind of the element that <paramref name="xml"/> is on.</summary>
    /// <param name="xml">The reader.</param>
    /// <param name="parent">The kind of the element that holds it.</param>
    /// <param name="hasReading">Whether one of the parent's alternatives has been taken.</param>
    /// <param name="isCbeta">Whether the work has a CBETA number.</param>
    public static TeiKind KindOf(XmlReader xml, TeiKind parent, bool hasReading, bool isCbeta) => parent switch
    {
        TeiKind.Outside => xml.LocalName == "text" ? TeiKind.Text : TeiKind.Outside,
        TeiKind.Text => KindInText(xml.LocalName),
        TeiKind.LeftOut or TeiKind.Glyph or TeiKind.Milestone or TeiKind.Gloss => TeiKind.LeftOut,
        _ when IsFootnote(xml) => IsGloss(xml) ? TeiKind.Gloss : TeiKind.LeftOut,
        TeiKind.Parallel when xml.LocalName == "t" => IsChinese(xml) ? TeiKind.Inline : TeiKind.LeftOut,
        TeiKind.Alternatives => KindOfAlternative(xml.LocalName, hasReading, isCbeta),
        _ => KindInBody(xml),
    };

    /// <summary>
    /// The role of the text in a block, where that of the block round it is <paramref name="outer"/>.
    /// </summary>
    public static PassageRole RoleOf(string name, string? type, PassageRole outer) => name switch
    {
        "head" or "juan" or "jhead" or "trailer" or "dTitle" or "docTitle" => PassageRole.Heading,
        "byline" or "docAuthor" or "signed" => PassageRole.Byline,
        "p" when type is ['h', 'e', 'a', 'd', ..] => PassageRole.Heading,
        "ab" when type is "heading" => PassageRole.Heading,
        "ab" when type is "byline" => PassageRole.Byline,
        "ab" or ['d', 'i', 'v', ..] when type?.Trim() is "xu" or "preface" => PassageRole.Preface,
        "ab" or ['d', 'i', 'v', ..] when type is "w" or "appendix" => PassageRole.Appendix,
        _ => outer,
    };

    /// <summary>
    /// Whether a <c>tt</c> is printed as two lines, one under the other, as CBETA's converters judge it.
    /// </summary>
    public static bool IsSetInTwoLines(XmlReader xml) =>
        xml.GetAttribute("type") is not ("app" or "single-line")
        && xml.GetAttribute("rend") is not ("inline" or "normal")
        && PlaceOf(xml) != "inline";

    /// <summary>Whether the element is a footnote that gives an Indic word.</summary>
    public static bool IsGloss(XmlReader xml) => xml.LocalName is "t" or "foreign" && IsFootnote(xml);

    private static TeiKind KindInText(string name) => name switch
    {
        "body" => TeiKind.Block,
        "group" or "text" => TeiKind.Text,
        _ => TeiKind.Outside,
    };

    private static TeiKind KindOfAlternative(string name, bool hasReading, bool isCbeta) => name switch
    {
        "lb" or "pb" => TeiKind.Milestone,
        "rdgGrp" when !hasReading => TeiKind.Alternatives,
        "lem" => TeiKind.Inline,

        // CBETA's reg is a commoner word for searching, and its converters print the original.
        "orig" when isCbeta => TeiKind.Inline,
        "reg" when isCbeta => TeiKind.LeftOut,
        "sic" or "orig" or "abbr" or "del" or "note" or "wit" or "witDetail" => TeiKind.LeftOut,

        // The correction or the regular form; in an apparatus without a lemma, the first reading.
        _ => hasReading ? TeiKind.LeftOut : TeiKind.Inline,
    };

    private static TeiKind KindInBody(XmlReader xml) => xml.LocalName switch
    {
        "lb" => TeiKind.Milestone,
        "note" => IsPrintedInText(xml) ? TeiKind.SmallPrint : TeiKind.LeftOut,
        "unclear" when xml.IsEmptyElement => TeiKind.Milestone,
        "ref" when xml.GetAttribute("cRef") is not null => TeiKind.LeftOut,
        var name => Kinds.GetValueOrDefault(name, TeiKind.Unknown),
    };

    private static bool IsPrintedInText(XmlReader note) =>
        note.GetAttribute("place") is "inline" or "inline2" or "interlinear"
        || note.GetAttribute("type") == "authorial";

    private static bool IsChinese(XmlReader xml) =>
        xml.GetAttribute("xml:lang") is null or ['z', 'h', ..] or ['l', 'z', 'h', ..];

    // Half of all elements are line breaks, which need no look at their attributes.
    private static bool IsFootnote(XmlReader xml) =>
        xml.HasAttributes && xml.LocalName != "lb" && PlaceOf(xml) is ['f', 'o', 'o', 't', ..];

    private static string? PlaceOf(XmlReader xml) => xml.GetAttribute("place") ?? xml.GetAttribute("cb:place");
}
