using System.Globalization;
using System.Text.RegularExpressions;

namespace TranslitMl.Benchmarks;

/// <summary>Training beside CRF++ and CRFsuite: whole processes on the same data, each to its own stop.</summary>
internal static class TrainingPeers
{
    private const string Full = "--full";

    // Our runs are short, so the machine's noise is taken out by repeating them.
    private const int Runs = 3;

    // CRF++ stops here on CoNLL-2000 with -c 1 -f 3, after a quarter of an hour. --full repeats that run.
    private const double CrfPlusPlusOnChunking = 9047;

    // CRF++ allocates and clears all its memory in the first.
    private const int IterationsForMemory = 3;

    // c2 = 1 / (2C) over every possible feature is CRF++'s objective. The last two are our rule for stopping.
    private static readonly string[] CrfSuiteAsOurs =
        ["c2=0.5", "feature.possible_states=1", "feature.possible_transitions=1", "period=5", "delta=0.0001"];

    /// <param name="arguments">Workloads to run, or none for all; and --full for the peers' longest runs.</param>
    public static void Run(string[] arguments)
    {
        string[] known = [.. Workload.Names, Workload.Chunking];
        if (arguments.Except([.. known, Full]).Any())
        {
            throw new InputException($"train takes any of {string.Join(", ", known)} and {Full}");
        }

        using var folder = new TemporaryFolder();
        var isFull = arguments.Contains(Full);
        foreach (var name in known.Intersect(arguments).Any() ? known.Intersect(arguments) : known)
        {
            var workload = new Workload(name, folder);
            if (name == Workload.Chunking)
            {
                Chunking(workload, isFull);
            }
            else
            {
                FourLabels(workload, isFull);
            }
        }
    }

    private static void FourLabels(Workload workload, bool isFull)
    {
        var one = Ours(workload, "one", Runs, "-p1");
        var two = Ours(workload, "two", Runs, "-p2");
        Report(workload, "translit, 1 thread", one, one);
        Report(workload, "translit, 2 threads", two, one);
        var isIdentical = Weights(workload.File("one")).SequenceEqual(Weights(workload.File("two")));
        Console.WriteLine(
            $"{workload.Name,-13} two threads are {one.Seconds / two.Seconds:F2} x as fast; "
            + $"identical model: {isIdentical}");

        if (CrfLearn(workload) is { } crfLearn)
        {
            Report(workload, "crf_learn", crfLearn, one);
        }

        if (isFull && Processes.FindPeer("crfsuite") is { } program)
        {
            Report(workload, "crfsuite, L-BFGS", new CrfSuite(program, workload).Learn("lbfgs", CrfSuiteAsOurs), one);
        }
    }

    private static void Chunking(Workload workload, bool isFull)
    {
        var test = new ChunkingTest(workload);
        var crfLearn = isFull ? CrfLearn(workload, "-f3") : CrfLearn(workload, "-f3", $"-m{IterationsForMemory}");
        var target = isFull && crfLearn is not null ? Objectives(crfLearn)[^1] : CrfPlusPlusOnChunking;
        var whole = Ours(workload, "whole", runs: 1, "-p1", "-f3");
        var iterations = Objectives(whole).FindIndex(objective => objective <= target);
        if (iterations < 0)
        {
            throw new InvalidOperationException($"Training stopped above CRF++'s objective, {target}.");
        }

        var even = Ours(workload, "even", runs: 1, "-p1", "-f3", $"-m{iterations}");
        var quick = Ours(workload, "quick", Runs, "-p1", "-f3", "-a", "SGD");
        Report(workload, "translit", whole, even, test.OfOurs(workload.File("whole")));
        Report(workload, $"translit, to {target:F0}", even, even, test.OfOurs(workload.File("even")));
        if (crfLearn is not null)
        {
            Report(workload, isFull ? "crf_learn" : $"crf_learn, {IterationsForMemory} iterations", crfLearn, even);
        }

        var crfSuite = Processes.FindPeer("crfsuite") is { } program ? new CrfSuite(program, workload) : null;
        if (crfSuite is not null)
        {
            Report(workload, "crfsuite, L-BFGS", crfSuite.Learn("lbfgs", "c2=0.5"), even, test.Of(crfSuite));
        }

        Report(workload, "translit -a SGD", quick, quick, test.OfOurs(workload.File("quick")));
        if (crfSuite is not null)
        {
            var perceptron = crfSuite.Learn("ap", "max_iterations=10");
            Report(workload, "crfsuite, perceptron", perceptron, quick, test.Of(crfSuite));
        }
    }

    private static Timing Ours(Workload workload, string model, int runs, params string[] flags) => Processes.Best(
        runs,
        workload.File($"{model}.log"),
        Processes.Translit,
        ["crf", "learn", .. flags, workload.Template, workload.Data, workload.File(model)]);

    private static Timing? CrfLearn(Workload workload, params string[] flags)
    {
        string[] arguments = ["-p1", .. flags, workload.Template, workload.Data, workload.File("crfpp")];
        return Processes.FindPeer("crf_learn") is { } program
            ? Processes.Run(workload.File("crfpp.log"), program, arguments)
            : null;
    }

    private static void Report(Workload workload, string name, Timing run, Timing ours, double? f = null) =>
        Console.WriteLine(
            $"{workload.Name,-13} {name,-24} objective {Objectives(run)[^1],9:F2} {run.Seconds,7:F2} s "
            + $"{run.PeakMegabytes,5:F0} MB {run.Seconds / ours.Seconds,6:F2} x our time"
            + (f is null ? "" : $"   F {f:F4}"));

    private static float[] Weights(string zip) => Cli.Crf.CrfFiles.Load(zip).Values;

    /// <summary>The objective of each iteration, from our log, CRF++'s or CRFsuite's.</summary>
    private static List<double> Objectives(Timing run) =>
    [
        .. Regex.Matches(File.ReadAllText(run.OutputFile), @"(?:obj=|Loss: )([\d.]+)")
            .Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)),
    ];
}
