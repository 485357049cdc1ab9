using System.Diagnostics;
using Microsoft.ML;
using TranslitMl.Evaluation;
using TranslitMl.Models;
using TranslitMl.Names;

namespace TranslitMl.Benchmarks;

/// <summary>English to Chinese beside Phonetisaurus, and the time to rank a long list.</summary>
internal static class NameBenchmarks
{
    private const int Runs = 3;
    private const int Repeats = 5;
    private const int LongList = 100_000;

    /// <summary>Whole processes on one thread, model loading included. Phonetisaurus is trained as its own script does it, with MITLM.</summary>
    public static void BesidePhonetisaurus()
    {
        using var folder = new TemporaryFolder();
        var (train, test) = (Repository.Shared("data/names/dict/train.tsv"), NameFiles.Read(Repository.Shared("data/names/dict/test.tsv"), NameDirection.ToChinese));
        var (names, log, zip) = (folder.Write("names.txt", string.Concat(test.Select(entry => entry.Name + "\n"))), folder.File("log"), folder.File("model.zip"));
        Timing[] training = [Processes.Run(log, Processes.Translit, "train", "to-chinese", "--data", train, "--output", zip, "--threads", "1")];
        var peers = new[] { "phonetisaurus-align", "estimate-ngram", "phonetisaurus-arpa2wfst", "phonetisaurus-g2pfst" }.Select(Processes.FindPeer).OfType<string>().ToArray();

        Console.WriteLine("system            ACC  mean F     MRR  train s  train MB  names/s");
        if (peers is not [var align, var estimate, var compile, var decode])
        {
            Report("translit", training, Ours(names), firstRow: 1);
            return;
        }

        var pairs = folder.Write("pairs.tsv", string.Concat(NameFiles.Read(train, NameDirection.ToChinese).Select(entry => $"{entry.Name}\t{string.Join(' ', entry.References[0].EnumerateRunes())}\n")));
        var (aligned, arpa, fst) = (folder.File("aligned"), folder.File("model.arpa"), folder.File("model.fst"));
        Timing[] peerTraining =
        [
            Processes.Run(log, align, $"--input={pairs}", $"--ofile={aligned}", "--seq1_max=4", "--seq2_max=1", "--seq1_del=false", "--seq2_del=false"),
            Processes.Run(log, estimate, "-o", "8", "-t", aligned, "-wl", arpa),
            Processes.Run(log, compile, $"--lm={arpa}", $"--ofile={fst}"),
        ];
        var (ours, theirs) = (Ours(names), Theirs(names));
        Report("translit", training, ours, firstRow: 1);
        Report("Phonetisaurus", peerTraining, theirs, firstRow: 0);
        Console.WriteLine($"translit gives 10-best lists {theirs.Seconds / ours.Seconds:F2} times as fast.");

        // Neither remembers a name, so repeating the list only lessens the weight of starting up.
        var repeated = folder.Write("repeated.txt", string.Concat(Enumerable.Repeat(File.ReadAllText(names), Repeats)));
        (ours, theirs) = (Ours(repeated), Theirs(repeated));
        Console.WriteLine($"On the list {Repeats} times over: {Repeats * test.Count / ours.Seconds:F0} names/s, {theirs.Seconds / ours.Seconds:F2} times as fast.");

        Timing Ours(string list) => Processes.Best(Runs, folder.File("ours"), Processes.Translit, "to-chinese", "--model", zip, "--input", list, "--threads", "1");

        Timing Theirs(string list) => Processes.Best(Runs, folder.File("theirs"), decode, $"--model={fst}", $"--wordlist={list}", "--nbest=10");

        // Both write the name in the first column and a candidate in the third.
        void Report(string system, Timing[] steps, Timing decoding, int firstRow)
        {
            var results = File.ReadLines(decoding.OutputFile).Skip(firstRow).Select(line => line.Split('\t')).GroupBy(row => row[0], row => row[2].Replace(" ", ""));
            var (accuracy, f, rank, _) = NewsMetrics.Compute(test, results.Select(name => new NameEntry(name.Key, [.. name])));
            Console.WriteLine($"{system,-13} {accuracy,7:F4} {f,7:F4} {rank,7:F4} {steps.Sum(step => step.Seconds),8:F1} {steps.Max(step => step.PeakMegabytes),9:F0} {test.Count / decoding.Seconds,8:F0}");
        }
    }

    /// <summary>The list is every English name of the corpora, filled up with halves of two joined.</summary>
    public static void RankLongList()
    {
        var ml = new MLContext();
        string[] real = [.. new[] { "dict", "cedpane" }.SelectMany(corpus => NameFiles.Read(Repository.Shared($"data/names/{corpus}/train.tsv"), NameDirection.ToChinese)).Select(entry => entry.Name)];
        var random = new Random(1);
        var invented = Enumerable.Range(0, int.MaxValue).Select(_ => random.GetItems(real, 2)).Select(two => two[0][..(two[0].Length / 2)] + two[1][(two[1].Length / 2)..]);
        string[] candidates = [.. real.Concat(invented).Distinct().Take(LongList)];
        var queries = NameFiles.Read(Repository.Shared("data/names/back/validation.tsv"), NameDirection.ToEnglish);
        var paper = ml.Names().Trainers.StatisticalModel().Fit(ml.Data.LoadNames(Repository.Shared("data/names/back/train.tsv"), NameDirection.ToEnglish));

        Console.WriteLine($"Ranking {candidates.Length:N0} candidates, one thread\nmodel    index ms  mean ms a name  slowest");
        foreach (var (name, model) in new[] { ("STM", paper), ("shipped", Pretrained.ToEnglish().Model) })
        {
            var clock = Stopwatch.StartNew();
            var converter = new NameConverter(model, top: 10, candidates);
            var indexing = clock.Elapsed.TotalMilliseconds;
            converter.Convert(queries[0].Name);
            double[] times = [.. queries.Select(query =>
            {
                clock.Restart();
                converter.Convert(query.Name);
                return clock.Elapsed.TotalMilliseconds;
            })];
            Console.WriteLine($"{name,-8} {indexing,8:F0} {times.Average(),15:F1} {times.Max(),8:F1}");
        }
    }
}
