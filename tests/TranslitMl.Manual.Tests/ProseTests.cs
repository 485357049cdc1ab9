namespace TranslitMl.Manual.Tests;

/// <summary>What the pages mention outside their blocks: links, commands, options and files.</summary>
public class ProseTests
{
    /// <summary>Names that belong to other programs.</summary>
    private static readonly string[] NamesOfOthers = ["--filter", "ConvertToOnnx", "TextLoader"];

    private static readonly Regex CompoundName = new(@"\b([A-Z][a-z0-9]+){2,}\b");
    private static readonly Lazy<HashSet<string>> NamesInCode = new(ReadNamesInCode);

    public static TheoryData<string> Pages => [.. Page.All.Select(page => page.Name)];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_link_resolves(string name)
    {
        var page = new Page(name);
        foreach (var link in page.Links)
        {
            var target = page.Resolve(link);
            Path.Exists(target).ShouldBeTrue(link);
            if (link.Split('#') is [_, var anchor])
            {
                new Page(target).Anchors.ShouldContain(anchor, link);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_command_option_and_file_that_is_mentioned_exists(string name)
    {
        foreach (var code in new Page(name).InlineCode)
        {
            Should.NotThrow(() => ShouldExist(new ShellCommand(code, []).Words), code);
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_type_and_member_that_is_mentioned_is_in_the_code(string name)
    {
        var page = new Page(name);
        var inExamples = page.Blocks.SelectMany(block => NamesIn(block.Text));
        var notInCode = page.InlineCode.SelectMany(NamesIn).Where(word => !NamesInCode.Value.Contains(word));

        notInCode.Except(inExamples).Except(NamesOfOthers).ShouldBeEmpty();
    }

    [Fact]
    public void The_page_of_the_tool_has_every_command_and_option()
    {
        var described = new Page("docs/tool.md").InlineCode.SelectMany(code => code.Split(' '));
        var commands = CommandLine.Commands.Select(command => command.Name);
        var options = CommandLine.Commands.SelectMany(command => command.Options)
            .Where(option => !option.Hidden && option.Name != "--version")
            .Select(option => option.Name);

        commands.Concat(options).Except(described).ShouldBeEmpty();
    }

    [Fact]
    public void Every_reason_not_to_run_a_command_is_still_needed()
    {
        var commands = Page.All.SelectMany(CommandsOf).Select(command => command.Words).ToList();

        NotRun.All.Where(kind => !commands.Any(kind.Covers)).Select(kind => kind.Reason).ShouldBeEmpty();
    }

    [Fact]
    public void The_README_links_to_every_page_of_the_manual()
    {
        var readme = new Page("README.md");
        var pages = Directory.EnumerateFiles(Path.GetFullPath(Repository.File("docs")), "*.md");

        pages.Except(readme.Links.Select(readme.Resolve)).ShouldBeEmpty();
    }

    private static IEnumerable<string> NamesIn(string text) => CompoundName.Matches(text).Select(name => name.Value);

    private static HashSet<string> ReadNamesInCode()
    {
        var files = SourceFile.All.Concat(SourceFile.Read("*.csproj"));
        return [.. files.SelectMany(file => NamesIn($"{file.Path} {file.Text}"))];
    }

    private static IEnumerable<ShellCommand> CommandsOf(Page page) =>
        page.Blocks.SelectMany(ShellCommand.In).Concat(page.InlineCode.Select(code => new ShellCommand(code, [])));

    private static void ShouldExist(string[] words)
    {
        switch (words)
        {
            case ["translit", .. var arguments]:
                CommandLine.ShouldExist(arguments);
                break;
            case [var first, ..] when CommandLine.IsLongOption(first) && !NamesOfOthers.Contains(first):
                CommandLine.ShouldExist(words);
                break;
            case [var path] when Regex.IsMatch(path, @"^(src|tests|pipelines|datasets|docs|\.ci)/[\w./-]*$"):
                var isPattern = Regex.IsMatch(path, @"\b(N|NAME)\b");
                (isPattern || Path.Exists(Repository.File(path))).ShouldBeTrue();
                break;
            default:
                NotRun.Find(words)?.Check(words);
                break;
        }
    }
}
