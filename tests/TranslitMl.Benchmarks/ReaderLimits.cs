using System.Diagnostics;
using System.IO.Compression;

namespace TranslitMl.Benchmarks;

/// <summary>
/// How soon the tool refuses input past each limit, with its heap capped at 768 MB to keep the process under 1 GB.
/// </summary>
internal static class ReaderLimits
{
    private const string Body = "<TEI><text><body><p>";

    public static void Run()
    {
        using var folder = new TemporaryFolder();
        Console.WriteLine("| Input | Seconds | Refusal |\n|---|---|---|");
        Refuse("A line of 200 million characters", Write(folder, "", "佛", 200_000_000));
        Refuse("A quoted cell that never closes", Write(folder, "work,text\na,\"", "佛佛佛佛佛佛佛\n", 20_000_000));
        Refuse("A row of 20 million cells", Write(folder, "work\ttext\n", "\t", 20_000_000));
        Refuse("A paragraph of 10 million notes", Write(folder, "T02n0099_p0001a01_##", "(佛)", 10_000_000));
        Refuse("An XML text of 200 million characters", Write(folder, Body, "佛", 200_000_000));
        Refuse("An XML tag of 200 million characters", Write(folder, Body + "<hi", " ", 200_000_000));
        Refuse("XML nested 10 million deep", Write(folder, Body, "<hi>", 10_000_000));
        Refuse("A SAT paragraph of 10 million lines", Write(folder, "", "T0099_.02.0001a06: 佛\n", 10_000_000));
        Refuse("A Kanripo paragraph of 10 million lines", Write(folder, "<pb:KR1_A_1-1a>\n", "佛¶\n", 10_000_000));
        Refuse("A paragraph of 3 million glosses", Write(folder, Body, "<t place='foot'>a</t>", 3_000_000));
        Refuse("A model that unpacks to 2 GiB", "--model", WriteModel(folder), Repository.File("datasets/sample.txt"));
    }

    private static string Write(TemporaryFolder folder, string opening, string unit, int count)
    {
        const int Block = 100_000;
        var path = folder.File("input.gz");
        using var writer = new StreamWriter(new GZipStream(File.Create(path), CompressionLevel.Fastest));
        writer.Write(opening);
        Enumerable.Repeat(string.Concat(Enumerable.Repeat(unit, Block)), count / Block).ToList().ForEach(writer.Write);
        return path;
    }

    private static string WriteModel(TemporaryFolder folder)
    {
        var path = folder.File("model.zip");
        using var zip = ZipFile.Open(path, ZipArchiveMode.Create);
        using var entry = zip.CreateEntry("Model.key", CompressionLevel.Fastest).Open();
        Enumerable.Repeat(new byte[1 << 20], 2048).ToList().ForEach(block => entry.Write(block));
        return path;
    }

    private static void Refuse(string input, params string[] arguments)
    {
        var start = new ProcessStartInfo(Processes.Translit, ["extract", .. arguments]);
        start.RedirectStandardError = true;
        start.Environment["DOTNET_GCHeapHardLimit"] = "0x30000000";
        var clock = Stopwatch.StartNew();
        using var tool = Process.Start(start)!;
        var error = tool.StandardError.ReadToEnd().Trim();
        tool.WaitForExit();
        if (tool.ExitCode != 1 || !error.Contains("limit", StringComparison.Ordinal))
        {
            throw new InvalidOperationException($"{input} was not refused by a limit: {error}");
        }

        var cause = error.Split(": ")[^1];
        Console.WriteLine(FormattableString.Invariant($"| {input} | {clock.Elapsed.TotalSeconds:F1} | {cause} |"));
    }
}
