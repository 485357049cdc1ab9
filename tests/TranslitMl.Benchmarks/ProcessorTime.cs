using System.Globalization;

namespace TranslitMl.Benchmarks;

/// <summary>The processor time of whole processes, which other work on the machine disturbs least.</summary>
internal static class ProcessorTime
{
    /// <summary>The seconds that a shell command takes. Its output is dropped, and it must succeed.</summary>
    public static double OfShell(string command, params string[] arguments)
    {
        using var folder = new TemporaryFolder();
        var script = $"({command}) > /dev/null && times";
        var output = Processes.Run(folder.File("times"), "/bin/sh", ["-c", script, "sh", .. arguments]).OutputFile;

        // The last line has the children's user and system time, each as 0m1.5s.
        return File.ReadLines(output).Last().Split(' ').Sum(ParseSeconds);
    }

    private static double ParseSeconds(string time)
    {
        var parts = time.TrimEnd('s').Split('m');
        var minutes = int.Parse(parts[0], CultureInfo.InvariantCulture);
        return (60 * minutes) + double.Parse(parts[1], CultureInfo.InvariantCulture);
    }
}
