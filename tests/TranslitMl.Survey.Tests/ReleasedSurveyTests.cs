using System.IO.Compression;
using TranslitMl.Survey.Storage;

namespace TranslitMl.Survey.Tests;

/// <summary>
/// Released/N holds a survey of datasets/survey in format N, and the answers that it gave. They are never rewritten.
/// After raising <see cref="SurveyFormat.Version"/>, run these tests with TRANSLIT_KEEP_SURVEY=1 to add the new pair.
/// </summary>
public sealed class ReleasedSurveyTests : IDisposable
{
    private readonly Sample _sample = new();

    public static TheoryData<int> Versions => [.. Enumerable.Range(1, SurveyFormat.Version)];

    public void Dispose() => _sample.Dispose();

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_released_survey_gives_the_same_answers_and_can_be_built_on(int version)
    {
        var folder = Repository.File($"tests/TranslitMl.Survey.Tests/Released/{version}");
        var kept = Path.Join(folder, "survey.db.gz");
        var answers = Path.Join(folder, "answers.txt");
        if (!File.Exists(kept) && Environment.GetEnvironmentVariable("TRANSLIT_KEEP_SURVEY") is not null)
        {
            Keep(kept, answers);
        }

        using (var packed = new GZipStream(File.OpenRead(kept), CompressionMode.Decompress))
        using (var unpacked = File.Create(_sample.Path))
        {
            packed.CopyTo(unpacked);
        }

        _sample.Sql("PRAGMA user_version").ShouldBe([$"{version}"]);
        Answers().ShouldBe(File.ReadAllLines(answers));
        _sample.Build().Works.ShouldBe(7);
    }

    private static IEnumerable<string> Rows(ResultTable table) => Enumerable.Range(0, table.RowCount).Select(row =>
        string.Join('|', table.Columns.Select(column =>
            column.Cells[row] is double score ? $"{score:F2}" : column.Cells[row])));

    private List<string> Answers()
    {
        using var survey = CanonSurvey.Open(_sample.Path);
        return
        [
            .. Rows(ResultTable.Of(survey.GetWorks())),
            .. Rows(ResultTable.Of(survey.FindSpellings("magadha", Grouping.Translator), "translator")),
            .. Rows(ResultTable.OfFirstLines(survey.FindSpellings("泥洹"))),
            .. Rows(ResultTable.Of(survey.FindDistinctiveTerms("S5"))),
            .. Rows(ResultTable.Of(survey.FindSounds("ga"), groupName: null)),
            .. Rows(ResultTable.Of(survey.RankTranslators("S7").Translators)),
            .. _sample.Sql("SELECT * FROM concordance WHERE work = 'S1' ORDER BY start"),
        ];
    }

    private void Keep(string kept, string answers)
    {
        // A relative path, so that the file names no folder of the machine that made it.
        Environment.CurrentDirectory = Repository.Root;
        SurveyBuilder.Build(["datasets/survey/texts.tsv"], _sample.Path, _sample.Options);
        Directory.CreateDirectory(Path.GetDirectoryName(kept));
        File.WriteAllLines(answers, Answers());
        using var packed = new GZipStream(File.Create(kept), CompressionLevel.SmallestSize);
        packed.Write(File.ReadAllBytes(_sample.Path));
    }
}
