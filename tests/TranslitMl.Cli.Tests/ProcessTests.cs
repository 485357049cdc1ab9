using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace TranslitMl.Cli.Tests;

/// <summary>What only a process of its own can show: signals and pipes.</summary>
public class ProcessTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);
    private static readonly byte[] Text =
        Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("佛在憍薩羅國，告舍利弗。\n", 10_000)));

    [UnixFact]
    public void Being_stopped_leaves_the_earlier_output_and_no_temporary_file()
    {
        using var folder = new TemporaryFolder();
        var output = folder.Write("out.tsv", "earlier");
        using var tool = Start("extract", "--output", output);

        // More than a pipe holds, so the tool is at work when this returns. Ctrl-C takes the same path, but a
        // background job ignores it.
        tool.StandardInput.BaseStream.Write(Text);
        Directory.GetFiles(folder.Root).Length.ShouldBe(2);
        Process.Start("sh", ["-c", $"kill -TERM {tool.Id.ToString(CultureInfo.InvariantCulture)}"]).WaitForExit();

        tool.WaitForExit(Patience).ShouldBeTrue();
        tool.ExitCode.ShouldNotBe(Tool.Success);
        Directory.GetFiles(folder.Root).ShouldBe([output]);
        File.ReadAllText(output).ShouldBe("earlier");
    }

    [UnixFact]
    public void A_closed_pipe_ends_the_tool_quietly_though_input_goes_on()
    {
        using var tool = Start("extract");
        tool.StandardOutput.Close();

        Should.Throw<IOException>(() =>
            Enumerable.Repeat(Text, 100).ToList().ForEach(bytes => tool.StandardInput.BaseStream.Write(bytes)));

        tool.WaitForExit(Patience).ShouldBeTrue();
        (tool.ExitCode, tool.StandardError.ReadToEnd()).ShouldBe((Tool.Success, ""));
    }

    private static Process Start(params string[] arguments) =>
        Process.Start(new ProcessStartInfo(Path.Join(AppContext.BaseDirectory, "translit"), arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });

    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs Unix signals and pipes." : null;
    }
}
