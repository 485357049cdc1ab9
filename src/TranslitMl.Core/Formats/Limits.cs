namespace TranslitMl.Formats;

/// <summary>The bounds on input, far above any real text. docs/formats.md and docs/documents.md state them.</summary>
internal static class Limits
{
    /// <summary>UTF-16 units in one line, one table row, or one paragraph of joined lines.</summary>
    public const int LineLength = 32_000_000;

    /// <summary>Printed lines and notes in one paragraph.</summary>
    public const int ParagraphParts = 2_000_000;

    /// <summary>UTF-16 units in one XML file.</summary>
    public const int XmlLength = 64_000_000;

    /// <summary>
    /// UTF-16 units in one tag, comment or CDATA section. The XML parser takes quadratic time over a tag.
    /// </summary>
    public const int XmlMarkupLength = 1_000_000;

    public const int XmlDepth = 256;

    public const int TableColumns = 16_384;

    /// <summary>Bytes of a zip that cannot be read where it lies, and so is copied to a temporary file.</summary>
    public const int CopiedBytes = 1 << 30;

    public static string TooLarge(string what, long bytes) =>
        FormattableString.Invariant($"{what} is larger than the limit of {bytes >> 20:N0} MiB");

    public static string TooLong(string what, int limit) =>
        FormattableString.Invariant($"{what} is longer than the limit of {limit:N0} characters");

    public static string TooMany(string what, int limit, string parts) =>
        FormattableString.Invariant($"{what} has more than the limit of {limit:N0} {parts}");
}
