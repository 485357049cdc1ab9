using System.CommandLine;
using System.Text.Json;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Survey.Pages;
using TranslitMl.Names;
using TranslitMl.Survey;

namespace TranslitMl.Cli.Survey;

/// <summary><c>survey spellings</c>: a word's spellings, and who used each first.</summary>
internal sealed class SpellingsCommand : QueryCommand
{
    private const int LinesInJson = 3;
    private const int LinesInPage = 30;

    private static readonly string[] Examples =
    [
        "translit survey spellings magadha --survey canon.db",
        "translit survey spellings 涅槃 --survey canon.db --lines 5",
        "translit survey spellings bhikṣu --survey canon.db --by dynasty --format html --output bhiksu.html",
    ];

    private readonly Argument<string> _word =
        Subject("WORD", "Sanskrit or Pali, with or without diacritics, or any of its Chinese spellings.");

    private readonly Option<int> _lines = WithoutDefault(SharedOptions.Integer(
        "--lines",
        "Show each spelling's line in its first N works. In tsv and csv, the lines are the rows.",
        NotGiven,
        minimum: 1));

    public ToolCommand Create() => Create(
        "spellings", "List a word's spellings, with counts and first works.", Examples, _word, By, _lines, RolesOption);

    protected override Answer Ask(Invocation run, CanonSurvey survey)
    {
        var word = run.Get(_word)!;
        var grouping = ReadGrouping(run);
        var roles = ReadRoles(run);
        var format = Format(run);
        var lines = (run.Get(_lines), format) switch
        {
            (NotGiven, "json") => LinesInJson,
            (NotGiven, "html") => LinesInPage,
            var (given, _) => given,
        };
        var rows = survey.FindSpellings(word, grouping, roles, lines);
        if (rows.Count == 0)
        {
            run.Warn($"the survey has no spelling of '{word}'");
        }

        var listsLines = lines > 0 && format is ("tsv" or "csv");
        var table = listsLines ? ResultTable.OfFirstLines(rows) : ResultTable.Of(rows, NameOf(grouping));
        return new Answer(
            table, (json, row) => AddDetails(json, rows[row]), () => SpellingsPage.Make(word, rows, roles));
    }

    private static void AddDetails(Utf8JsonWriter json, Spelling row)
    {
        json.WriteString("basis", row.Basis?.ToText());
        json.WriteNumber("credited_count", row.Attestations.Sum(attestation => attestation.Count));
        json.WriteRows("first_lines", ResultTable.Of(row.FirstLines));
    }
}
