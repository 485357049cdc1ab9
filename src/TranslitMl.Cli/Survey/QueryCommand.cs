using System.CommandLine;
using System.Text.Json;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Survey.Pages;
using TranslitMl.Survey;

namespace TranslitMl.Cli.Survey;

/// <summary>A query's answer, ready for any format.</summary>
/// <param name="Table">Its rows.</param>
/// <param name="AddDetails">Writes the further JSON properties of the row with this index.</param>
/// <param name="MakePage">Makes its page, which may ask the survey for concordance lines.</param>
internal sealed record Answer(ResultTable Table, Action<Utf8JsonWriter, int>? AddDetails, Func<Page>? MakePage);

/// <summary>What the questions share: the survey, the formats, and the options that several take.</summary>
internal abstract class QueryCommand(bool hasPage = true)
{
    /// <summary>The value of a number that has no default, and was not given.</summary>
    protected const int NotGiven = 0;

    private readonly Option<string> _survey = new("--survey")
    {
        Description = "The file that 'survey build' made.",
        HelpName = "DB",
    };

    private readonly ChoiceOption _format = SharedOptions.Choice(
        "--format", "What to write.", hasPage ? ["tsv", "csv", "json", "html"] : ["tsv", "csv", "json"]);

    protected ChoiceOption By { get; } = SharedOptions.Choice(
        "--by", "Divide the counts, and add a last column.", "none", "translator", "dynasty", "work");

    protected Option<string> RolesOption { get; } = new("--roles")
    {
        Description = "The parts of a book to take for its translator's words: all, or any of main, heading, byline, "
            + "preface, small-print and appendix, with commas. [default: main]",
        HelpName = "LIST",
    };

    protected Option<int> MinWorks { get; } = WithoutDefault(SharedOptions.Integer(
        "--min-works",
        "The works that a translator needs. [default: 10, or 1 in a small survey]",
        NotGiven,
        minimum: 1));

    /// <summary>Keeps the help from showing <see cref="NotGiven"/> as a default.</summary>
    protected static Option<int> WithoutDefault(Option<int> option)
    {
        option.DefaultValueFactory = null;
        return option;
    }

    protected static Argument<string> Subject(string name, string description) =>
        new(name) { Description = description };

    protected static string? NameOf(Grouping grouping) =>
        grouping == Grouping.None ? null : grouping.ToString().ToLowerInvariant();

    protected abstract Answer Ask(Invocation run, CanonSurvey survey);

    protected ToolCommand Create(string name, string description, string[] examples, params Symbol[] own)
    {
        var command = new ToolCommand(name, description, examples, Run) { _survey };
        foreach (var argument in own.OfType<Argument>())
        {
            command.Add(argument);
        }

        foreach (var option in own.OfType<Option>())
        {
            command.Add(option);
        }

        command.Add(_format);
        command.Add(SharedOptions.Output());
        return command;
    }

    protected Grouping ReadGrouping(Invocation run) => Enum.Parse<Grouping>(run.Choice(By), ignoreCase: true);

    protected int? ReadMinWorks(Invocation run) => run.Get(MinWorks) is not NotGiven and var works ? works : null;

    protected Roles ReadRoles(Invocation run)
    {
        var roles = Roles.None;
        var list = run.Get(RolesOption) ?? "main";
        foreach (var name in list.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries))
        {
            var role = name == "all" ? Roles.All : RoleNames.Parse(name);
            if (role == Roles.None)
            {
                var choices = string.Join(", ", RoleNames.Each.Select(RoleNames.ToName));
                throw new UsageException($"--roles takes all, or any of {choices}, not '{name}'");
            }

            roles |= role;
        }

        return roles;
    }

    protected string Format(Invocation run) => run.Choice(_format);

    private void Run(Invocation run)
    {
        var format = Format(run);
        var path = run.Get(_survey) ?? throw new UsageException("give the survey's file with --survey");
        run.ProtectFromOutput(path);
        OutputNames.WarnOfMismatch(run, _format);
        using var survey = CanonSurvey.Open(path);
        var answer = Ask(run, survey);
        switch (format)
        {
            case "html":
                var page = answer.MakePage!();
                run.WriteText(page.WriteTo);
                break;
            case "json":
                run.WriteBytes(output => AnswerWriter.WriteJson(answer, output));
                break;
            default:
                run.WriteText(output => AnswerWriter.WriteTable(answer.Table, output, isCsv: format == "csv"));
                break;
        }
    }
}
