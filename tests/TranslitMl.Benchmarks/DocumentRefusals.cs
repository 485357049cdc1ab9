using System.IO.Compression;
using System.Text;
using static TranslitMl.Tests.Support.DocumentSamples;

namespace TranslitMl.Benchmarks;

/// <summary>
/// How soon the tool refuses documents past each limit, with its heap capped at 768 MB to keep the process under 1 GB.
/// </summary>
internal static class DocumentRefusals
{
    private const int Million = 1_000_000;

    /// <summary>In a sample's part, this stands for the unit that is repeated.</summary>
    private const string Filler = "{filler}";

    public static void Run()
    {
        using var folder = new TemporaryFolder();
        var path = folder.File("input");
        var longString = $"<si><t>{new string('a', 30_000)}</t></si>";
        (string Name, Action<Stream> Write)[] inputs =
        [
            ("A zip of 200,000 entries", file => WriteEmptyEntries(file, 200_000)),
            ("A zip of a million entries", file => WriteEmptyEntries(file, Million)),
            ("A zip that unpacks to 5 GB", file => WriteZip(file, [("a", Filler)], "aaaa\n", 1000 * Million)),
            ("A zip of 100 zips of 200 MB", file => WriteCopies(
                file, zip => WriteZip(zip, [("a", Filler)], "a\n", 100 * Million))),
            ("A zip of 100 gzips of 200 MB", file => WriteCopies(
                file, gzip => WriteGzip(gzip, "", "a\n", 100 * Million))),
            ("Zips nested 100 deep", WriteNested),
            ("A page of 200 million characters", file => WriteGzip(file, "<html>", "佛", 200 * Million)),
            ("A page nested 10 million deep", file => WriteGzip(file, "<html>", "<div>", 10 * Million)),
            ("A JSON string of 200 million characters", file => WriteGzip(file, "{\"a\":\"", "佛", 200 * Million)),
            ("JSON nested 10 million deep", file => WriteGzip(file, "[\"a\",", "[", 10 * Million)),
            ("A docx paragraph of 200 million characters", file => WriteZip(
                file, Word($"<p><r><t>{Filler}"), "a", 200 * Million)),
            ("A docx nested 10 million deep", file => WriteZip(file, Word(Filler), "<p>", 10 * Million)),
            ("An xlsx with 200 MB of strings", file => WriteZip(file, Workbook(Filler, ""), "<si/>", 40 * Million)),
            ("An xlsx cell of a million runs", file => WriteZip(
                file, Workbook("", $"<row><c><is>{Filler}"), $"<t>{new string('a', 200)}</t>", Million)),
            ("An xlsx row that repeats a long string", file => WriteZip(
                file, Workbook(longString, $"<row>{Filler}</row>"), "<c t='s'><v>0</v></c>", 16_000)),
        ];
        Console.WriteLine("| Input | Seconds | Refusal |\n|---|---|---|");
        foreach (var (name, write) in inputs)
        {
            using (var file = File.Create(path))
            {
                write(file);
            }

            Refuse(name, path);
        }
    }

    private static void Refuse(string input, string path)
    {
        const string Command = "DOTNET_GCHeapHardLimit=0x30000000 \"$1\" extract \"$2\" 2> \"$3\"; test $? = 1";
        var log = path + ".log";
        var seconds = ProcessorTime.OfShell(Command, Processes.Translit, path, log);
        var error = File.ReadAllText(log).Trim();
        if (!error.Contains("limit", StringComparison.Ordinal))
        {
            throw new InvalidOperationException($"{input} was not refused by a limit: {error}");
        }

        Console.WriteLine(FormattableString.Invariant($"| {input} | {seconds:F1} | {error.Split(": ")[^1]} |"));
    }

    private static void WriteFilled(Stream output, string text, string unit, int count)
    {
        const int UnitsInBlock = 1000;
        var pieces = text.Split(Filler);
        output.Write(Encoding.UTF8.GetBytes(pieces[0]));
        if (pieces is [_, var closing])
        {
            var block = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(unit, UnitsInBlock)));
            for (var written = 0; written < count; written += UnitsInBlock)
            {
                output.Write(block);
            }

            output.Write(Encoding.UTF8.GetBytes(closing));
        }
    }

    private static void WriteGzip(Stream output, string opening, string unit, int count)
    {
        using var gzip = new GZipStream(output, CompressionLevel.Fastest, leaveOpen: true);
        WriteFilled(gzip, opening + Filler, unit, count);
    }

    private static void WriteZip(Stream output, (string Name, string Text)[] parts, string unit, int count)
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var (name, text) in parts)
        {
            using var entry = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
            WriteFilled(entry, text, unit, count);
        }
    }

    private static void WriteEmptyEntries(Stream output, int count) =>
        output.Write(Zip(Enumerable.Range(0, count).Select(number => ($"{number}", Array.Empty<byte>()))));

    private static void WriteCopies(Stream output, Action<Stream> writeOne)
    {
        using var one = new MemoryStream();
        writeOne(one);
        output.Write(Zip(Enumerable.Range(0, 100).Select(number => ($"{number}", one.ToArray()))));
    }

    private static void WriteNested(Stream output) =>
        output.Write(Enumerable.Range(0, 100).Aggregate("佛"u8.ToArray(), (inner, _) => Zip([("inner.zip", inner)])));
}
