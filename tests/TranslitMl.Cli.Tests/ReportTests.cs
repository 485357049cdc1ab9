using PuppeteerSharp;

namespace TranslitMl.Cli.Tests;

/// <summary>
/// The HTML report in headless Chromium. Set TRANSLIT_SCREENSHOTS to a folder to see what each test saw.
/// </summary>
public sealed class ReportTests(ReportTests.Chromium chromium) : IClassFixture<ReportTests.Chromium>, IDisposable
{
    private const string Sutra = """
        T02n0099_p0900a01║佛在憍薩羅國，告舍利
        T02n0099_p0900a02║弗。時須菩提問目犍連。
        T02n0099_p0900a03║目揵連不答。舍利弗言：
        T02n0099_p0900a04║「須菩提！善哉。」舍利弗默然。
        """;

    private readonly TemporaryFolder _folder = new();
    private readonly List<string> _mishaps = [];

    public void Dispose() => _folder.Dispose();

    [BrowserFact]
    public async Task Terms_are_listed_with_their_notes_and_can_be_searched_and_sorted()
    {
        await using var page = await Open("sutra.txt", Sutra);
        (await Column(page, 1))[..2].ShouldBe(["舍利弗", "須菩提"]);
        (await Column(page, 2)).ShouldBe(["3", "2", "1", "1", "1"]);

        await page.ClickAsync("th:nth-child(2) button");
        (await Column(page, 2)).ShouldBe(["1", "1", "1", "2", "3"]);

        await page.TypeAsync("#search", "MJUWK");
        (await Column(page, 1)).ShouldBe(["目犍連", "目揵連"], ignoreOrder: true);
        (await Column(page, 4)).ShouldBe((await Column(page, 1)).Reverse());
        (await Column(page, 6)).ShouldAllBe(original => original.Length > 3);
        await Finish(page, "search");
    }

    [BrowserFact]
    public async Task A_term_leads_to_its_concordance_and_a_line_to_the_text()
    {
        await using var page = await Open("sutra.txt", Sutra);

        await page.ClickAsync("tbody tr:nth-child(2) button");
        (await Texts(page, "#lines .place")).ShouldBe(["T02n0099_p0900a02", "T02n0099_p0900a04"]);
        (await Texts(page, "#lines .right"))[1].ShouldBe("！善哉。」舍利弗默然。");

        await page.ClickAsync("#lines li:nth-child(2)");
        (await Texts(page, "mark.current")).ShouldBe(["須菩提"]);

        await page.ClickAsync("mark");
        (await Texts(page, "#lines b")).ShouldBe(["憍薩羅"]);
        await Finish(page, "concordance");
    }

    [BrowserFact]
    public async Task Markup_in_the_text_stays_text()
    {
        const string Line = "<script>document.title='run'</script><img src=x>告舍利弗。<b>&amp;\"</p><!--{summary}";
        await using var page = await Open("'&amp; {sure}.txt", Line);

        (await Texts(page, "#text p")).ShouldBe([Line]);
        (await Texts(page, "#lines .left")).Single().ShouldEndWith("<img src=x>告");
        (await page.GetTitleAsync()).ShouldBe("Transliterations in '&amp; {sure}.txt");
        (await page.QuerySelectorAllAsync("img, #text b, #text script")).ShouldBeEmpty();
        await Finish(page, "markup");
    }

    [BrowserFact]
    public async Task The_last_line_of_half_a_million_characters_can_be_reached()
    {
        var filler = string.Concat(Enumerable.Repeat("爾時世尊告舍利弗：「汝當諦聽，善思念之，吾今為汝分別解說。」\n", 17_000));
        await using var page = await Open("long.txt", filler + "時須菩提從座而起。\n");
        (await Texts(page, "#lines li")).Length.ShouldBe(200);
        await page.ClickAsync("#more");
        (await Texts(page, "#lines li")).Length.ShouldBe(400);

        await page.ClickAsync("tbody tr:nth-child(2) button");
        await page.ClickAsync("#lines li");

        (await Texts(page, "#lines .place")).ShouldBe(["line 17001"]);
        (await (await page.QuerySelectorAsync("mark.current")).IsIntersectingViewportAsync()).ShouldBeTrue();
        await Finish(page, "long");
    }

