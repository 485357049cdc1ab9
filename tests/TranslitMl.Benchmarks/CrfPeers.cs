using System.Globalization;
using System.Text.RegularExpressions;
using TranslitMl.Crf;
using TranslitMl.Datasets;

namespace TranslitMl.Benchmarks;

/// <summary>Training and tagging beside CRF++ and CRFsuite, whole processes on the same data.</summary>
internal static class CrfPeers
{
    private const int Runs = 5;

    public static void Train()
    {
        using var folder = new TemporaryFolder();
        var (crfLearn, crfSuite) = (Processes.FindPeer("crf_learn"), Processes.FindPeer("crfsuite"));
        foreach (var workload in Workload.Names.Select(name => new Workload(name, folder)))
        {
            Timing Ours(int threads) => Processes.Best(
                Runs, workload.File($"log{threads}"), Processes.Translit, "crf", "learn", $"-p{threads}", workload.Template, workload.Data, workload.File($"zip{threads}"));
            var (one, two) = (Ours(1), Ours(2));
            void Report(string name, Timing run, string objectivePrefix) => Console.WriteLine(
                $"{workload.Name,-13} {name,-20} objective {Objective(run, objectivePrefix),9:F2} {run.Seconds,7:F2} s {run.PeakMegabytes,5:F0} MB"
                + $"   time {run.Seconds / one.Seconds,6:F2} x ours, memory {run.PeakMegabytes / one.PeakMegabytes:F2} x ours");

            Report("translit, 1 thread", one, "obj=");
            Report("translit, 2 threads", two, "obj=");
            Console.WriteLine($"{workload.Name,-13} two threads are {one.Seconds / two.Seconds:F2} x as fast; identical model: {Weights(workload.File("zip1")).SequenceEqual(Weights(workload.File("zip2")))}");
            if (crfLearn is not null)
            {
                Report("crf_learn -p1", Processes.Run(workload.File("crfpp.log"), crfLearn, "-p1", workload.Template, workload.Data, workload.File("crfpp")), "obj=");
            }

            if (crfSuite is not null)
            {
                // c2 = 1 / (2C) over every possible feature is CRF++'s objective. It stops by the rule that we do.
                string[] settings = ["c2=0.5", "feature.possible_states=1", "feature.possible_transitions=1", "period=5", "delta=0.0001"];
                string[] arguments = ["learn", "-m", workload.File("crfsuite"), .. settings.SelectMany(setting => new[] { "-p", setting }), Expand(workload)];
                Report("crfsuite learn", Processes.Run(workload.File("crfsuite.log"), crfSuite, arguments), "Loss: ");
            }
        }
    }

    public static void Tag()
    {
        using var folder = new TemporaryFolder();
        var (crfLearn, crfTest) = (Processes.FindPeer("crf_learn"), Processes.FindPeer("crf_test"));
        var (paragraphs, sentences, characters) = WriteText(folder, 10_000_000);
        foreach (var (workload, command) in Workload.Names.Select(name => new Workload(name, folder)).Zip(["extract", "segment"]))
        {
            var (data, tokens) = workload.Repeat(3_000_000);
            Processes.Run(workload.File("log"), Processes.Translit, "crf", "learn", "-t", workload.Template, workload.Data, workload.File("zip"));
            var ours = Processes.Best(Runs, workload.File("ours"), Processes.Translit, "crf", "test", "-m", workload.File("zip"), data);
            var peerRate = double.NaN;
            void Report(string name, int count, Timing run) => Console.WriteLine(
                $"{workload.Name,-13} {name,-38} {count / run.Seconds / 1e6,5:F2} M/s {run.PeakMegabytes,5:F0} MB   {count / run.Seconds / peerRate,5:F1} x crf_test");

            if (crfLearn is not null && crfTest is not null)
            {
                // The peer runs our own weights, so its tags are a check on ours.
                Processes.Run(workload.File("log"), crfLearn, "-C", workload.File("zip.txt"), workload.File("crfpp"));
                var peer = Processes.Best(2, workload.File("peer"), crfTest, "-m", workload.File("crfpp"), data);
                peerRate = tokens / peer.Seconds;
                Report("crf_test", tokens, peer);
                Console.WriteLine($"{workload.Name,-13} lines that differ from crf_test's: {File.ReadLines(peer.OutputFile).Zip(File.ReadLines(ours.OutputFile)).Count(pair => pair.First != pair.Second)}");
            }

            Report("translit crf test", tokens, ours);
            foreach (var (name, text) in new[] { ("a paragraph a line", paragraphs), ("a sentence a line", sentences) })
            {
                Report($"translit {command}, {name}", characters, Processes.Best(3, workload.File("out"), Processes.Translit, command, "--threads", "1", text));
            }
        }
    }

