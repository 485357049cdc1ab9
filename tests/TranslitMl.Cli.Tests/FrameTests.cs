using System.CommandLine;
using System.CommandLine.Parsing;
using TranslitMl.Cli.Frame;

namespace TranslitMl.Cli.Tests;

public class FrameTests
{
    public static TheoryData<string> CommandPaths => [.. Paths(Tool.CreateRoot(), "")];

    [Theory]
    [MemberData(nameof(CommandPaths))]
    public void Every_command_has_help_with_an_example_that_parses(string path)
    {
        var words = path.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var command = Tool.CreateRoot().Parse(words).CommandResult.Command.ShouldBeOfType<ToolCommand>();

        var help = Translit.Run([.. words, "--help"]).ShouldSucceed().Output;

        command.Examples.ShouldNotBeEmpty();
        command.Options.ShouldAllBe(option => option.Hidden || !string.IsNullOrEmpty(option.Description));
        foreach (var example in command.Examples)
        {
            help.ShouldContain($"  {example}\n");
            var arguments = example[example.LastIndexOf($"translit{path}", StringComparison.Ordinal)..].Split(
                [" | ", " > "], StringSplitOptions.None)[0];
            var parsed = Tool.CreateRoot().Parse([.. CommandLineParser.SplitCommandLine(arguments).Skip(1)]);
            parsed.Errors.ShouldBeEmpty(example);
            parsed.Tokens.ShouldNotContain(
                token => token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal),
                example);
        }
    }

    [Theory]
    [InlineData("extrct", "'extrct' is not one of")]
    [InlineData("train", "choose one of")]
    [InlineData("train to-indic --output model.zip", "--data")]
    [InlineData("cross-validate to-indic --data a.tsv --folds 1", "at least 2")]
    [InlineData("extract --formt tsv", "unknown option '--formt'")]
    [InlineData("extract --format pdf", "--format takes one of")]
    [InlineData("extract --format", "--format")]
    [InlineData("extract --threads 0", "--threads")]
    [InlineData("extract --min-confidence 2", "from 0 to 1")]
    [InlineData("extract --encoding klingon", "not a known encoding")]
    public void Bad_usage_is_one_line_and_exit_code_2(string arguments, string cause) =>
        Translit.Run(arguments.Split(' ')).ShouldFail(Tool.BadUsage, cause, "--help").Output.ShouldBeEmpty();

    [Fact]
    public void No_arguments_show_the_help() => Translit.Run().Output.ShouldContain("Commands:");

    [Fact]
    public void The_version_is_one_line() =>
        Translit.Run("--version").ShouldSucceed().Output.ShouldMatch(@"\A\d+\.\d+\.\d+\n\z");

    private static IEnumerable<string> Paths(Command command, string path) =>
        command.Subcommands.SelectMany(child => Paths(child, $"{path} {child.Name}")).Prepend(path);
}