    [BrowserFact]
    public async Task A_term_is_found_by_any_original_or_spelling()
    {
        await using var page = await Open("sutra.txt", Sutra);

        foreach (var query in new[] { "sariputra", "Śāriputra", "Shariputra", "sāriputta", "舎利弗", "奢利弗" })
        {
            (await Search(page, query)).ShouldBe(["舍利弗"], query);
        }

        (await Column(page, 7)).ShouldBe(["glossary"]);
        (await Search(page, "须菩")).ShouldBe(["須菩提"]);
        (await Search(page, "maitreya")).ShouldBeEmpty();
        await Finish(page, "originals");
    }

    [BrowserFact(needsShared: true)]
    public async Task The_Lotus_Sutra_has_its_title_chapters_and_names()
    {
        await using var page = await OpenReport(Repository.Shared("data/formats/cbeta-p5a/T09n0262.xml"));
        await Finish(page, "lotus");

        (await page.GetTitleAsync()).ShouldBe("Transliterations in 妙法蓮華經");
        (await Search(page, "sariputra")).ShouldContain("舍利弗");
        (await Search(page, "maitreya")).ShouldContain("彌勒");
        (await Search(page, "bodhisattva")).ShouldContain("菩薩");

        var chapter = Array.FindIndex(await Texts(page, "#chapters option"), name => name.Contains("提婆達多品"));
        await page.SelectAsync("#chapters", $"{chapter - 1}");
        (await (await page.QuerySelectorAllAsync("#text h3"))[chapter - 1].IsIntersectingViewportAsync())
            .ShouldBeTrue();
        await Finish(page, "chapter");
    }

    [BrowserFact]
    public async Task Notes_stand_in_place_and_lines_link_to_CBETA()
    {
        await using var page = await Open("sutra.txt", "T02n0099_p0900a01║佛告阿難(此云慶喜)及迦葉。\n");

        (await Texts(page, "#text p")).ShouldBe(["佛告阿難此云慶喜及迦葉。"]);
        (await Texts(page, "#text p small")).ShouldBe(["此云慶喜"]);
        (await Texts(page, "#lines .left")).ShouldBe(["佛告阿難及"]);
        (await Texts(page, "#sounds li:nth-child(2) > *")).ShouldBe(["葉", "śyap", "syep", "or yep"]);
        (await page.EvaluateExpressionAsync<string>("document.querySelector('#lines a').href"))
            .ShouldBe("https://cbetaonline.dila.edu.tw/zh/T02n0099_p0900a01");
        await Finish(page, "notes");
    }

    [BrowserFact]
    public async Task A_mantra_is_highlighted_whole_and_is_no_term()
    {
        const string Mantra = "揭帝　揭帝　般羅揭帝　般羅僧揭帝　菩提　僧莎訶";
        var file = _folder.Write("sutra.txt", $"佛告舍利弗，即說咒曰：\n「{Mantra}」\n");
        await using var page = await OpenReport(file, "--mantras", "runs");

        (await Texts(page, "#text .mantra")).ShouldBe([Mantra]);
        (await Column(page, 1)).ShouldBe(["舍利弗"]);
        (await page.EvaluateExpressionAsync<string>(
            "getComputedStyle(document.querySelector('#text .mantra')).backgroundColor"))
            .ShouldNotBe("rgba(0, 0, 0, 0)");
        await Finish(page, "mantra");
    }

    [BrowserFact]
    public async Task Decisions_outlast_a_reload_and_are_saved_as_files_that_the_tool_reads()
    {
        await using var page = await Open("sutra.txt", Sutra);
        await page.ClickAsync("#accept");
        await page.ClickAsync("tbody tr:nth-child(2) button");
        await page.ClickAsync("#original", new() { Count = 3 });
        await page.TypeAsync("#original", "<b>Subhuta\n");
        await page.ClickAsync("tbody tr:nth-child(3) button");
        await page.ClickAsync("#reject");
        await page.ReloadAsync();

        (await Column(page, 6))[..2].ShouldBe(["śāriputra", "<b>Subhuta"]);
        (await Saved(page, "include")).ShouldBe("舍利弗\n須菩提\n");
        (await Saved(page, "exclude")).ShouldBe("憍薩羅\n");
        var glossary = _folder.Write("glossary.tsv", await Saved(page, "glossary"));
        Translit.Run("to-indic", "須菩提", "--glossary", glossary).ShouldSucceed().Rows[1][2].ShouldBe("<b>Subhuta");
        await Finish(page, "decisions");
    }

