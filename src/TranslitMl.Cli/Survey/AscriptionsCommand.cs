using System.CommandLine;
using TranslitMl.Cli.Frame;
using TranslitMl.Survey;

namespace TranslitMl.Cli.Survey;

/// <summary><c>survey ascriptions</c>: whether each translation is most like its own translator.</summary>
internal sealed class AscriptionsCommand() : QueryCommand(hasPage: false)
{
    private static readonly string[] Examples = ["translit survey ascriptions --survey canon.db"];

    private readonly Option<int> _minTerms = SharedOptions.Integer(
        "--min-terms", "The distinct terms that a work needs.", CanonSurvey.EnoughTerms, minimum: 0);

    public ToolCommand Create() => Create(
        "ascriptions",
        "Leave each translation out in turn and find whom it is most like. The clearest disagreements come first.",
        Examples,
        MinWorks,
        _minTerms);

    protected override Answer Ask(Invocation run, CanonSurvey survey)
    {
        var rows = survey.CheckAscriptions(ReadMinWorks(run), run.Get(_minTerms));
        var agreeing = rows.Count(row => row.Agrees);
        run.Log.WriteLine(FormattableString.Invariant(
            $"translit: note: the ascribed translator is the closest for {agreeing:N0} of {rows.Count:N0} works"));
        return new Answer(ResultTable.Of(rows), AddDetails: null, MakePage: null);
    }
}
