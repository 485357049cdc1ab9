using System.Diagnostics;

namespace TranslitMl.Benchmarks;

/// <summary>A whole process, start-up included. Its output is in a file, so that reading it costs the process nothing.</summary>
internal sealed record Timing(double Seconds, double PeakMegabytes, string OutputFile);

/// <summary>Runs our tool and its peers, and measures them alike.</summary>
internal static class Processes
{
    /// <summary>The tool as its own project builds it, with its own runtime settings.</summary>
    public static string Translit { get; } = Path.Combine(
        Repository.File("src/TranslitMl.Cli"), Path.GetRelativePath(Repository.File("tests/TranslitMl.Benchmarks"), AppContext.BaseDirectory), "translit");

    /// <summary>The peer's path, or null with a note if it is not on PATH.</summary>
    public static string? FindPeer(string name)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        if (path is null)
        {
            Console.WriteLine($"{name} is not on PATH, so its ratios are left out.");
        }

        return path;
    }

    /// <summary>The quickest of several runs, which is the one least disturbed by the rest of the machine.</summary>
    public static Timing Best(int runs, string outputFile, string program, params string[] arguments) =>
        Enumerable.Range(0, runs).Select(_ => Run(outputFile, program, arguments)).MinBy(timing => timing.Seconds)!;

    public static Timing Run(string outputFile, string program, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start("/bin/sh", ["-c", "out=$1; shift; exec \"$@\" > \"$out\" 2> \"$out.log\"", "sh", outputFile, program, .. arguments]);
        var exit = process.WaitForExitAsync().ContinueWith(_ => clock.Elapsed, TaskScheduler.Default);
        var peak = 0L;
        while (!exit.Wait(millisecondsTimeout: 25))
        {
            peak = Math.Max(peak, PeakBytes(process));
        }

        return process.ExitCode == 0
            ? new Timing(exit.Result.TotalSeconds, peak / 1e6, outputFile)
            : throw new InvalidOperationException($"{program} failed: {File.ReadAllText(outputFile + ".log")}");
    }

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It ended since we last looked.
            return 0;
        }
    }
}
