using System.Globalization;
using System.Text;

namespace TranslitMl.Manual.Tests;

/// <summary>As much of a shell as the manual uses, with the tool run in this process.</summary>
internal static class Shell
{
    /// <summary>Runs a command line, which must succeed, and gives its standard output.</summary>
    public static string Run(string[] words)
    {
        if (words is [.. var producer, ">", var file])
        {
            File.WriteAllText(file, Run(producer));
            return "";
        }

        var pipe = Array.LastIndexOf(words, "|");
        var input = pipe < 0 ? "" : Run(words[..pipe]);
        return RunProgram(words[(pipe + 1)..], input);
    }

    private static string RunProgram(string[] words, string input) => words switch
    {
        [] => "",
        ["translit", .. var arguments] => RunTool(arguments, input),
        ["dotnet", "run", "--project", "src/TranslitMl.Cli", "--", .. var arguments] => RunTool(arguments, input),
        ["echo", .. var text] => string.Join(' ', text) + "\n",
        ["head", "-n", var count] => Head(input, int.Parse(count, CultureInfo.InvariantCulture)),
        _ => throw new NotSupportedException($"'{words[0]}' is neither run here nor listed in {nameof(NotRun)}."),
    };

    private static string RunTool(string[] arguments, string input)
    {
        arguments.ShouldNotContain("fetch", "A test must not use the network.");
        return Encoding.UTF8.GetString(Translit.Pipe(input, arguments).ShouldSucceed().Bytes);
    }

    private static string Head(string text, int count) =>
        string.Concat(text.Split('\n').Take(count).Select(line => line + "\n"));
}
