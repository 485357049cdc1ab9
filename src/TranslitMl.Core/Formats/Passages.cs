using TranslitMl.Formats.Editions;

namespace TranslitMl.Formats;

/// <summary>
/// Reads the text of the files that scholars have. The content tells the format: TEI (CBETA's P5 and P5a, and others), CBETA's BM,
/// CBETA text with line heads or <c>[0297b19]</c> marks, Kanripo, a table with a <c>text</c> column, or plain text.
/// </summary>
public static class Passages
{
    private const int LengthToJudgeBy = 1 << 14;

    /// <summary>Streams the passages of a file, or of every file under a folder in the order of their paths.</summary>
    /// <exception cref="InputException">A file cannot be read. This is thrown during enumeration.</exception>
    public static IEnumerable<Passage> Read(string path, ReadingOptions? options = null)
    {
        foreach (var file in Files.Under(path))
        {
            using var input = TextInput.Open(file, options?.Encoding);
            foreach (var passage in Read(input, options))
            {
                yield return passage;
            }
        }
    }

    /// <summary>Streams the passages of <paramref name="stream"/>, and closes it at the end. They can be enumerated once.</summary>
    /// <param name="stream">The bytes of one file.</param>
    /// <param name="name">What to call the file in passages and errors.</param>
    /// <param name="options">Choices other than the defaults.</param>
    /// <exception cref="InputException">The bytes cannot be read. This is thrown during enumeration.</exception>
    public static IEnumerable<Passage> Read(Stream stream, string name, ReadingOptions? options = null)
    {
        using var input = new TextInput(stream, name, options?.Encoding);
        foreach (var passage in Read(input, options))
        {
            yield return passage;
        }
    }

    internal static IEnumerable<Passage> Read(TextInput input, ReadingOptions? options = null, TextFormat? format = null)
    {
        options ??= new ReadingOptions();
        var passages = format is null && FindReader(input, options) is { } reader
            ? reader.Read(new DocumentInput(input), options)
            : ReadAs(format ?? Detect(input), input, options);
        var offset = 0L;
        foreach (var passage in passages)
        {
            // An archive's entries are files of their own, and were numbered as they were read.
            if (passage.File == input.Name)
            {
                passage.Offset = offset;
                offset += CountCodePoints(passage.Text) + 1;
            }

            yield return passage;
        }
    }

    /// <summary>The first of the options' further readers that knows the file's format, if any does.</summary>
    internal static DocumentReader? FindReader(TextInput input, ReadingOptions options)
    {
        var document = new DocumentInput(input);
        return options.Readers.FirstOrDefault(reader => reader.Recognises(document));
    }

    internal static TextFormat Detect(TextInput input)
    {
        var start = input.Preview(LengthToJudgeBy);
        return TeiReader.Recognises(start) ? TextFormat.Tei
            : KanripoReader.Recognises(start) ? TextFormat.Kanripo
            : RareCharacters.IsTable(start) ? TextFormat.RareCharacterTable
            : TextTableReader.Recognises(start) ? TextFormat.Table
            : CbetaTextReader.Detect(start);
    }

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

    private static IEnumerable<Passage> ReadAs(TextFormat format, TextInput input, ReadingOptions options)
    {
        var rare = options.RareCharacters ?? RareCharacters.None;
        return format switch
        {
            TextFormat.Plain => options.JoinLines ? PlainTextReader.ReadJoined(input) : PlainTextReader.ReadLines(input),
            TextFormat.Table => TextTableReader.Read(input),
            TextFormat.RareCharacterTable => [],
            TextFormat.Tei => TeiReader.Read(input, rare),
            TextFormat.Kanripo => new KanripoReader(input, rare).Read(),
            _ => new CbetaTextReader(input, format, rare).Read(),
        };
    }
}

internal enum TextFormat
{
    Plain,
    Table,
    RareCharacterTable,
    Tei,
    Kanripo,
    CbetaBm,
    CbetaLineHeads,
    CbetaParagraphs,
}
