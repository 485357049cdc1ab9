using System.CommandLine;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Survey.Pages;
using TranslitMl.Survey;

namespace TranslitMl.Cli.Survey;

/// <summary><c>survey terms</c>: the terms that set a work apart.</summary>
internal sealed class TermsCommand : QueryCommand
{
    private static readonly string[] Examples =
    [
        "translit survey terms T0099 --survey canon.db",
        "translit survey terms 大唐西域記 --survey canon.db --top 200 --format html --output terms.html",
    ];

    private readonly Argument<string> _work = Subject("WORK", "A work's number, such as T0099 or T99, or its title.");
    private readonly Option<int> _top =
        SharedOptions.Integer("--top", "The most terms to list.", defaultValue: 50, minimum: 1);

    public ToolCommand Create() => Create(
        "terms", "List the terms that set a work apart, by log-likelihood ratio.", Examples, _work, _top, RolesOption);

    protected override Answer Ask(Invocation run, CanonSurvey survey)
    {
        var roles = ReadRoles(run);
        var work = survey.FindWork(run.Get(_work)!);
        var rows = survey.FindDistinctiveTerms(work.Code, run.Get(_top), roles);
        if (rows.Count == 0)
        {
            run.Warn($"{work.Code} has no term more often than the survey's other works, if it has others");
        }

        return new Answer(ResultTable.Of(rows), AddDetails: null, () => TermsPage.Make(survey, work, rows, roles));
    }
}
