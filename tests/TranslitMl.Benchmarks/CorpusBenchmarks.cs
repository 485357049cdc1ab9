using System.Diagnostics;
using Microsoft.ML;
using TranslitMl.Corpus;
using TranslitMl.Datasets;
using TranslitMl.Recipes;

namespace TranslitMl.Benchmarks;

/// <summary>Work on the whole canon, and tenfold cross-validation.</summary>
internal static class CorpusBenchmarks
{
    public static void Index()
    {
        var canon = CrfPeers.Canon().ToList();
        var tenth = canon.Where((_, index) => index % 10 == 0).ToList();
        var repeats = canon.Sum(text => text.Length) / 4;
        _ = new CorpusIndex(tenth.Take(1000));
        foreach (var (name, small, large) in new (string, Func<List<string>>, Func<List<string>>)[]
        {
            ("the canon", () => tenth, () => canon),
            ("one phrase repeated", () => [string.Concat(Enumerable.Repeat("南無佛陀", repeats / 10))], () => [string.Concat(Enumerable.Repeat("南無佛陀", repeats))]),
        })
        {
            var (part, whole) = (Build(small()), Build(large()));
            Console.WriteLine(
                $"{name,-20} {whole.Characters / 1e6:F1} M characters in {whole.Seconds:F1} s; a tenth, {part.Characters / 1e6:F1} M in {part.Seconds:F1} s;"
                + $" {whole.Seconds / whole.Characters / (part.Seconds / part.Characters):F2} x the time a character; peak so far {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:F0} MB");
        }
    }

    public static void ExtractCanon()
    {
        using var folder = new TemporaryFolder();
        var characters = CrfPeers.Canon().Sum(text => (long)text.EnumerateRunes().Count());
        var files = Corpora.Open("canon").CanonFiles;
        foreach (var threads in new[] { 1, Environment.ProcessorCount })
        {
            var run = Processes.Best(2, folder.File("out"), Processes.Translit, ["extract", "--threads", $"{threads}", .. files]);
            Console.WriteLine($"{threads} threads: {characters / 1e6:F1} M characters in {run.Seconds:F1} s, {characters / run.Seconds / 1e6:F1} M/s, {run.PeakMegabytes:F0} MB");
        }
    }

    /// <summary>All ten folds of the segmentation paper's pipeline, features included, against one training by CRF++ on as much text.</summary>
    public static void Tenfold()
    {
        using var folder = new TemporaryFolder();
        var clock = Stopwatch.StartNew();
        var ml = new MLContext();
        var corpora = Corpora.Open("segmentation", "dictionaries");
        var pipeline = SegmentationRecipes.Paper(ml, corpora.SegmentationDictionaries());
        var data = corpora.Segmentation(ml, "train", "dev");
        var score = ml.SequenceTagging().CrossValidateSegmentation(data, pipeline).Mean(metrics => metrics.Words.F1);
        var seconds = clock.Elapsed.TotalSeconds;
        Console.WriteLine($"ten folds: F {score:F4} in {seconds:F1} s");
        if (Processes.FindPeer("crf_learn") is { } crfLearn)
        {
            var workload = new Workload("segmentation", folder);
            var peer = Processes.Run(workload.File("log"), crfLearn, $"-p{Environment.ProcessorCount}", workload.Template, workload.Data, workload.File("crfpp"));
            Console.WriteLine($"crf_learn, one fold, on as many threads: {peer.Seconds:F1} s, {peer.Seconds / seconds:F1} x our ten");
        }
    }

    private static (double Seconds, int Characters) Build(List<string> texts)
    {
        GC.Collect();
        var clock = Stopwatch.StartNew();
        var index = new CorpusIndex(texts);
        return (clock.Elapsed.TotalSeconds, index.CharacterCount);
    }
}
