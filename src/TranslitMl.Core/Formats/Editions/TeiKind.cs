namespace TranslitMl.Formats.Editions;

/// <summary>What an element does to the text as read.</summary>
internal enum TeiKind
{
    /// <summary>The header, and all else outside a body.</summary>
    Outside,

    /// <summary>TEI's <c>text</c>, which may hold a body.</summary>
    Text,

    /// <summary>Left out, with all that it holds.</summary>
    LeftOut,

    /// <summary>Starts and ends a passage.</summary>
    Block,

    /// <summary>Its text is read in place.</summary>
    Inline,

    /// <summary>Not in the tables. It is read as inline.</summary>
    Unknown,

    /// <summary>A note that is part of the printed text.</summary>
    SmallPrint,

    /// <summary>Holds several readings, of which one is taken.</summary>
    Alternatives,

    /// <summary>CBETA's <c>tt</c>, which holds one text in several languages or scripts.</summary>
    Parallel,

    /// <summary>Marks a place, a space, a picture or a lost character.</summary>
    Milestone,

    /// <summary>A rare character.</summary>
    Glyph,

    /// <summary>A footnote that gives the Indic original. It is kept beside the text.</summary>
    Gloss,
}