    [BrowserFact]
    public async Task On_a_phone_nothing_overflows_and_a_line_opens_the_text()
    {
        await using var page = await Open("sutra.txt", Sutra);
        await page.SetViewportAsync(new ViewPortOptions { Width = 375, Height = 740 });

        (await page.EvaluateExpressionAsync<bool>(
            "[document.documentElement, ...document.querySelectorAll('.scroll')].every(box => box.scrollWidth <= 375)"))
            .ShouldBeTrue();
        (await (await page.QuerySelectorAsync("tbody td:nth-child(6)")).IsIntersectingViewportAsync()).ShouldBeTrue();
        await Finish(page, "phone");

        await page.ClickAsync("#lines b");
        (await (await page.QuerySelectorAsync("mark.current")).IsIntersectingViewportAsync()).ShouldBeTrue();
        await Finish(page, "phone-text");
    }

    private static async Task<string[]> Search(IPage page, string query)
    {
        await page.ClickAsync("#search", new() { Count = 3 });
        await page.TypeAsync("#search", query);
        return await Column(page, 1);
    }

    // The file that a button would download, caught on its way.
    private static Task<string> Saved(IPage page, string kind) => page.EvaluateFunctionAsync<string>(
        """
        kind => new Promise(resolve => {
          HTMLAnchorElement.prototype.click = () => {};
          URL.createObjectURL = file => resolve(file.text());
          document.querySelector(`#saving [value=${kind}]`).click();
        })
        """,
        kind);

    private static Task<string[]> Column(IPage page, int number) =>
        Texts(page, $"tbody tr:not([hidden]) td:nth-child({number})");

    private static Task<string[]> Texts(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].map(node => node.textContent.trim())", selector);

    private Task<IPage> Open(string name, string text) => OpenReport(_folder.Write(name, text));

    private async Task<IPage> OpenReport(string file, params string[] options)
    {
        var report = _folder.File("report.html");
        var address = new Uri(report).AbsoluteUri;
        Translit.Run(["extract", file, "--format", "html", "--output", report, .. options]).ShouldSucceed();
        var page = await chromium.Browser.NewPageAsync();
        page.PageError += (_, error) => _mishaps.Add(error.Message);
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
            await page.ScreenshotAsync(Path.Join(folder, $"{name}.png"));
        }
    }

    public sealed class Chromium : IAsyncLifetime
    {
        public static string Executable { get; } = Environment.GetEnvironmentVariable("CHROME_BIN") ?? (
            from folder in Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            from name in new[] { "chromium", "chromium-browser", "google-chrome", "chrome.exe" }
            select Path.Join(folder, name)).FirstOrDefault(File.Exists);

        public IBrowser Browser { get; private set; }

        // Chromium's sandbox does not start as root, which CI usually is.
        public async Task InitializeAsync()
        {
            var options = new LaunchOptions
            {
                ExecutablePath = Executable,
                Args = ["--no-sandbox"],
                DefaultViewport = new ViewPortOptions { Width = 1400, Height = 860 },
            };
            Browser = Executable is null ? null : await Puppeteer.LaunchAsync(options);
        }

        public Task DisposeAsync() => Browser?.CloseAsync() ?? Task.CompletedTask;
    }

    private sealed class BrowserFactAttribute : FactAttribute
    {
        public BrowserFactAttribute(bool needsShared = false)
        {
            Skip = needsShared ? Repository.ReasonToSkipShared : null;
            Skip ??= Chromium.Executable is null ? "Needs Chromium or Chrome, on the PATH or in CHROME_BIN." : null;
        }
    }
}
