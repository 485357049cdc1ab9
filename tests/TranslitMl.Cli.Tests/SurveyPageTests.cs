using PuppeteerSharp;

namespace TranslitMl.Cli.Tests;

/// <summary>The survey's pages in headless Chromium. Set TRANSLIT_SCREENSHOTS to a folder to see them.</summary>
public sealed class SurveyPageTests(ReportTests.Chromium chromium, SampleSurvey sample)
    : IClassFixture<ReportTests.Chromium>, IClassFixture<SampleSurvey>, IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly List<string> _mishaps = [];

    public void Dispose() => _folder.Dispose();

    [BrowserFact]
    public async Task Spellings_stand_on_one_timeline_and_open_on_their_lines()
    {
        await using var page = await Open(sample.Path, "spellings", "magadha");
        (await Texts(page, ".name b")).ShouldBe(["摩揭陀", "摩竭陀", "摩竭"]);
        (await Texts(page, "mark")).ShouldBeEmpty();
        var starts = await page.EvaluateExpressionAsync<double[]>(
            "[...document.querySelectorAll('summary svg')]"
            + ".map(row => row.querySelector('.dated').getBoundingClientRect().x)");
        starts.ShouldBeInOrder(SortDirection.Descending);
        starts.ShouldBeUnique();

        await page.ClickAsync("details:nth-of-type(2) summary");

        (await Texts(page, ".place")).ShouldBe(["S4_p0001a03", "S3_p0001a03", "S7_p0001a03"]);
        (await Texts(page, ".source"))[2].ShouldBe("223-253? · 甲? · 無常偈經");
        await Finish(page, "spellings");
    }

    [BrowserFact]
    public async Task Terms_sounds_and_translators_have_bars_and_lines_and_fit_a_phone()
    {
        foreach (var query in new string[][] { ["terms", "S5"], ["sounds", "ga"], ["translator", "S7"] })
        {
            await using var page = await Open(sample.Path, query);
            await page.SetViewportAsync(new ViewPortOptions { Width = 390, Height = 800 });

            await page.ClickAsync(query[0] == "translator" ? ".term summary" : "summary");

            (await Texts(page, "mark")).ShouldNotBeEmpty();
            (await page.EvaluateExpressionAsync<int>("document.querySelector('.bar').offsetWidth")).ShouldBePositive();
            (await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth")).ShouldBe(390);
            await Finish(page, query[0]);
        }
    }

    [BrowserFact]
    public async Task Markup_in_a_word_a_catalogue_or_a_text_stays_text()
    {
        const string Markup = "<script>alert('%')</script>\"{0}<img src=x>";
        var survey = _folder.File("survey.db");
        var text = _folder.Write("text.txt", "<img src=x>告須菩提。<b>&amp;");
        var catalog = _folder.Write(
            "catalog.tsv", $"work\ttitle\ttranslator\tdate\ntext\t{Markup}\t<img src=y>\t400\n");
        string[] catalogs = ["--catalog", SampleSurvey.Catalog, "--catalog", catalog];
        Translit.Run(["survey", "build", text, SampleSurvey.Texts, .. catalogs, "-o", survey]).ShouldSucceed();

        string[][] queries =
        [
            ["spellings", Markup], ["sounds", Markup], ["terms", Markup], ["translator", Markup],
            ["spellings", "須菩提", "--by", "translator"],
        ];
        foreach (var query in queries)
        {
            await using var page = await Open(survey, query);

            (await page.EvaluateExpressionAsync<string>("document.body.textContent")).ShouldContain(Markup);
            (await page.QuerySelectorAllAsync("script, img, .lines b")).ShouldBeEmpty();
            await Finish(page, "markup");
        }
    }

    private static Task<string[]> Texts(IPage page, string selector) => page.EvaluateFunctionAsync<string[]>(
        "selector => [...document.querySelectorAll(selector)]"
        + ".filter(node => node.checkVisibility()).map(node => node.textContent)",
        selector);

    private async Task<IPage> Open(string survey, params string[] query)
    {
        var file = _folder.File("page.html");
        var address = new Uri(file).AbsoluteUri;
        Translit.Run(["survey", .. query, "--survey", survey, "--format", "html", "--output", file]).ShouldSucceed();
        var page = await chromium.Browser.NewPageAsync();
        page.Console += (_, message) => _mishaps.Add(message.Message.Text);
        page.Request += (_, sent) => _mishaps.AddRange(sent.Request.Url == address ? [] : [sent.Request.Url]);
        await page.GoToAsync(address);
        return page;
    }

    private async Task Finish(IPage page, string name)
    {
        _mishaps.ShouldBeEmpty();
        if (Environment.GetEnvironmentVariable("TRANSLIT_SCREENSHOTS") is { } folder)
        {
            await page.ScreenshotAsync(Path.Join(folder, $"survey-{name}.png"));
        }
    }

    private sealed class BrowserFactAttribute : FactAttribute
    {
        public BrowserFactAttribute() =>
            Skip = ReportTests.Chromium.Executable is null ? "Needs Chromium, on the PATH or in CHROME_BIN." : null;
    }
}
