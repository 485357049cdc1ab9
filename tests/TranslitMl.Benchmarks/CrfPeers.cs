using TranslitMl.Crf;
using TranslitMl.Datasets;

namespace TranslitMl.Benchmarks;

/// <summary>Tagging beside CRF++, whole processes on the same data, and how training grows.</summary>
internal static class CrfPeers
{
    private const int Runs = 5;
    private const int TaggedTokens = 3_000_000;
    private const int TaggedCharacters = 10_000_000;

    public static void Tag()
    {
        using var folder = new TemporaryFolder();
        var text = OpeningOfCanon(TaggedCharacters, out var characters);
        var paragraphs = folder.Write("paragraphs.txt", text);
        var sentences = folder.Write("sentences.txt", text.Replace("。", "。\n"));
        foreach (var (name, command) in Workload.Names.Zip(["extract", "segment"]))
        {
            var workload = new Workload(name, folder);
            var peerRate = TagColumns(workload);
            foreach (var (unit, file) in new[] { ("paragraph", paragraphs), ("sentence", sentences) })
            {
                var run = Processes.Best(3, workload.File("out"), Processes.Translit, command, "--threads", "1", file);
                ReportRate(workload, $"translit {command}, a {unit} a line", characters, run, peerRate);
            }
        }
    }

    /// <summary>
    /// Time an iteration and memory on 20,000 distinct clauses of the canon, and on ten times as many.
    /// </summary>
    public static void Scale()
    {
        const int FewIterations = 10;
        const int ManyIterations = 50;
        using var folder = new TemporaryFolder();
        var workload = new Workload("segmentation", folder);
        var template = folder.Write("template", FeatureTemplates.Window("Chars").ToString());
        var segmenter = Models.Pretrained.Segmenter();
        var clauses = Canon().SelectMany(text => text.Split('，', '。'))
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

    public static IEnumerable<string> Canon() => Corpora.Open("canon").CanonBlocks().Select(block => block.Text);

    /// <summary>Times both programs on the workload's columns, and gives crf_test's tokens a second, or NaN.</summary>
    private static double TagColumns(Workload workload)
    {
        var (data, tokens) = workload.Repeat(TaggedTokens);
        var log = workload.File("log");
        var zip = workload.File("zip");
        Processes.Run(log, Processes.Translit, "crf", "learn", "-t", workload.Template, workload.Data, zip);
        var ours = Processes.Best(Runs, workload.File("ours"), Processes.Translit, "crf", "test", "-m", zip, data);

        var peerRate = double.NaN;
        if (Processes.FindPeer("crf_learn") is { } crfLearn && Processes.FindPeer("crf_test") is { } crfTest)
        {
            // The peer runs our own weights, so its tags are a check on ours.
            Processes.Run(log, crfLearn, "-C", $"{zip}.txt", workload.File("crfpp"));
            var peer = Processes.Best(2, workload.File("peer"), crfTest, "-m", workload.File("crfpp"), data);
            peerRate = tokens / peer.Seconds;
            ReportRate(workload, "crf_test", tokens, peer, peerRate);

            var lines = File.ReadLines(peer.OutputFile).Zip(File.ReadLines(ours.OutputFile));
            var differences = lines.Count(pair => pair.First != pair.Second);
            Console.WriteLine($"{workload.Name,-13} lines that differ from crf_test's: {differences}");
        }

        ReportRate(workload, "translit crf test", tokens, ours, peerRate);
        return peerRate;
    }

    private static void ReportRate(Workload workload, string name, int count, Timing run, double peerRate) =>
        Console.WriteLine(
            $"{workload.Name,-13} {name,-38} {count / run.Seconds / 1e6,5:F2} M/s {run.PeakMegabytes,5:F0} MB   "
            + $"{count / run.Seconds / peerRate,5:F1} x crf_test");

    private static string OpeningOfCanon(int leastCharacters, out int characters)
    {
        List<string> paragraphs = [];
        characters = 0;
        foreach (var text in Canon())
        {
            paragraphs.Add(text);
            characters += text.EnumerateRunes().Count();
            if (characters >= leastCharacters)
            {
                break;
            }
        }

        return string.Join('\n', paragraphs);
    }
}
