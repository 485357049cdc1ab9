using System.Diagnostics;
using Microsoft.ML;
using TranslitMl.Datasets;
using TranslitMl.Evaluation;
using TranslitMl.Models;
using TranslitMl.Names;

namespace TranslitMl.Benchmarks;

/// <summary>The name models beside Phonetisaurus, with no glossary; and the time to rank a long list.</summary>
internal static class NameBenchmarks
{
    private const int Runs = 3;
    private const int Repeats = 5;
    private const int LongList = 100_000;

    /// <summary>Whole processes on one thread, model loading included.</summary>
    public static void BesidePhonetisaurus()
    {
        CompareShipped("to-chinese", NameDirection.ToChinese);
        CompareShipped("to-english", NameDirection.ToEnglish);
        CompareOnDictionary();
    }

    /// <summary>The list is every English name of the corpora, filled up with halves of two joined.</summary>
    public static void RankLongList()
    {
        var ml = new MLContext();
        var real = Read("dict/train", NameDirection.ToChinese).Concat(Read("cedpane/train", NameDirection.ToChinese))
            .Select(entry => entry.Name)
            .ToArray();
        var random = new Random(1);
        var invented = Enumerable.Range(0, int.MaxValue)
            .Select(_ => random.GetItems(real, 2))
            .Select(two => two[0][..(two[0].Length / 2)] + two[1][(two[1].Length / 2)..]);
        string[] candidates = [.. real.Concat(invented).Distinct().Take(LongList)];
        var queries = Read("back/validation", NameDirection.ToEnglish);
        var training = ml.Data.LoadFromEnumerable(Read("back/train", NameDirection.ToEnglish));

        Console.WriteLine($"Ranking {candidates.Length:N0} candidates, one thread");
        Console.WriteLine("model    index ms  mean ms a name  slowest");
        TimeRanking("STM", ml.Names().Trainers.StatisticalModel().Fit(training), candidates, queries);
        TimeRanking("shipped", Pretrained.ToEnglish().Model, candidates, queries);
    }

    private static void CompareShipped(string command, NameDirection direction)
    {
        using var folder = new TemporaryFolder();
        var test = Read("cedpane/test", direction);
        var names = WriteNames(folder, test, copies: 1);

        Console.WriteLine($"{command}: the shipped model, and the peer trained on the same names; cedpane/test");
        var ours = Processes.Run(folder.File("ours"), Processes.Translit, command, "--no-glossary", "--input", names);
        Console.WriteLine($"  translit       {Score(test, ours, headerRows: 1)}");
        if (NamePeer.Find(folder) is { } peer)
        {
            peer.Train(Read("cedpane/train", direction), direction);
            Console.WriteLine($"  Phonetisaurus  {Score(test, peer.Convert(names, runs: 1), headerRows: 0)}");
        }
    }

    private static void CompareOnDictionary()
    {
        using var folder = new TemporaryFolder();
        var test = Read("dict/test", NameDirection.ToChinese);
        var names = WriteNames(folder, test, copies: 1);
        var zip = folder.File("model.zip");
        string[] train = ["train", "to-chinese", "--data", PathOf("dict/train"), "--output", zip, "--threads", "1"];

        Console.WriteLine("to-chinese: both trained on dict/train; dict/test");
        var training = Processes.Run(folder.File("log"), Processes.Translit, train);
        var ours = Convert(names);
        Report("translit", [training], ours, headerRows: 1);
        if (NamePeer.Find(folder) is not { } peer)
        {
            return;
        }

        var peerTraining = peer.Train(Read("dict/train", NameDirection.ToChinese), NameDirection.ToChinese);
        var theirs = peer.Convert(names, Runs);
        Report("Phonetisaurus", peerTraining, theirs, headerRows: 0);
        Console.WriteLine($"translit gives 10-best lists {theirs.Seconds / ours.Seconds:F2} times as fast.");

        // Neither remembers a name, so repeating the list only lessens the weight of starting up.
        var repeated = WriteNames(folder, test, Repeats);
        var ratio = peer.Convert(repeated, Runs).Seconds / Convert(repeated).Seconds;
        Console.WriteLine($"On the list {Repeats} times over, {ratio:F2} times as fast.");

        Timing Convert(string list) => Processes.Best(
            Runs, folder.File("ours"), Processes.Translit, "to-chinese", "--model", zip, "-i", list, "--threads", "1");

        void Report(string system, Timing[] steps, Timing decoding, int headerRows) => Console.WriteLine(
            $"  {system,-14} {Score(test, decoding, headerRows)}; {test.Count / decoding.Seconds:F0} names/s; "
            + $"trained in {steps.Sum(step => step.Seconds):F1} s and {steps.Max(step => step.PeakMegabytes):F0} MB");
    }

    private static void TimeRanking(
        string name, ITransformer model, string[] candidates, IReadOnlyList<NameEntry> queries)
    {
        var clock = Stopwatch.StartNew();
        var converter = new NameConverter(model, top: 10, candidates);
        converter.Convert(queries[0].Name);
        var indexing = clock.Elapsed.TotalMilliseconds;

        var times = new List<double>();
        foreach (var query in queries)
        {
            clock.Restart();
            converter.Convert(query.Name);
            times.Add(clock.Elapsed.TotalMilliseconds);
        }

        Console.WriteLine($"{name,-8} {indexing,8:F0} {times.Average(),15:F1} {times.Max(),8:F1}");
    }

    // Both systems write the name in the first column and a candidate in the third.
    private static NewsMetrics Score(IReadOnlyList<NameEntry> test, Timing decoding, int headerRows)
    {
        var results = File.ReadLines(decoding.OutputFile)
            .Skip(headerRows)
            .Select(line => line.Split('\t'))
            .GroupBy(row => row[0], row => row[2].Replace(" ", ""));
        return NewsMetrics.Compute(test, results.Select(name => new NameEntry(name.Key, [.. name])));
    }

    private static string WriteNames(TemporaryFolder folder, IReadOnlyList<NameEntry> names, int copies)
    {
        var list = string.Concat(names.Select(entry => entry.Name.ToLowerInvariant() + "\n"));
        return folder.Write($"names-{copies}.txt", string.Concat(Enumerable.Repeat(list, copies)));
    }

    private static string PathOf(string split) => Corpora.OrExit("names").PathOf($"names/{split}.tsv");

    private static IReadOnlyList<NameEntry> Read(string split, NameDirection direction) =>
        NameFiles.Read(PathOf(split), direction);
}
