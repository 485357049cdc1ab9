using System.Diagnostics;

namespace TranslitMl.Benchmarks;

/// <summary>
/// A whole process, start-up included. Its output is in a file, so that reading it costs the process nothing.
/// </summary>
internal sealed record Timing(double Seconds, double PeakMegabytes, string OutputFile);

/// <summary>Runs our tool and its peers, and measures them alike.</summary>
internal static class Processes
{
    /// <summary>The tool as its own project builds it, with its own runtime settings.</summary>
    public static string Translit { get; } = Path.Combine(
        Repository.File("src/TranslitMl.Cli"),
        Path.GetRelativePath(Repository.File("tests/TranslitMl.Benchmarks"), AppContext.BaseDirectory),
        "translit");

    /// <summary>The peer's path, or null with a note if it is not on PATH.</summary>
    public static string? FindPeer(string name)
    {
        var path = OnPath(name).FirstOrDefault();
        if (path is null)
        {
            Console.WriteLine($"{name} is not on PATH, so it is left out.");
        }

        return path;
    }

    /// <summary>The first python3 on PATH that has this module, or null with a note.</summary>
    public static string? FindPythonWith(string module)
    {
        var python = OnPath("python3").FirstOrDefault(candidate =>
        {
            using var probe = Process.Start(
                new ProcessStartInfo(candidate, ["-c", $"import {module}"]) { RedirectStandardError = true })!;
            probe.StandardError.ReadToEnd();
            probe.WaitForExit();
            return probe.ExitCode == 0;
        });
        if (python is null)
        {
            Console.WriteLine($"No python3 on PATH has {module}, so it is left out.");
        }

        return python;
    }

    /// <summary>The quickest of several runs, which is the one least disturbed by the rest of the machine.</summary>
    public static Timing Best(int runs, string outputFile, string program, params string[] arguments) =>
        Enumerable.Range(0, runs).Select(_ => Run(outputFile, program, arguments)).MinBy(timing => timing.Seconds)!;

    public static Timing Run(string outputFile, string program, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        const string Redirected = "out=$1; shift; exec \"$@\" > \"$out\" 2> \"$out.log\"";
        using var process = Process.Start("/bin/sh", ["-c", Redirected, "sh", outputFile, program, .. arguments]);
        var exit = process.WaitForExitAsync().ContinueWith(_ => clock.Elapsed, TaskScheduler.Default);
        var peak = 0L;
        while (!exit.Wait(millisecondsTimeout: 25))
        {
            peak = Math.Max(peak, PeakBytes(process));
        }

        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{program} failed: {File.ReadAllText(outputFile + ".log")}");
        }

        return new Timing(exit.Result.TotalSeconds, peak / 1e6, outputFile);
    }

    private static IEnumerable<string> OnPath(string name) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, name))
        .Where(File.Exists);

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
