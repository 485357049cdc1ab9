using TranslitMl.Crf;

namespace TranslitMl.Benchmarks;

/// <summary>How training grows with the data.</summary>
internal static class TrainingGrowth
{
    /// <summary>
    /// Time an iteration and memory on 20,000 distinct clauses of the canon, and on ten times as many.
    /// </summary>
    public static void Run()
    {
        const int FewIterations = 10;
        const int ManyIterations = 50;
        using var folder = new TemporaryFolder();
        var workload = new Workload("segmentation", folder);
        var template = folder.Write("template", FeatureTemplates.Window("Chars").ToString());
        var segmenter = Models.Pretrained.Segmenter();
        var clauses = CorpusBenchmarks.Canon().SelectMany(text => text.Split('，', '。'))
            .Where(clause => clause.Length > 3 && clause.All(unit => unit is >= '一' and <= '鿿'))
            .Distinct()
            .Take(200_000)
            .ToArray();
        new Random(1).Shuffle(clauses);

        var small = Measure(20_000);
        var large = Measure(200_000);
        Console.WriteLine(
            $"growth: time {large.Seconds / small.Seconds:F1} x, memory {large.Megabytes / small.Megabytes:F1} x");

        (double Seconds, double Megabytes) Measure(int count)
        {
            var data = workload.Write("scaled", clauses.Take(count).Select(Tagged));
            var few = Learn(data, FewIterations);
            var many = Learn(data, ManyIterations);
            var seconds = (many.Seconds - few.Seconds) / (ManyIterations - FewIterations);
            Console.WriteLine(
                $"{count,7} sequences {seconds * 1000,6:F1} ms an iteration {many.PeakMegabytes,5:F0} MB");
            return (seconds, many.PeakMegabytes);
        }

        IEnumerable<string[]> Tagged(string clause) =>
            from range in segmenter.Segment(clause)
            let word = clause[range]
            from index in Enumerable.Range(0, word.Length)
            select new[] { $"{word[index]}", ChunkTags.Tag(TaggingScheme.Bioes, index, word.Length) };

        Timing Learn(string data, int iterations)
        {
            string[] arguments =
                ["crf", "learn", "-p1", "-e1e-12", $"-m{iterations}", template, data, workload.File("zip")];
            return Processes.Best(3, workload.File("log"), Processes.Translit, arguments);
        }
    }
}
