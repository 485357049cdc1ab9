using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace TranslitMl.Cli.Tests;

public sealed class SurveyTests(SampleSurvey sample) : IClassFixture<SampleSurvey>, IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("spellings magadha", "original term count works first_work first_date first_translator")]
    [InlineData("spellings magadha --by work", "original term count works first_work first_date first_translator work")]
    [InlineData("spellings magadha --lines 2", "original rank work date translator line role left term right")]
    [InlineData("terms S5", "term original count elsewhere score")]
    [InlineData("translator S7", "rank translator score evidence")]
    [InlineData("sounds ga", "syllable character count examples")]
    [InlineData("ascriptions --min-terms 0", "work title ascribed closest lead")]
    public void Each_query_has_its_columns_in_every_format(string query, string columns)
    {
        var rows = sample.Ask(query.Split(' ')).Rows;
        var csv = sample.Ask([.. query.Split(' '), "--format", "csv"]).Output.TrimEnd().Split('\n');
        var json = JsonDocument.Parse(sample.Ask([.. query.Split(' '), "--format", "json"]).Output).RootElement;

        rows[0].ShouldBe(columns.Split(' '));
        rows.Length.ShouldBeGreaterThan(1);
        csv[0].ShouldBe('\uFEFF' + columns.Replace(' ', ','));
        csv.Length.ShouldBe(rows.Length);
        if (!query.Contains("--lines"))
        {
            rows[0].Select(column => json[0].GetProperty(column).ToString()).ShouldBe(rows[1]);
        }
    }

    [Theory]
    [InlineData]
    [InlineData("--min-confidence", "0.99")]
    public void Counts_are_those_of_extract(params string[] flags)
    {
        var survey = _folder.File("survey.db");
        string[] texts = [SampleSurvey.Texts, Repository.File("datasets/sample.txt")];
        Translit.Run(["survey", "build", .. texts, "--output", survey, .. flags]).ShouldSucceed();
        var extracted = Translit.Run(["extract", .. texts, "--format", "terms", .. flags]).Rows[1..];

        extracted.ShouldNotBeEmpty();
        foreach (var row in extracted)
        {
            Translit.Run("survey", "spellings", row[0], "--survey", survey).Rows
                .First(spelling => spelling[1] == row[0])[2].ShouldBe(row[1]);
        }
    }

    [Fact]
    public void Mistakes_get_one_clear_line()
    {
        Translit.Run("survey", "build", SampleSurvey.Texts).ShouldFail(Tool.BadUsage, "--output");
        Translit.Run("survey", "build", "--output", _folder.File("a.db")).ShouldFail(Tool.BadUsage, "files or folders");
        Translit.Run("survey", "build", SampleSurvey.Texts, "-o", _folder.File("no/a.db"))
            .ShouldFail(Tool.BadInput, "a.db");
        Translit.Run("survey", "spellings", "magadha").ShouldFail(Tool.BadUsage, "--survey");
        Translit.Run("survey", "sounds", "ga", "--survey", _folder.File("a.db"))
            .ShouldFail(Tool.BadInput, "no such file");
        sample.Try("terms", "T9999").ShouldFail(Tool.BadInput, "no work 'T9999'");
        sample.Try("sounds", "摩竭").ShouldFail(Tool.BadUsage, "one character");
        sample.Try("sounds", "ga", "--roles", "main,margin").ShouldFail(Tool.BadUsage, "'margin'");
        sample.Try("sounds", "ga", "--output", sample.Path).ShouldFail(Tool.BadUsage, "overwrite");
        sample.Ask("spellings", "zzz").Error.ShouldContain("no spelling of 'zzz'");
        sample.Ask("translator", "S7").Error.ShouldContain("too few to say much");
        Directory.GetFiles(_folder.Root).ShouldBeEmpty();
    }

    [Fact]
    public void A_formula_stays_text_in_csv()
    {
        var survey = _folder.File("survey.db");
        var catalog = _folder.Write("catalog.tsv", "work\ttranslator\tdate\nS1\t=SUM(A1)\t100\n");
        Translit.Run("survey", "build", SampleSurvey.Texts, "--catalog", catalog, "--output", survey).ShouldSucceed();

        Translit.Run("survey", "spellings", "泥洹", "--survey", survey, "--format", "csv")
            .Output.ShouldContain("\"'=SUM");
    }

    [UnixTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_build_that_is_queried_and_killed_midway_leaves_the_survey_whole(bool wasBuilt)
    {
        var survey = _folder.File("survey.db");
        string[] query = ["survey", "spellings", "舍利弗", "--survey", survey];
        if (wasBuilt)
        {
            File.Copy(sample.Path, survey);
        }

        var expected = wasBuilt ? Translit.Run(query).Output : "";
        var program = Path.Join(AppContext.BaseDirectory, "translit");
        string[] arguments = ["survey", "build", "/dev/stdin", "--output", survey];
        using var build = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardInput = true });

        // The pipe stays open, so the build cannot end. It is fed until it has had to write to the disk.
        var text = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("佛在憍薩羅國，告舍利弗、目犍連、阿難。\n", 5_000)));
        while (new FileInfo(survey + "-wal") is not { Exists: true, Length: > 100_000 })
        {
            build.StandardInput.BaseStream.Write(text);
        }

        var during = Translit.Run(query);
        build.Kill();
        build.WaitForExit();

        foreach (var answer in new[] { during, Translit.Run(query) })
        {
            answer.Output.ShouldBe(expected);
            answer.Error.Contains("no build of it has finished").ShouldBe(!wasBuilt);
        }

        Translit.Run("survey", "build", SampleSurvey.Texts, "--output", survey).ShouldSucceed();
        Translit.Run(query).Rows.Length.ShouldBeGreaterThan(1);
        Directory.GetFiles(_folder.Root).ShouldBe([survey]);
    }

    private sealed class UnixTheoryAttribute : TheoryAttribute
    {
        public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs /dev/stdin." : null;
    }
}

/// <summary>A survey of the sample texts.</summary>
public sealed class SampleSurvey : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public SampleSurvey() =>
        Translit.Run("survey", "build", Texts, "--catalog", Catalog, "--output", Path).ShouldSucceed();

    public static string Texts { get; } = Repository.File("datasets/survey/texts.tsv");

    public static string Catalog { get; } = Repository.File("datasets/survey/catalog.tsv");

    public string Path => _folder.File("survey.db");

    public void Dispose() => _folder.Dispose();

    internal Outcome Try(params string[] query) => Translit.Run(["survey", .. query, "--survey", Path]);

    internal Outcome Ask(params string[] query) => Try(query).ShouldSucceed();
}
