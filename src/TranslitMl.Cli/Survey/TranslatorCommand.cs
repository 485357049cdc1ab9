using System.CommandLine;
using System.Text.Json;
using TranslitMl.Cli.Extraction;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Survey.Pages;
using TranslitMl.Survey;

namespace TranslitMl.Cli.Survey;

/// <summary><c>survey translator</c>: the translators whom a text is most like.</summary>
internal sealed class TranslatorCommand : QueryCommand
{
    private static readonly string[] Examples =
    [
        "translit survey translator T0262 --survey canon.db",
        "translit survey translator manuscript.txt --survey canon.db --min-works 3 --format html --output who.html",
    ];

    private readonly Argument<string> _text = Subject(
        "WORK or FILE", "A work of the survey, which is left out of the comparison, or a file with one work.");

    private readonly Option<int> _top =
        SharedOptions.Integer("--top", "The most translators to list.", defaultValue: 10, minimum: 1);

    private readonly ExtractorOptions _extractor = new();

    public ToolCommand Create() => Create(
        "translator",
        "Rank translators by how like theirs a text's spellings and wording are. For a FILE, repeat the flags that "
            + "told 'survey build' what to extract.",
        Examples,
        [_text, _top, MinWorks, .. _extractor.All, SharedOptions.Encoding()]);

    protected override Answer Ask(Invocation run, CanonSurvey survey)
    {
        var text = run.Get(_text)!;
        var ranking = File.Exists(text)
            ? RankFile(run, survey, text)
            : survey.RankTranslators(text, run.Get(_top), ReadMinWorks(run));
        foreach (var caution in TranslatorPage.Cautions(ranking))
        {
            run.Warn(caution);
        }

        var rows = ranking.Translators;
        return new Answer(
            ResultTable.Of(rows), (json, row) => AddDetails(json, rows[row]), () => TranslatorPage.Make(ranking));
    }

    private static void AddDetails(Utf8JsonWriter json, TranslatorScore row)
    {
        json.WriteNumber("works", row.Works);
        json.WriteNumber("spelling_score", ResultTable.Round(row.SpellingScore));
        json.WriteRows("for", ResultTable.Of(row.For));
        json.WriteRows("against", ResultTable.Of(row.Against));
        json.WriteString("phrases", string.Join(' ', row.Phrases));
    }

    private TranslatorRanking RankFile(Invocation run, CanonSurvey survey, string path)
    {
        run.ProtectFromOutput(path);
        var options = new SurveyOptions { Extractor = _extractor.Read(run), Reading = run.ReadingOptions };
        return survey.RankTranslatorsOfFile(path, run.Get(_top), ReadMinWorks(run), options);
    }
}
