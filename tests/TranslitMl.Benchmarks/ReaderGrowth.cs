using System.Diagnostics;
using System.Text;
using TranslitMl.Formats;

namespace TranslitMl.Benchmarks;

/// <summary>How each reader's time and memory grow from a long sutra to ten times that, beside <see cref="File.ReadLines(string)"/> on the same file.</summary>
internal static class ReaderGrowth
{
    private const int UsualLength = 500_000;
    private const int LineLength = 17;

    private static readonly Reader[] Readers =
    [
        new("Plain text", "", (line, _) => $"{line}\n"),
        new("Plain text, UTF-16", "", (line, _) => $"{line}\r\n") { Encoding = Encoding.Unicode },
        new("Plain text, GB18030", "", (line, _) => $"{line}\r\n") { Encoding = Encodings.Gb18030 },
        new("Joined lines", "", (line, _) => $"{line}\n") { Read = path => Passages.Read(path, new ReadingOptions { JoinLines = true }) },
        new("TEI", "<TEI xml:id='T02n0099'><text><body><p>", (line, n) => $"<lb n='{Page(n)}'/>{line}<note>注</note>{(n % 20 == 0 ? "</p><p>" : "")}\n", "</p></body></text></TEI>"),
        new("BM", "", (line, n) => $"T02n0099_p{Page(n)}{(n % 20 == 0 ? 'P' : '_')}##{line}[01]\n"),
        new("Line heads", "", (line, n) => $"T02n0099_p{Page(n)}(00)║{line}\n"),
        new("CBETA web text", "", (line, n) => n % 20 == 0 ? $"\n\n[{Page(n)}] {line}" : line),
        new("Kanripo", "#+PROPERTY: CBETA_ID T02n0099\n", (line, n) => $"{(n % 29 == 0 ? $"<pb:KR6a0099_T_001-{Page(n)[..5]}>" : "")}{line}¶\n{(n % 20 == 0 ? "\n" : "")}"),
        new("Table, tabs", "work\tline\ttext", (line, n) => n % 20 == 0 ? $"\nT0099\t{Page(n)}\t{line}" : line),
        new("Table, commas", "work,line,text", (line, n) => n % 20 == 0 ? $"\nT0099,{Page(n)},{line}" : line),
        new("Word list", "", (line, n) => $"{line}{n}\n") { Read = path => WordList.Read(path) },
        new("Marked text", "", (line, _) => $"[{line[..3]}]{line[3..]}\n") { Read = path => LabelledText.ReadMarked(path) },
        new("Segmented text", "", (line, _) => $"{string.Join(' ', line.Chunk(2).Select(word => new string(word)))}\n") { Read = path => LabelledText.ReadSegmented(path) },
    ];

    public static void Run()
    {
        using var folder = new TemporaryFolder();
        var lines = Passages.Read(Repository.Shared("data/canon/translations.tsv.gz")).SelectMany(passage => passage.Text)
            .Where(character => !char.IsSurrogate(character) && !char.IsAscii(character)).Take(10 * UsualLength)
            .Chunk(LineLength).Select(line => new string(line)).SkipLast(1).ToList();
        Console.WriteLine("| Reader | ns a character | Time against `File.ReadLines` | Time, 10× against 1× | MB held, 1× | MB held, 10× |\n|---|---|---|---|---|---|");
        foreach (var reader in Readers)
        {
            var (small, large) = (Write(folder, reader, lines[..(lines.Count / 10)]), Write(folder, reader, lines));
            var (seconds, smallSeconds, peerSeconds) = (double.MaxValue, double.MaxValue, double.MaxValue);
            for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 4;)
            {
                seconds = Math.Min(seconds, Time(() => reader.Read(large), 1));
                smallSeconds = Math.Min(smallSeconds, Time(() => reader.Read(small), 10));
                peerSeconds = Math.Min(peerSeconds, Time(() => File.ReadLines(large, reader.Encoding), 1));
            }

            Console.WriteLine(FormattableString.Invariant(
                $"| {reader.Name} | {seconds * 1e8 / UsualLength:F1} | {seconds / peerSeconds:F1} | {seconds / smallSeconds:F1} | {Held(reader, small):F1} | {Held(reader, large):F1} |"));
        }
    }

    private static string Page(int line) => FormattableString.Invariant($"{line / 87:0000}{(char)('a' + (line / 29 % 3))}{(line % 29) + 1:00}");

    private static string Write(TemporaryFolder folder, Reader reader, List<string> lines) =>
        folder.Write($"{lines.Count}.txt", reader.Encoding.GetBytes(reader.Opening + string.Concat(lines.Select(reader.Line)) + reader.Closing));

    /// <summary>The mean of some readings whose results are kept to the end, so that small and large files load the collector alike.</summary>
    private static double Time(Func<IEnumerable<object>> read, int readings)
    {
        GC.Collect();
        var clock = Stopwatch.StartNew();
        Enumerable.Range(0, readings).Select(_ => read()).ToList().ForEach(items => _ = items.Count());
        return clock.Elapsed.TotalSeconds / readings;
    }

    /// <summary>The most live memory that reading adds, sampled at items 1, 2, 4, 8 and so on.</summary>
    private static double Held(Reader reader, string path)
    {
        var peak = 0L;
        var sampler = new Thread(() => peak = reader.Read(path).Index().Where(item => int.IsPow2(item.Index + 1)).Max(_ => GC.GetTotalMemory(forceFullCollection: true)));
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
