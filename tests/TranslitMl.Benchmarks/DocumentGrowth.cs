using System.Text;
using TranslitMl.Datasets;
using TranslitMl.Formats;
using static TranslitMl.Tests.Support.DocumentSamples;

namespace TranslitMl.Benchmarks;

/// <summary>
/// How the time and memory of each reader of documents grow from a long sutra to ten times that, beside the same text
/// as a plain file.
/// </summary>
internal static class DocumentGrowth
{
    private const int UsualLength = 500_000;
    private const int Growth = 10;
    private const int ParagraphLength = 100;
    private const int ParagraphsInFascicle = 100;
    private const int Rounds = 5;

    private static readonly (string Name, Func<string[], byte[]> Write)[] Formats =
    [
        ("HTML", text => Utf8($"<html><body>{ToHtml(text)}")),
        ("EPUB", text => Zip(Epub([.. text.Chunk(ParagraphsInFascicle).Select(ToHtml)]))),
        ("docx", text => Zip(Word(string.Concat(text.Select(ToWord))))),
        ("xlsx", text => Zip(Workbook("", Row("work", "text") + string.Concat(text.Select(line => Row("T", line)))))),
        ("JSON, one line", text => Utf8($"{{{string.Join(',', text.Select((line, n) => $"\"{n}\":\"{line}\""))}}}")),
        ("JSON Lines", text => Utf8(string.Concat(text.Select(line => $"{{\"text\":\"{line}\"}}\n")))),
        ("zip", text => Zip(text.Chunk(ParagraphsInFascicle).Select((lines, n) => ($"{n}.txt", ToPlain(lines))))),
    ];

    public static void Run()
    {
        using var folder = new TemporaryFolder();
        var text = ReadCanon();
        var plain = folder.Write("plain", ToPlain(text));
        Console.WriteLine("| Reader | ns a character | Against plain text | 10× against 1× | MB, 1× | MB, 10× |");
        Console.WriteLine("|---|---|---|---|---|---|");
        foreach (var (name, write) in Formats)
        {
            var small = folder.Write("small", write(text[..(text.Length / Growth)]));
            var large = folder.Write("large", write(text));
            var rounds = Enumerable.Range(0, Rounds)
                .Select(_ => (Small: Time(small, Growth), Large: Time(large, 1), Plain: Time(plain, Growth)))
                .ToList();
            var seconds = rounds.Min(round => round.Large);
            double[] figures =
            [
                seconds * 1e9 / (Growth * UsualLength),
                seconds / rounds.Min(round => round.Plain),
                seconds / rounds.Min(round => round.Small),
                MeasureHeld(small),
                MeasureHeld(large),
            ];
            Console.WriteLine($"| {name} | {string.Join(" | ", figures.Select(Format))} |");
        }
    }

    private static string Format(double figure) => FormattableString.Invariant($"{figure:F1}");

    private static string[] ReadCanon() =>
    [
        .. Passages.Read(Corpora.Open("canon").CanonFiles[0])
            .SelectMany(passage => passage.Text)
            .Where(character => char.IsLetter(character) || character == '。')
            .Take(Growth * UsualLength)
            .Chunk(ParagraphLength)
            .Select(paragraph => new string(paragraph)),
    ];

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] ToPlain(string[] paragraphs) => Utf8(string.Join('\n', paragraphs));

    private static string ToHtml(string[] paragraphs) =>
        string.Concat(paragraphs.Select(text => $"<p class='a'>{text[..3]}<b>{text[3..6]}</b>{text[6..]}</p>\n"));

    private static string ToWord(string text) =>
        $"<p><r><rPr><b/></rPr><t>{text[..3]}</t></r><r><t>{text[3..]}</t></r></p>";

    /// <summary>The mean seconds of processor time, which other work on the machine disturbs least.</summary>
    private static double Time(string path, int readings)
    {
        GC.Collect();
        var start = Environment.CpuUsage.TotalTime;
        for (var reading = 0; reading < readings; reading++)
        {
            if (Passages.Read(path).Sum(passage => passage.Text.Length) % UsualLength != 0)
            {
                throw new InvalidOperationException("The reader lost or added text.");
            }
        }

        return (Environment.CpuUsage.TotalTime - start).TotalSeconds / readings;
    }

    /// <summary>The most live memory that reading adds, sampled at passages 1, 2, 4, 8 and so on.</summary>
    private static double MeasureHeld(string path)
    {
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var peak = Passages.Read(path).Index()
            .Where(passage => int.IsPow2(passage.Index + 1))
            .Max(_ => GC.GetTotalMemory(forceFullCollection: true));
        return Math.Max(0, peak - before) / 1e6;
    }
}
