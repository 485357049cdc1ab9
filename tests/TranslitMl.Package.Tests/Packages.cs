using System.Diagnostics;
using System.Text;

namespace TranslitMl.Package.Tests;

/// <summary>
/// Packs the checkout into a folder outside it. The version is new in every run, so no cached package can stand in for
/// these.
/// </summary>
public sealed class Packages : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public Packages()
    {
        try
        {
            string[] folders = ["--artifacts-path", Folder.File("build"), "--output", Feed];
            string[] settings = [$"-p:PackageVersion={Version}", "-p:RunAnalyzers=false", "-nodeReuse:false"];
            Run(Repository.Root, "dotnet", ["pack", "TranslitMl.sln", .. folders, .. settings]);
        }
        catch
        {
            Folder.Dispose();
            throw;
        }
    }

    public string Version { get; } = $"0.0.0-test{Guid.NewGuid():N}";

    public string Feed => Folder.File("feed");

    internal TemporaryFolder Folder { get; } = new();

    /// <summary>Runs a program, which must succeed, and gives its standard output.</summary>
    public static string Run(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };

        // `dotnet test` leaves settings of its own build behind.
        start.Environment.Keys.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase))
            .ToList()
            .ForEach(name => start.Environment.Remove(name));
        using var process = Process.Start(start);
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
        }

        process.ExitCode.ShouldBe(0, $"{program} {string.Join(' ', arguments)}\n{output.Result}{error.Result}");
        return output.Result.ReplaceLineEndings("\n");
    }

    public void Dispose() => Folder.Dispose();
}
