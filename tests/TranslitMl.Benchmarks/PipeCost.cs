using TranslitMl.Datasets;
using TranslitMl.Formats;

namespace TranslitMl.Benchmarks;

/// <summary>What answering through a pipe costs in CPU time, against the same command on a file.</summary>
internal static class PipeCost
{
    private const int Rounds = 3;
    private const int Characters = 10_000_000;
    private const int TokenBytes = 30_000_000;

    public static void Run()
    {
        using var folder = new TemporaryFolder();
        var text = folder.File("text.txt");
        File.WriteAllLines(text, ReadSentences());
        var sample = Repository.File("datasets/crf/train.data");
        var template = Repository.File("datasets/crf/template");
        var model = folder.File("model");
        Processes.Run(folder.File("log"), Processes.Translit, "crf", "learn", template, sample, model);
        var tokens = File.ReadAllText(sample) + "\n";
        var data = folder.Write("test.data", string.Concat(Enumerable.Repeat(tokens, TokenBytes / tokens.Length)));

        Console.WriteLine("| Command | Seconds on a file | Through a pipe, against that |\n|---|---|---|");
        Compare("extract", text, "extract");
        Compare("crf test", data, "crf", "test", "-m", model);
    }

    private static void Compare(string name, string input, params string[] arguments)
    {
        var rounds = Enumerable.Range(0, Rounds)
            .Select(_ => (File: Time("\"$@\" \"$file\""), Pipe: Time("cat \"$file\" | \"$@\"")))
            .ToList();
        var seconds = rounds.Min(round => round.File);
        var ratio = rounds.Min(round => round.Pipe) / seconds;
        Console.WriteLine(FormattableString.Invariant($"| `{name}` | {seconds:F1} | {ratio:F2} |"));

        double Time(string command) =>
            ProcessorTime.OfShell($"file=$1; shift; {command}", [input, Processes.Translit, .. arguments]);
    }

    private static IEnumerable<string> ReadSentences()
    {
        var length = 0;
        return Passages.Read(Corpora.Open("canon").CanonFiles[0])
            .SelectMany(passage => passage.Text.Split('。'))
            .TakeWhile(sentence => (length += sentence.Length) < Characters);
    }
}
