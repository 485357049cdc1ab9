using System.Globalization;
using System.Text;
using TranslitMl.Datasets;
using TranslitMl.Formats;

namespace TranslitMl.Benchmarks;

/// <summary>
/// How each reader's time and memory grow from a long sutra to ten times that, beside
/// <see cref="File.ReadLines(string)"/> on the same file.
/// </summary>
internal static class ReaderGrowth
{
    private const int UsualLength = 500_000;
    private const int Growth = 10;
    private const int LineLength = 17;
    private const int LinesInParagraph = 20;
    private const int LinesInColumn = 29;
    private const int ColumnsInPage = 3;
    private const int SecondsForEach = 4;

    private static readonly Reader[] Readers =
    [
        new("Plain text", "", (line, _) => $"{line}\n"),
        new("Plain text, UTF-16", "", (line, _) => $"{line}\r\n") { Encoding = Encoding.Unicode },
        new("Plain text, GB18030", "", (line, _) => $"{line}\r\n") { Encoding = Encodings.Gb18030 },
        new("Joined lines", "", (line, _) => $"{line}\n")
        {
            Read = path => Passages.Read(path, new ReadingOptions { JoinLines = true }),
        },
        new("Pasted text", "", (line, n) => $"{Between(n, "\n")}{line[..3]}[1]{line[3..]}"),
        new(
            "TEI",
            "<TEI xml:id='T02n0099'><text><body><p>",
            (line, n) => $"<lb n='{Page(n)}'/>{line}<note>注</note>{Between(n, "</p><p>")}\n",
            "</p></body></text></TEI>"),
        new("BM", "", (line, n) => $"T02n0099_p{Page(n)}{Between(n, "P").PadLeft(1, '_')}##{line}[01]\n"),
        new("Line heads", "", (line, n) => $"T02n0099_p{Page(n)}(00)║{line}\n"),
        new("CBETA web text", "", (line, n) => Between(n, $"\n\n[{Page(n)}] ") + line),
        new("CBETA download", "#【經文資訊】\n", (line, n) => $"{Between(n, "\n\n    [1] 注\n\n")}{line}[1]"),
        new("SAT", "", (line, n) => $"T0099_.02.{Page(n)}: {line}\n"),
        new("Kanripo", "#+PROPERTY: CBETA_ID T02n0099\n", (line, n) => $"{PageBreak(n)}{line}¶\n{Between(n, "\n")}"),
        new("Kanripo, a printed book", "", (line, n) => $"{PageBreak(n)}　{line}¶\n{Between(n, "終¶\n")}"),
        new("Wikisource", "{{header}}", (line, n) => $"{Between(n, "\n\n")}[[{line[..3]}]]{line[3..]}"),
        new("Table, tabs", "work\tline\ttext", (line, n) => Between(n, $"\nT0099\t{Page(n)}\t") + line),
        new("Table, commas", "work,line,text", (line, n) => Between(n, $"\nT0099,{Page(n)},") + line),
        new("Word list", "", (line, n) => $"{line}{n}\n") { Read = path => WordList.Read(path) },
        new("Marked text", "", (line, _) => $"[{line[..3]}]{line[3..]}\n")
        {
            Read = path => LabelledText.ReadMarked(path),
        },
        new("Segmented text", "", (line, _) => $"{string.Join(' ', line.Chunk(2).Select(word => new string(word)))}\n")
        {
            Read = path => LabelledText.ReadSegmented(path),
        },
    ];

    public static void Run()
    {
        using var folder = new TemporaryFolder();
        var lines = Passages.Read(Corpora.Open("canon").CanonFiles[0])
            .SelectMany(passage => passage.Text)
            .Where(character => !char.IsSurrogate(character) && !char.IsAscii(character))
            .Take(Growth * UsualLength)
            .Chunk(LineLength)
            .Select(line => new string(line))
            .SkipLast(1)
            .ToList();
        Console.WriteLine("| Reader | ns a character | Time against `File.ReadLines` | Time, 10× against 1× "
            + "| MB held, 1× | MB held, 10× |\n|---|---|---|---|---|---|");
        foreach (var reader in Readers)
        {
            Measure(reader, Write(folder, reader, lines[..(lines.Count / Growth)]), Write(folder, reader, lines));
        }
    }

    private static void Measure(Reader reader, string small, string large)
    {
        var seconds = double.MaxValue;
        var smallSeconds = double.MaxValue;
        var peerSeconds = double.MaxValue;
        var start = Environment.CpuUsage.TotalTime;
        while ((Environment.CpuUsage.TotalTime - start).TotalSeconds < SecondsForEach)
        {
            seconds = Math.Min(seconds, Time(() => reader.Read(large), 1));
            smallSeconds = Math.Min(smallSeconds, Time(() => reader.Read(small), Growth));
            peerSeconds = Math.Min(peerSeconds, Time(() => File.ReadLines(large, reader.Encoding), 1));
        }

        double[] figures =
        [
            seconds * 1e9 / (Growth * UsualLength), seconds / peerSeconds, seconds / smallSeconds,
            Held(reader, small), Held(reader, large),
        ];
        var cells = figures.Select(figure => figure.ToString("F1", CultureInfo.InvariantCulture));
        Console.WriteLine($"| {reader.Name} | {string.Join(" | ", cells)} |");
    }

    /// <summary>The markup if the line starts a paragraph, and otherwise nothing.</summary>
    private static string Between(int line, string markup) => line % LinesInParagraph == 0 ? markup : "";

    private static string PageBreak(int line) =>
        line % LinesInColumn == 0 ? $"<pb:KR6a0099_T_001-{Page(line)[..^2]}>" : "";

    private static string Page(int line)
    {
        var column = line / LinesInColumn;
        var letter = (char)('a' + (column % ColumnsInPage));
        return FormattableString.Invariant($"{column / ColumnsInPage:0000}{letter}{(line % LinesInColumn) + 1:00}");
    }

    private static string Write(TemporaryFolder folder, Reader reader, List<string> lines)
    {
        var text = reader.Opening + string.Concat(lines.Select(reader.Line)) + reader.Closing;
        return folder.Write($"{lines.Count}.txt", reader.Encoding.GetBytes(text));
    }

    /// <summary>
    /// The mean CPU time of some readings whose results are kept to the end, so that small and large files load the
    /// collector alike.
    /// </summary>
    private static double Time(Func<IEnumerable<object>> read, int readings)
    {
        GC.Collect();
        var start = Environment.CpuUsage.TotalTime;
        Enumerable.Range(0, readings).Select(_ => read()).ToList().ForEach(items => _ = items.Count());
        return (Environment.CpuUsage.TotalTime - start).TotalSeconds / readings;
    }

    /// <summary>The most live memory that reading adds, sampled at items 1, 2, 4, 8 and so on.</summary>
    private static double Held(Reader reader, string path)
    {
        var peak = 0L;
        var sampler = new Thread(() => peak = reader.Read(path).Index()
            .Where(item => int.IsPow2(item.Index + 1))
            .Max(_ => GC.GetTotalMemory(forceFullCollection: true)));
        sampler.Start();
        sampler.Join();
        return (peak - GC.GetTotalMemory(forceFullCollection: true)) / 1e6;
    }

    private sealed record Reader(string Name, string Opening, Func<string, int, string> Line, string Closing = "")
    {
        public Encoding Encoding { get; init; } = Encodings.Utf8;

        public Func<string, IEnumerable<object>> Read { get; init; } = path => Passages.Read(path);
    }
}
