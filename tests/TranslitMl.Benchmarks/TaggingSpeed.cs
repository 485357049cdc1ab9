using TranslitMl.Datasets;

namespace TranslitMl.Benchmarks;

/// <summary>Tagging beside CRF++ and jieba-rs: whole processes, on one thread each.</summary>
internal static class TaggingSpeed
{
    private const int OurRuns = 5;
    private const int PeerRuns = 2;
    private const int TaggedTokens = 3_000_000;
    private const int TaggedCharacters = 10_000_000;

    // The same job as `segment`: each line's words, with spaces between them.
    private const string JiebaProgram = """
        const fs = require('fs');
        const jieba = require('@node-rs/jieba').Jieba.withDict(require('@node-rs/jieba/dict').dict);
        const [file, usesHmm] = process.argv.slice(2);
        const lines = fs.readFileSync(file, 'utf8').split('\n');
        fs.writeFileSync(1, lines.map(line => jieba.cut(line, usesHmm === 'true').join(' ')).join('\n'));
        """;

    public static void Run()
    {
        using var folder = new TemporaryFolder();
        var paragraphs = OpeningOfCanon();
        var text = string.Join('\n', paragraphs);
        var characters = paragraphs.Sum(paragraph => paragraph.EnumerateRunes().Count());
        (string Unit, string File)[] layouts =
        [
            ("paragraph", folder.Write("paragraphs.txt", text)),
            ("sentence", folder.Write("sentences.txt", text.Replace("。", "。\n"))),
        ];

        var crfTestRate = TagColumns(new Workload("extraction", folder));
        foreach (var (unit, file) in layouts)
        {
            var run = Processes.Best(OurRuns, $"{file}.out", Processes.Translit, "extract", "--threads", "1", file);
            Report($"translit extract, a {unit} a line", characters, run, crfTestRate, "crf_test");
        }

        TagColumns(new Workload("segmentation", folder));
        var node = FindNodeWithJieba(folder);
        var program = folder.Write("jieba.js", JiebaProgram);
        foreach (var (unit, file) in layouts)
        {
            var (ours, jieba) = SegmentInTurns(node, program, file);
            var jiebaRate = characters / jieba?.Seconds ?? double.NaN;
            if (jieba is not null)
            {
                Report($"jieba-rs, a {unit} a line", characters, jieba, jiebaRate, "jieba-rs");
            }

            Report($"translit segment, a {unit} a line", characters, ours, jiebaRate, "jieba-rs");
        }
    }

    /// <summary>
    /// Each program's quickest run. They take turns, so that a slow spell of the machine falls on both. jieba-rs runs
    /// with and without its model of unknown words.
    /// </summary>
    private static (Timing Ours, Timing? Jieba) SegmentInTurns(string? node, string program, string file)
    {
        var output = $"{file}.out";
        List<Timing> ours = [];
        List<Timing> jieba = [];
        for (var round = 0; round < OurRuns; round++)
        {
            ours.Add(Processes.Run(output, Processes.Translit, "segment", "--threads", "1", file));
            if (node is not null)
            {
                jieba.Add(Processes.Run(output, node, program, file, "true"));
                jieba.Add(Processes.Run(output, node, program, file, "false"));
            }
        }

        return (ours.MinBy(run => run.Seconds)!, jieba.MinBy(run => run.Seconds));
    }

    private static string? FindNodeWithJieba(TemporaryFolder folder)
    {
        if (Processes.FindPeer("node") is not { } node)
        {
            return null;
        }

        try
        {
            Processes.Run(folder.File("probe"), node, "--eval", "require('@node-rs/jieba')");
            return node;
        }
        catch (InvalidOperationException)
        {
            Console.WriteLine("@node-rs/jieba is not on NODE_PATH, so jieba-rs is left out.");
            return null;
        }
    }

    /// <summary>Times both programs on the workload's columns, and gives crf_test's tokens a second, or NaN.</summary>
    private static double TagColumns(Workload workload)
    {
        var (data, tokens) = workload.Repeat(TaggedTokens);
        var log = workload.File("log");
        var zip = workload.File("zip");
        Processes.Run(log, Processes.Translit, "crf", "learn", "-t", workload.Template, workload.Data, zip);
        var ours = Processes.Best(OurRuns, workload.File("ours"), Processes.Translit, "crf", "test", "-m", zip, data);

        var peerRate = double.NaN;
        if (Processes.FindPeer("crf_learn") is { } crfLearn && Processes.FindPeer("crf_test") is { } crfTest)
        {
            // The peer runs our own weights, so its tags are a check on ours.
            Processes.Run(log, crfLearn, "-C", $"{zip}.txt", workload.File("crfpp"));
            var peer = Processes.Best(PeerRuns, workload.File("peer"), crfTest, "-m", workload.File("crfpp"), data);
            peerRate = tokens / peer.Seconds;
            Report($"crf_test, {workload.Name}", tokens, peer, peerRate, "crf_test");

            var lines = File.ReadLines(peer.OutputFile).Zip(File.ReadLines(ours.OutputFile));
            Console.WriteLine($"lines that differ from crf_test's: {lines.Count(pair => pair.First != pair.Second)}");
        }

        Report($"translit crf test, {workload.Name}", tokens, ours, peerRate, "crf_test");
        return peerRate;
    }

    private static void Report(string name, int count, Timing run, double peerRate, string peer) => Console.WriteLine(
        $"{name,-40} {run.Seconds,5:F2} s {count / run.Seconds / 1e6,5:F2} M/s {run.PeakMegabytes,5:F0} MB   "
        + $"{count / run.Seconds / peerRate,5:F2} x {peer}");

    private static List<string> OpeningOfCanon()
    {
        List<string> paragraphs = [];
        var characters = 0;
        foreach (var block in Corpora.Open("canon").CanonBlocks().TakeWhile(_ => characters < TaggedCharacters))
        {
            paragraphs.Add(block.Text);
            characters += block.Text.EnumerateRunes().Count();
        }

        return paragraphs;
    }
}