    /// <summary>Time an iteration and memory on 20,000 distinct clauses of the canon, and on ten times as many.</summary>
    public static void Scale()
    {
        using var folder = new TemporaryFolder();
        var workload = new Workload("segmentation", folder);
        var template = folder.Write("template", FeatureTemplates.Window("Chars").ToString());
        var segmenter = Models.Pretrained.Segmenter();
        var clauses = Canon().SelectMany(text => text.Split('，', '。')).Where(clause => clause.Length > 3 && clause.All(unit => unit is >= '一' and <= '鿿')).Distinct().Take(200_000).ToArray();
        new Random(1).Shuffle(clauses);
        (double Seconds, double Megabytes) Measure(int count)
        {
            var data = workload.Write("scaled", clauses.Take(count).Select(clause => segmenter.Segment(clause).Select(word => clause[word])
                .SelectMany(word => word.Select((unit, index) => new[] { $"{unit}", ChunkTags.Tag(TaggingScheme.Bioes, index, word.Length) }))));
            Timing Learn(int iterations) =>
                Processes.Best(3, workload.File("log"), Processes.Translit, "crf", "learn", "-p1", "-e1e-12", $"-m{iterations}", template, data, workload.File("zip"));
            var (few, many) = (Learn(10), Learn(50));
            Console.WriteLine($"{count,7} sequences {(many.Seconds - few.Seconds) * 1000 / 40,6:F1} ms an iteration {many.PeakMegabytes,5:F0} MB");
            return (many.Seconds - few.Seconds, many.PeakMegabytes);
        }

        var (small, large) = (Measure(20_000), Measure(200_000));
        Console.WriteLine($"growth: time {large.Seconds / small.Seconds:F1} x, memory {large.Megabytes / small.Megabytes:F1} x");
    }

    public static IEnumerable<string> Canon() => Corpora.Open("canon").CanonBlocks().Select(block => block.Text);

    private static (string Paragraphs, string Sentences, int Characters) WriteText(TemporaryFolder folder, int characters)
    {
        var count = 0;
        var texts = Canon().TakeWhile(text => count < characters && (count += text.EnumerateRunes().Count()) >= 0).ToList();
        var joined = string.Join('\n', texts);
        return (folder.Write("paragraphs.txt", joined), folder.Write("sentences.txt", joined.Replace("。", "。\n")), count);
    }

    private static float[] Weights(string zip) => Cli.Crf.CrfFiles.Load(zip).Values;

    private static double Objective(Timing run, string prefix) =>
        double.Parse(Regex.Matches(File.ReadAllText(run.OutputFile), prefix + @"([\d.]+)")[^1].Groups[1].Value, CultureInfo.InvariantCulture);

    /// <summary>CRFsuite has no templates, so its features are written out, outside its time.</summary>
    private static string Expand(Workload workload)
    {
        var columns = Enumerable.Range(0, workload.Sequences().First()[0].Length - 1).Select(column => $"{column}");
        var templates = FeatureTemplates.Parse(File.ReadAllText(workload.Template), columns).Items.Where(template => !template.IsTransition).ToList();
        return workload.Write("expanded", workload.Sequences().Select(rows => rows.Select((row, t) =>
        {
            string Token(int at, int column) => at < 0 ? $"_B{at}" : at >= rows.Length ? $"_B+{at - rows.Length + 1}" : rows[at][column];
            return templates.Select(template => template.Expand(template.Cells.Select(cell => Token(t + cell.Offset, cell.Column))).Replace(@"\", @"\\").Replace(":", @"\:")).Prepend(row[^1]);
        })));
    }
}
