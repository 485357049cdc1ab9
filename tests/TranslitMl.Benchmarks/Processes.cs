using System.Diagnostics;
using System.Reflection.PortableExecutable;

namespace TranslitMl.Benchmarks;

/// <summary>
/// A whole process, start-up included. Its output is in a file, so that reading it costs the process nothing.
/// </summary>
internal sealed record Timing(double Seconds, double PeakMegabytes, string OutputFile);

/// <summary>Runs our tool and its peers, and measures them alike.</summary>
internal static class Processes
{
    private const string ToolVariable = "TRANSLIT_TOOL";

    private static readonly Lazy<string> Tool = new(FindTool);

    /// <summary>The tool that TRANSLIT_TOOL names, or else its project's build. The first use says which.</summary>
    public static string Translit => Tool.Value;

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

    /// <summary>
    /// The quickest of several runs, which is the one least disturbed by the rest of the machine. Watching the memory
    /// is itself a disturbance, so only the first run is watched.
    /// </summary>
    public static Timing Best(int runs, string outputFile, string program, params string[] arguments)
    {
        var best = Run(outputFile, program, arguments);
        for (var run = 1; run < runs; run++)
        {
            var seconds = Run(outputFile, program, arguments, Timeout.Infinite).Seconds;
            best = best with { Seconds = Math.Min(best.Seconds, seconds) };
        }

        return best;
    }

    public static Timing Run(string outputFile, string program, params string[] arguments) =>
        Run(outputFile, program, arguments, millisecondsBetweenLooks: 25);

    private static Timing Run(string outputFile, string program, string[] arguments, int millisecondsBetweenLooks)
    {
        var clock = Stopwatch.StartNew();
        const string Redirected = "out=$1; shift; exec \"$@\" > \"$out\" 2> \"$out.log\"";
        using var process = Process.Start("/bin/sh", ["-c", Redirected, "sh", outputFile, program, .. arguments]);
        var exit = process.WaitForExitAsync().ContinueWith(_ => clock.Elapsed, TaskScheduler.Default);
        var peak = 0L;
        while (!exit.Wait(millisecondsBetweenLooks))
        {
            peak = Math.Max(peak, PeakBytes(process));
        }

        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{program} failed: {File.ReadAllText(outputFile + ".log")}");
        }

        return new Timing(exit.Result.TotalSeconds, peak / 1e6, outputFile);
    }

    private static string FindTool()
    {
        var output = Path.GetRelativePath(Repository.File("tests/TranslitMl.Benchmarks"), AppContext.BaseDirectory);
        var tool = Environment.GetEnvironmentVariable(ToolVariable) is { Length: > 0 } given
            ? Path.GetFullPath(given)
            : Path.Combine(Repository.File("src/TranslitMl.Cli"), output, "translit");
        if (!File.Exists(tool))
        {
            throw new InputException(tool, null, $"there is no such tool; build it, or correct {ToolVariable}");
        }

        Console.WriteLine($"Timing {tool} ({DescribeBuild(tool)})");
        return tool;
    }

    private static string DescribeBuild(string tool)
    {
        var core = Path.Combine(Path.GetDirectoryName(tool)!, "TranslitMl.Core.dll");
        if (!File.Exists(core))
        {
            return "its assemblies are elsewhere";
        }

        using var image = new PEReader(File.OpenRead(core));
        return image.PEHeaders.CorHeader!.ManagedNativeHeaderDirectory.Size > 0 ? "precompiled" : "portable";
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
