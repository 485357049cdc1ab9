using TranslitMl.Formats.Editions;

namespace TranslitMl.Formats;

/// <summary>
/// Reads the text of the files that scholars have. The content tells the format: TEI (CBETA's P5 and P5a, and others),
/// CBETA's BM and text formats, SAT, Kanripo, Wikisource's markup, a table with a <c>text</c> column, or plain text.
/// </summary>
/// <example>
/// <code>
/// var options = new ReadingOptions { OnWarning = Console.Error.WriteLine };
/// foreach (var passage in Passages.Read("T09n0262.xml", options))
///     Console.WriteLine($"{passage.Location} {passage.Role} {passage.Text}");
/// </code>
/// </example>
public static class Passages
{
    /// <summary>Streams the passages of a file, or of every file under a folder in the order of paths.</summary>
    /// <exception cref="InputException">A file cannot be read. This is thrown during enumeration.</exception>
    public static IEnumerable<Passage> Read(string path, ReadingOptions? options = null)
    {
        foreach (var file in Files.Under(path))
        {
            using var input = TextInput.Open(file, options);
            foreach (var passage in Read(input, options))
            {
                yield return passage;
            }
        }
    }

    /// <summary>Streams the passages of a stream, and closes it at the end. They can be enumerated once.</summary>
    /// <param name="stream">The bytes of one file.</param>
    /// <param name="name">What to call the file in passages and errors.</param>
    /// <param name="options">Choices other than the defaults.</param>
    /// <exception cref="InputException">The bytes cannot be read. This is thrown during enumeration.</exception>
    public static IEnumerable<Passage> Read(Stream stream, string name, ReadingOptions? options = null)
    {
        using var input = new TextInput(stream, name, options?.Encoding) { OnWarning = options?.OnWarning };
        foreach (var passage in Read(input, options))
        {
            yield return passage;
        }
    }

    internal static IEnumerable<Passage> Read(
        TextInput input, ReadingOptions? options = null, TextFormat? format = null)
    {
        options ??= new ReadingOptions();
        var reader = format is null ? FindReader(input, options) : null;
        format ??= reader is null ? Detect(input) : TextFormat.Document;
        var passages = reader?.Read(new DocumentInput(input), options) ?? ReadAs(format.Value, input, options);
        var isPlain = format == TextFormat.Plain;
        var check = options.OnWarning is null ? null : new TextCheck(input.Name, options, isPlain);
        var expectsText = format is not (TextFormat.Plain or TextFormat.RareCharacterTable);
        var offset = 0L;
        foreach (var passage in passages)
        {
            if (passage.File == input.Name)
            {
                passage.Offset = offset;
                offset += CountCodePoints(passage.Text) + 1;
                check?.Add(passage);
            }
            else
            {
                // An archive's entries are files of their own, and were numbered and checked as they were read.
                expectsText = false;
            }

            yield return passage;
        }

        check?.Finish(expectsText);
    }

    /// <summary>The first of the options' further readers that knows the file's format, if any does.</summary>
    internal static DocumentReader? FindReader(TextInput input, ReadingOptions options)
    {
        var document = new DocumentInput(input);
        return options.Readers.FirstOrDefault(reader => reader.Recognises(document))
            ?? DocumentPackage.FindReader(input);
    }

    internal static TextFormat Detect(TextInput input) => input.Preview(TextInput.LengthToJudgeBy) switch
    {
        var start when TeiReader.Recognises(start) => TextFormat.Tei,
        var start when KanripoReader.Recognises(start) => TextFormat.Kanripo,
        var start when RareCharacters.IsTable(start) => TextFormat.RareCharacterTable,
        var start when TextTableReader.Recognises(start) => TextFormat.Table,
        var start => DetectByLines(start),
    };

    internal static int CountCodePoints(ReadOnlySpan<char> text)
    {
        var count = text.Length;
        while (text.IndexOfAnyInRange('\uDC00', '\uDFFF') is >= 0 and var secondHalf)
        {
            count--;
            text = text[(secondHalf + 1)..];
        }

        return count;
    }

    private static TextFormat DetectByLines(ReadOnlySpan<char> start)
    {
        var hasCbetaParagraphs = false;
        foreach (var line in start.EnumerateLines())
        {
            var referenceLength = Taisho.LengthOfLocation(line);
            if (referenceLength > 0 && LineHeadReader.LengthOfBar(line[referenceLength..]) > 0)
            {
                return TextFormat.CbetaLineHeads;
            }

            if (referenceLength > 0 && BmReader.HasFlags(line[referenceLength..]))
            {
                return TextFormat.CbetaBm;
            }

            if (SatReader.IsOwnLine(line))
            {
                return TextFormat.Sat;
            }

            // The formats above may open with the same notice.
            hasCbetaParagraphs |= CbetaTextReader.IsOwnLine(line);
        }

        if (hasCbetaParagraphs)
        {
            return TextFormat.CbetaParagraphs;
        }

        return WikiTextReader.Recognises(start) ? TextFormat.WikiText : TextFormat.Plain;
    }

    private static IEnumerable<Passage> ReadAs(TextFormat format, TextInput input, ReadingOptions options) =>
        format switch
        {
            TextFormat.Table => TextTableReader.Read(input),
            TextFormat.RareCharacterTable => [],
            TextFormat.Tei => TeiReader.Read(input, options),
            TextFormat.Kanripo => new KanripoReader(input, options).Read(),
            TextFormat.CbetaBm => new BmReader(input, options).Read(),
            TextFormat.CbetaLineHeads => new LineHeadReader(input, options).Read(),
            TextFormat.CbetaParagraphs => new CbetaTextReader(input, options).Read(),
            TextFormat.Sat => new SatReader(input, options).Read(),
            TextFormat.WikiText => new WikiTextReader(input, options).Read(),
            _ when options.JoinLines => PlainTextReader.ReadJoined(input, options),
            _ => PlainTextReader.ReadLines(input, options),
        };
}
