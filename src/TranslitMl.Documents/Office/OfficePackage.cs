using System.Xml;
using DocumentFormat.OpenXml.Packaging;
using TranslitMl.Documents.Archives;
using TranslitMl.Formats;

namespace TranslitMl.Documents.Office;

/// <summary>
/// Finds the parts of an Office file, with the Open XML SDK. Their content is then streamed within our limits, since
/// the SDK's trees take many times a part's size in memory and overflow the stack on deep nesting.
/// </summary>
internal static class OfficePackage
{
    public static WordParts FindWordParts(Archive archive) => Open(archive, () =>
    {
        using var document = WordprocessingDocument.Open(archive.Bytes, isEditable: false);
        var main = document.MainDocumentPart ?? throw archive.Error("the Word document has no body");
        OpenXmlPart?[] notes = [main.FootnotesPart, main.EndnotesPart];
        return new WordParts(
            EntryOf(archive, main),
            main.StyleDefinitionsPart is { } styles ? EntryOf(archive, styles) : null,
            [.. notes.OfType<OpenXmlPart>().Select(part => EntryOf(archive, part))]);
    });

    public static WorkbookParts FindWorkbookParts(Archive archive) => Open(archive, () =>
    {
        using var document = SpreadsheetDocument.Open(archive.Bytes, isEditable: false);
        var main = document.WorkbookPart ?? throw archive.Error("the workbook has no list of sheets");
        var sheets = main.Parts.Where(part => part.OpenXmlPart is WorksheetPart);
        return new WorkbookParts(
            EntryOf(archive, main),
            main.SharedStringTablePart is { } strings ? EntryOf(archive, strings) : null,
            sheets.ToDictionary(part => part.RelationshipId, part => EntryOf(archive, part.OpenXmlPart)));
    });

    private static T Open<T>(Archive archive, Func<T> findParts)
    {
        var relationships = archive.Entries.Where(entry =>
            entry.Name.EndsWith(".rels", StringComparison.OrdinalIgnoreCase) || entry.Name.StartsWith('['));
        if (relationships.Sum(entry => entry.Zipped.Length) > DocumentLimits.RelationshipBytes)
        {
            throw archive.Error(Limits.TooLarge("the list of the document's parts", DocumentLimits.RelationshipBytes));
        }

        try
        {
            return findParts();
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            throw new InputException(archive.Name, null, $"the Office file is damaged ({fault.Message})", fault);
        }
    }

    private static bool IsDamage(Exception fault) =>
        EntryStream.IsDamage(fault)
        || fault is OpenXmlPackageException or FormatException or XmlException or InvalidOperationException;

    // A part's name is an address, in which letter case does not count.
    private static ArchiveEntry EntryOf(Archive archive, OpenXmlPart part)
    {
        var name = part.Uri.OriginalString.TrimStart('/');
        return archive.Find(name)
            ?? archive.Entries.FirstOrDefault(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? archive.Require(Uri.UnescapeDataString(name));
    }
}

internal sealed record WordParts(ArchiveEntry Body, ArchiveEntry? Styles, ArchiveEntry[] Notes);

/// <param name="Workbook">The list of sheets.</param>
/// <param name="Strings">The strings that cells share.</param>
/// <param name="Sheets">By the ids that the list knows them by.</param>
internal sealed record WorkbookParts(
    ArchiveEntry Workbook, ArchiveEntry? Strings, Dictionary<string, ArchiveEntry> Sheets);
