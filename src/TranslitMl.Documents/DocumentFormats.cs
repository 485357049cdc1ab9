using TranslitMl.Documents.Archives;
using TranslitMl.Documents.Html;
using TranslitMl.Documents.Office;
using TranslitMl.Formats;

namespace TranslitMl.Documents;

/// <summary>Hands each file to the reader of its format. Core finds this class by its name.</summary>
internal sealed class DocumentFormats : DocumentPackage
{
    public override IEnumerable<Passage> Read(DocumentInput input, ReadingOptions options)
    {
        var text = input.Input;
        if (text.IsZip)
        {
            return ReadZip(text, options);
        }

        return MarkupSignatures.IsHtml(text.Preview(TextInput.LengthToJudgeBy))
            ? new HtmlReader(text, text.Name, options).Read()
            : new JsonReader(text).Read();
    }

    protected override IEnumerable<string> ToLines(TextInput input)
    {
        using var archive = Archive.Open(input);
        var lines = archive.Kind switch
        {
            ArchiveKind.Workbook => WorkbookReader.ReadLines(archive, input),
            ArchiveKind.WordDocument => WordReader.ReadLines(archive, input),
            ArchiveKind.Epub => throw archive.Error("this is an EPUB book, not a list or a table"),
            _ => throw archive.Error("this is a zip archive, not a list or a table; unpack it"),
        };
        foreach (var line in lines)
        {
            yield return line;
        }
    }

    private static IEnumerable<Passage> ReadZip(TextInput input, ReadingOptions options)
    {
        input.OnWarning ??= options.OnWarning;
        using var archive = Archive.Open(input);
        var passages = archive.Kind switch
        {
            ArchiveKind.Workbook => WorkbookReader.ReadPassages(archive, input, options),
            ArchiveKind.WordDocument => WordReader.ReadPassages(archive, input, options),
            ArchiveKind.Epub => EpubReader.Read(archive, options),
            _ => new EntryReader(archive, input, options).Read(),
        };
        foreach (var passage in passages)
        {
            yield return passage;
        }
    }
}
