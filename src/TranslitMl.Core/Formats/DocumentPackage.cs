namespace TranslitMl.Formats;

/// <summary>
/// The formats that the package TranslitMl.Documents adds. It is found by name, so that referring to it is all that an
/// app has to do, and it is loaded only when such a file is met.
/// </summary>
internal abstract class DocumentPackage : DocumentReader
{
    private const string TypeName = "TranslitMl.Documents.DocumentFormats, TranslitMl.Documents";

    private static readonly Lazy<DocumentPackage?> Installed = new(FindInstalled);

    /// <summary>The package, if the input is HTML, JSON or any kind of zip; otherwise null.</summary>
    /// <exception cref="InputException">The app does not have the package.</exception>
    public static DocumentPackage? FindReader(TextInput input) =>
        NameFormat(input) is { } format ? Require(input, format) : null;

    /// <summary>
    /// The rows of a workbook, or the paragraphs of a Word document, for a reader of lists and tables.
    /// </summary>
    public static IEnumerable<string> ReadLines(TextInput input) => Require(input, NameFormat(input)!).ToLines(input);

    public override bool Recognises(DocumentInput input) => NameFormat(input.Input) is not null;

    /// <inheritdoc cref="ReadLines"/>
    protected abstract IEnumerable<string> ToLines(TextInput input);

    private static DocumentPackage? FindInstalled() =>
        Type.GetType(TypeName) is { } type ? (DocumentPackage?)Activator.CreateInstance(type) : null;

    private static string? NameFormat(TextInput input)
    {
        if (input.IsZip)
        {
            return "a zip, EPUB, docx or xlsx file";
        }

        var start = input.Preview(TextInput.LengthToJudgeBy);
        if (MarkupSignatures.IsHtml(start))
        {
            return "HTML";
        }

        return MarkupSignatures.IsJson(start) ? "JSON" : null;
    }

    private static DocumentPackage Require(TextInput input, string format) =>
        Installed.Value ?? throw new InputException(
            input.Name, null, $"this is {format}, which needs the package TranslitMl.Documents");
}
