namespace TranslitMl.Manual.Tests;

/// <summary>A line of shell, with the output that a <c>console</c> block shows for it.</summary>
internal sealed record ShellCommand(string Line, string[] ShownOutput)
{
    private const string Prompt = "$ ";

    private static readonly Regex Word = new("""#.*|"(?<word>[^"]*)"|'(?<word>[^']*)'|(?<word>\S+)""");

    /// <summary>The words without their quotes, and without a comment.</summary>
    public string[] Words =>
        [.. Word.Matches(Line).SelectMany(match => match.Groups["word"].Captures).Select(word => word.Value)];

    public static IEnumerable<ShellCommand> In(Block block)
    {
        var lines = block.Text.Replace("\\\n", "").Split('\n').Where(line => line.Trim().Length > 0).ToArray();
        return block.Language switch
        {
            "sh" => lines.Select(line => new ShellCommand(line, [])),
            "console" => InSession(lines),
            _ => [],
        };
    }

    private static IEnumerable<ShellCommand> InSession(string[] lines)
    {
        lines[0].ShouldStartWith(Prompt);
        return
            from line in lines.Index()
            where IsCommand(line.Item)
            let output = lines.Skip(line.Index + 1).TakeWhile(next => !IsCommand(next))
            select new ShellCommand(line.Item[Prompt.Length..], [.. output]);
    }

    private static bool IsCommand(string line) => line.StartsWith(Prompt, StringComparison.Ordinal);
}
