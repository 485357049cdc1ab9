using System.Globalization;
using TranslitMl.Datasets;

namespace TranslitMl.Benchmarks;

/// <summary>A survey's build beside <c>extract</c> on the same texts, and its queries beside start-up.</summary>
internal static class SurveySpeed
{
    private const int QueryRuns = 5;

    private static readonly string[] Queries =
    [
        "spellings magadha", "spellings 菩薩 --by work --format html", "terms T0099", "sounds ma --by dynasty",
        "translator T0262", "translator T0099 --format html", "ascriptions",
    ];

    /// <param name="texts">Files or folders that have T0099 and T0262. Without any, the canon.</param>
    public static void Run(string[] texts)
    {
        if (Processes.FindPeer("time") is not { } time)
        {
            return;
        }

        using var folder = new TemporaryFolder();
        var canon = Corpora.Open("canon");
        var survey = folder.File("survey.db");
        texts = texts is [] ? [.. canon.CanonFiles] : texts;
        string[] build = ["survey", "build", .. texts, "--catalog", canon.PathOf("canon/catalog.tsv"), "-o", survey];

        var extract = Measure(["extract", .. texts]);
        Print("extract", extract, extract);
        Print("survey build", Measure(build), extract);
        Console.WriteLine($"The survey has {new FileInfo(survey).Length / 1e6:F0} MB.");
        Print("survey build, again", Measure(build), extract);

        var startUp = Best(["extract", folder.Write("line.txt", "佛告舍利弗。\n")]);
        Print("extract, one line", startUp, startUp);
        foreach (var query in Queries)
        {
            Print(query, Best(["survey", .. query.Split(' '), "--survey", survey]), startUp);
        }

        Cost Best(string[] arguments) =>
            Enumerable.Range(0, QueryRuns).Select(_ => Measure(arguments)).MinBy(cost => cost.CpuSeconds)!;

        Cost Measure(string[] arguments)
        {
            var log = folder.File("time");
            string[] timed = ["-f", Cost.Format, "-o", log, Processes.Translit, .. arguments];
            Processes.Run(folder.File("out"), time, timed);
            return Cost.Parse(File.ReadAllText(log));
        }
    }

    private static void Print(string name, Cost cost, Cost peer) => Console.WriteLine(
        $"{name}: {cost.CpuSeconds:F2} s of CPU ({cost.CpuSeconds / peer.CpuSeconds:F2} x), "
        + $"{cost.Seconds:F2} s in all ({cost.Seconds / peer.Seconds:F2} x), {cost.PeakMegabytes:F0} MB");

    private sealed record Cost(double CpuSeconds, double Seconds, double PeakMegabytes)
    {
        /// <summary>For GNU time: user, system and elapsed seconds, and peak memory in KiB.</summary>
        public const string Format = "%U %S %e %M";

        public static Cost Parse(string line)
        {
            var cells = Array.ConvertAll(line.Split(' '), cell => double.Parse(cell, CultureInfo.InvariantCulture));
            if (cells is not [var user, var system, var elapsed, var kibibytes])
            {
                throw new FormatException($"GNU time wrote '{line}'.");
            }

            return new Cost(user + system, elapsed, kibibytes * 1024 / 1e6);
        }
    }
}
