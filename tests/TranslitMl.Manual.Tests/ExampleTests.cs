using Microsoft.Data.Sqlite;

namespace TranslitMl.Manual.Tests;

/// <summary>Runs each page's blocks in order, in one folder. docs/contributing.md has the rules for a block.</summary>
public class ExampleTests
{
    private static readonly string[] DataLanguages = ["text", "tsv", "csv", "xml", "json"];

    public static TheoryData<string> PagesWithBlocks =>
        [.. Page.All.Where(page => page.Blocks.Any()).Select(page => page.Name)];

    [Theory]
    [MemberData(nameof(PagesWithBlocks))]
    public void The_examples_run_and_print_what_is_shown(string page)
    {
        using var workspace = new Workspace();
        foreach (var block in new Page(page).Blocks)
        {
            switch (block.Language)
            {
                case "csharp":
                    RunProgram(block.Text);
                    break;
                case "sh" or "console":
                    ShellCommand.In(block).ToList().ForEach(RunCommand);
                    break;
                case "sql":
                    RunQuery(block.Text);
                    break;
                default:
                    DataLanguages.ShouldContain(block.Language, block.Text);
                    break;
            }

            if (block.FileName.Length > 0)
            {
                workspace.Folder.Write(block.FileName, block.Text);
            }
        }
    }

    [Theory]
    [InlineData("a b\nc", "a\tb\nc\n", true)]
    [InlineData("a 0.…\n...", "a\t0.25\nb\nc\n", true)]
    [InlineData("...\nc", "a\nb\nc\n", true)]
    [InlineData("a", "a\nb\n", false)]
    [InlineData("b\na", "a\nb\n", false)]
    [InlineData("a…", "b\na\n", false)]
    [InlineData("[a]", "a\n", false)]
    public void Shown_output_must_match_but_for_what_it_leaves_out(string shown, string printed, bool matches) =>
        ShownOutput.Matches(shown.Split('\n'), printed).ShouldBe(matches);

    private static void RunProgram(string source)
    {
        var printed = Should.NotThrow(() => CSharpProgram.Run(source), source);
        var promised = Regex.Matches(source, "// > (.*)").Select(comment => comment.Groups[1].Value);
        var amongOthers = promised.SelectMany(line => new[] { ShownOutput.AnyLines, line });
        ShouldPrint([.. amongOthers, ShownOutput.AnyLines], printed, source);
    }

    private static void RunCommand(ShellCommand command)
    {
        if (NotRun.Find(command.Words) is { } notRun)
        {
            Should.NotThrow(() => notRun.Check(command.Words), command.Line);
            return;
        }

        var printed = Should.NotThrow(() => Shell.Run(command.Words), command.Line);
        if (command.ShownOutput.Length > 0)
        {
            ShouldPrint(command.ShownOutput, printed, command.Line);
        }
    }

    private static void RunQuery(string query)
    {
        const string Build = "survey build datasets/survey/texts.tsv --catalog datasets/survey/catalog.tsv -o sql.db";
        Translit.Run(Build.Split(' ')).ShouldSucceed();
        using var survey = new SqliteConnection("Data Source=sql.db;Pooling=false");
        survey.Open();
        using var command = new SqliteCommand(query, survey);
        using var rows = command.ExecuteReader();
        rows.HasRows.ShouldBeTrue(query);
    }

    private static void ShouldPrint(string[] shown, string printed, string example) =>
        ShownOutput.Matches(shown, printed).ShouldBeTrue($"{example}\nprints:\n{printed}");
}
