namespace TranslitMl.Documents;

/// <summary>The bounds on documents and archives, far above any real one. docs/documents.md states them.</summary>
internal static class DocumentLimits
{
    /// <summary>Entries in an archive and those within it. The canon has about 22,000 fascicles.</summary>
    public const int Entries = 100_000;

    /// <summary>
    /// Bytes in one archive's list of entries, which is held in memory before its entries can be counted.
    /// </summary>
    public const int DirectoryBytes = 32 << 20;

    /// <summary>Bytes in an archive and those within it, once unpacked. The canon in TEI fits.</summary>
    public const long UnpackedBytes = 4L << 30;

    /// <summary>How many times its own size an archive may unpack to. Text and XML pack 3 to 30 times.</summary>
    public const int PackingRatio = 100;

    /// <summary>The size up to which any ratio is allowed.</summary>
    public const int BytesAtAnyRatio = 256 << 20;

    /// <summary>Archives within archives, the outermost included. A docx, xlsx or EPUB is no further level.</summary>
    public const int Nesting = 3;

    /// <summary>Bytes of XML in a sheet or in a Word document's body.</summary>
    public const int PartBytes = 256 << 20;

    /// <summary>Bytes of XML in any other part, whose content may be held in memory.</summary>
    public const int HeldPartBytes = 64 << 20;

    /// <summary>
    /// Bytes in the parts that only say where an Office file's other parts are, which are parsed whole.
    /// </summary>
    public const int RelationshipBytes = 8 << 20;

    /// <summary>
    /// UTF-16 units in an HTML page, or in a sheet's cells, where one string may be repeated cheaply.
    /// </summary>
    public const int TextLength = 64_000_000;

    /// <summary>Elements open at once in HTML. Old pages leave thousands of tags unclosed.</summary>
    public const int HtmlDepth = 100_000;

    public const int JsonDepth = 256;

    /// <summary>Excel's own limit.</summary>
    public const int SheetRows = 1 << 20;

    /// <summary>Excel's own limit, in UTF-16 units.</summary>
    public const int CellLength = 32_767;
}
