using System.Globalization;
using TranslitMl.Formats;

namespace TranslitMl.Benchmarks;

/// <summary>What answering through a pipe costs in CPU time, against the same command on a file.</summary>
internal static class PipeCost
{
    private const int Rounds = 3;
    private const int Characters = 10_000_000;

    public static void Run()
    {
        using var folder = new TemporaryFolder();
        var text = folder.File("text.txt");
        File.WriteAllLines(text, ReadSentences());
        var model = Repository.Shared("reference/crf/basenp/model.txt");
        var tokens = File.ReadAllText(Repository.Shared("reference/crf/basenp/test.data")) + "\n";
        var data = folder.Write("test.data", string.Concat(Enumerable.Repeat(tokens, 3 * Characters / tokens.Length)));
        Console.WriteLine("| Command | Seconds on a file | Through a pipe, against that |\n|---|---|---|");
        Compare("extract", text, "extract");
        Compare("crf test", data, "crf", "test", "-m", model);

        void Compare(string name, string input, params string[] arguments)
        {
            var rounds = Enumerable.Range(0, Rounds)
                .Select(_ => (File: Time("\"$@\" \"$file\""), Pipe: Time("cat \"$file\" | \"$@\"")))
                .ToList();
            var seconds = rounds.Min(round => round.File);
            var ratio = rounds.Min(round => round.Pipe) / seconds;
            Console.WriteLine(FormattableString.Invariant($"| `{name}` | {seconds:F1} | {ratio:F2} |"));

            // The shell's `times` ends with its children's user and system time, each as 0m1.5s.
            double Time(string command)
            {
                var script = $"set -e; file=$1; shift; {command} > /dev/null; times";
                var output = folder.File("times");
                Processes.Run(output, "/bin/sh", ["-c", script, "sh", input, Processes.Translit, .. arguments]);
                return File.ReadLines(output).Last().Split(' ').Sum(ParseSeconds);
            }
        }
    }

    private static double ParseSeconds(string time)
    {
        var parts = time.TrimEnd('s').Split('m');
        var minutes = int.Parse(parts[0], CultureInfo.InvariantCulture);
        return (60 * minutes) + double.Parse(parts[1], CultureInfo.InvariantCulture);
    }

    private static IEnumerable<string> ReadSentences()
    {
        var length = 0;
        return Passages.Read(Repository.Shared("data/canon/translations.tsv.gz"))
            .SelectMany(passage => passage.Text.Split('。'))
            .TakeWhile(sentence => (length += sentence.Length) < Characters);
    }
}
