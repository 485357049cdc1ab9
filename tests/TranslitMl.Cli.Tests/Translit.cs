using System.Text;
using TranslitMl.Cli.Frame;

namespace TranslitMl.Cli.Tests;

/// <summary>Runs the tool in this process.</summary>
internal static class Translit
{
    public static Outcome Run(params string[] arguments) => Pipe("", arguments);

    public static Outcome Pipe(string input, params string[] arguments) =>
        Pipe(Encoding.UTF8.GetBytes(input), arguments);

    public static Outcome Pipe(byte[] input, params string[] arguments)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter { NewLine = "\n" };
        var exitCode =
            Tool.Run(arguments, new Terminal(new MemoryStream(input), output, TextWriter.Synchronized(error)));
        return new Outcome(exitCode, output.ToArray(), error.ToString());
    }
}

internal sealed record Outcome(int ExitCode, byte[] Bytes, string Error)
{
    public string Output => Encoding.UTF8.GetString(Bytes);

    /// <summary>The output as rows of tab-separated cells, header included.</summary>
    public string[][] Rows =>
        [.. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t'))];

    public Outcome ShouldSucceed()
    {
        ExitCode.ShouldBe(0, Error);
        return this;
    }

    /// <summary>
    /// Checks the exit code, and that the error is one deliberate line that holds all of <paramref name="words"/>.
    /// </summary>
    public Outcome ShouldFail(int exitCode, params string[] words)
    {
        ExitCode.ShouldBe(exitCode, Error);
        Error.TrimEnd('\n').ShouldNotContain('\n');
        Error.ShouldNotContain("internal error");
        Array.ForEach(words, word => Error.ShouldContain(word));
        return this;
    }
}
