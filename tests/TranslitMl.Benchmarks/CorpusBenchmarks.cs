using System.Diagnostics;
using Microsoft.ML;
using TranslitMl.Corpus;
using TranslitMl.Datasets;
using TranslitMl.Recipes;

namespace TranslitMl.Benchmarks;

/// <summary>Work on the whole canon, and tenfold cross-validation.</summary>
internal static class CorpusBenchmarks
{
    private const string Phrase = "南無佛陀";

    public static IEnumerable<string> Canon() => Corpora.Open("canon").CanonBlocks().Select(block => block.Text);

    public static void Index()
    {
        var canon = Canon().ToList();
        var tenth = canon.Where((_, index) => index % 10 == 0).ToList();

        // This compiles the code before any of it is timed.
        _ = new CorpusIndex(tenth.Take(1000));
        CompareGrowth("the canon", tenth, canon);

        var repeats = canon.Sum(text => text.Length) / Phrase.Length;
        CompareGrowth("one phrase repeated", [Repeated(repeats / 10)], [Repeated(repeats)]);

        static string Repeated(int times) => string.Concat(Enumerable.Repeat(Phrase, times));
    }

    public static void ExtractCanon()
    {
        using var folder = new TemporaryFolder();
        var millions = Canon().Sum(text => (long)text.EnumerateRunes().Count()) / 1e6;
        var files = Corpora.Open("canon").CanonFiles;
        foreach (var threads in new[] { 1, Environment.ProcessorCount })
        {
            string[] arguments = ["extract", "--threads", $"{threads}", .. files];
            var run = Processes.Best(2, folder.File("out"), Processes.Translit, arguments);
            Console.WriteLine(
                $"{threads} threads: {millions:F1} M characters in {run.Seconds:F1} s, "
                + $"{millions / run.Seconds:F1} M/s, {run.PeakMegabytes:F0} MB");
        }
    }

    /// <summary>
    /// All ten folds of the segmentation paper's pipeline, features included, against one training by CRF++ on as much
    /// text.
    /// </summary>
    public static void Tenfold()
    {
        using var folder = new TemporaryFolder();
        var clock = Stopwatch.StartNew();
        var ml = new MLContext();
        var data = Corpora.Open("segmentation", "dictionaries");
        var pipeline = SegmentationRecipes.Paper(ml, data.SegmentationDictionaries());
        var folds = ml.SequenceTagging().CrossValidateSegmentation(data.Segmentation(ml, "train", "dev"), pipeline);
        var seconds = clock.Elapsed.TotalSeconds;
        Console.WriteLine($"ten folds: F {folds.Mean(metrics => metrics.Words.F1):F4} in {seconds:F1} s");
        if (Processes.FindPeer("crf_learn") is not { } crfLearn)
        {
            return;
        }

        var workload = new Workload("segmentation", folder);
        string[] arguments =
            [$"-p{Environment.ProcessorCount}", workload.Template, workload.Data, workload.File("crfpp")];
        var peer = Processes.Run(workload.File("log"), crfLearn, arguments);
        Console.WriteLine(
            $"crf_learn, one fold, on as many threads: {peer.Seconds:F1} s, {peer.Seconds / seconds:F1} x our ten");
    }

    private static void CompareGrowth(string name, List<string> tenth, List<string> everything)
    {
        var part = Build(tenth);
        var whole = Build(everything);
        var growth = whole.Seconds / whole.Millions / (part.Seconds / part.Millions);
        Console.WriteLine(
            $"{name,-20} {whole.Millions:F1} M characters in {whole.Seconds:F1} s; "
            + $"a tenth, {part.Millions:F1} M in {part.Seconds:F1} s; {growth:F2} x the time a character; "
            + $"peak so far {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:F0} MB");
    }

    private static (double Seconds, double Millions) Build(List<string> texts)
    {
        GC.Collect();
        var clock = Stopwatch.StartNew();
        var index = new CorpusIndex(texts);
        return (clock.Elapsed.TotalSeconds, index.CharacterCount / 1e6);
    }
}
