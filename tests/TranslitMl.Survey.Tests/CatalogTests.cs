namespace TranslitMl.Survey.Tests;

public sealed class CatalogTests : IDisposable
{
    private const string Tei = """
        <TEI xmlns="http://www.tei-c.org/ns/1.0" xmlns:cb="http://www.cbeta.org/ns/1.0" xml:id="T09n0262">
        <teiHeader><fileDesc><titleStmt><title>Taishō, No. 262 試經</title><author>姚秦 鳩摩羅什譯</author>
        </titleStmt></fileDesc></teiHeader><text><body>
        <lb n="0001a01" ed="T"/><cb:div type="xu"><p>昔有婆羅門，來至此土。</p></cb:div>
        <lb n="0001a02" ed="T"/><p>佛告須菩提<note place="inline">舊云須扶提，婆羅門種</note>：諦聽。</p>
        <lb n="0001a03" ed="T"/><cb:div><head>試經後序</head><p>時有婆羅門，筆受此經。</p></cb:div>
        </body></text></TEI>
        """;

    private readonly Sample _sample = new();

    public void Dispose() => _sample.Dispose();

    [Fact]
    public void A_header_describes_its_work_and_its_parts_keep_their_roles()
    {
        using var survey = _sample.BuildAndOpen(more: _sample.Folder.Write("a.xml", Tei));

        survey.FindWork("T262").ShouldBe(new Work("T0262", "試經", "鳩摩羅什", "後秦", new YearRange(402, 413), false));
        survey.FindLines("婆羅門", "試經", roles: Roles.All).Select(line => line.Role)
            .ShouldBe([Roles.Preface, Roles.SmallPrint, Roles.Preface]);
        survey.FindLines("須菩提", "a.xml").Single().Line.ShouldBe("T09n0262_p0001a02");
    }

    [Fact]
    public void A_catalogue_overrules_a_header_and_the_old_date_goes_with_the_old_name()
    {
        var options = _sample.WithCatalog("Work,Translator\nT09n0262,Xuanzang\nS1,玄奘\nS2,甲?\nS3,unknown\n");
        using var survey = _sample.BuildAndOpen(options, _sample.Folder.Write("a.xml", Tei));

        survey.FindWork("T0262").ShouldBe(new Work("T0262", "試經", "Xuanzang", "", null, false));
        survey.FindWork("S1").ShouldBe(new Work("S1", "舍利弗問經", "玄奘", "唐", new YearRange(645, 664), false));
        survey.FindWork("S2").ShouldBe(new Work("S2", "阿難問事經", "甲", "吳", new YearRange(230, 230), true));
        survey.FindWork("S3").Translator.ShouldBe("");
    }

    [Theory]
    [InlineData("work,date\nS1,soon\n", "mine.csv:2", "'soon' is not a year")]
    [InlineData("work,from,to\nS1,400,300\n", "mine.csv:2", "end before they begin")]
    [InlineData("work,doubtful\nS1,perhaps\n", "mine.csv:2", "yes or no")]
    [InlineData("work,date\nS1,400\nS1,500\n", "mine.csv:3", "also on line 2")]
    [InlineData("name,who\nS1,甲\n", "mine.csv", "needs a header")]
    public void A_bad_catalogue_is_refused_before_anything_is_written(string table, string place, string cause)
    {
        var fault = Should.Throw<InputException>(() => _sample.Build(_sample.WithCatalog(table)));

        fault.Message.ShouldContain(place);
        fault.Message.ShouldContain(cause);
        File.Exists(_sample.Path).ShouldBeFalse();
    }

    [Fact]
    public void A_row_for_no_work_and_a_second_copy_of_a_work_are_named()
    {
        _sample.Build(_sample.WithCatalog("work,doubtful\nS1,yes\nS77,yes\n"), CopyOfTexts());

        _sample.Warnings.ShouldContain(warning => warning.EndsWith("the texts have no work S77"));
        _sample.Warnings.ShouldContain(warning => warning.Contains("has the same lines of S1"));

        string CopyOfTexts() => _sample.Folder.Write("copy.tsv", File.ReadAllText(_sample.Texts));
    }

    [Fact]
    public void Plain_files_are_works_by_their_names_and_rows_by_their_work_column()
    {
        const string Text = "佛告舍利弗。\n";
        string[] files =
        [
            _sample.Folder.Write("heart.txt", Text),
            _sample.Folder.Write("a/1.txt", Text),
            _sample.Folder.Write("b/1.txt", Text),
            _sample.Folder.Write("rows.tsv", $"work\ttext\nfirst\t{Text}second\t{Text}"),
        ];
        using var survey = _sample.BuildAndOpen(_sample.WithCatalog("file,date\nheart.txt,100\n"), files);

        survey.GetWorks().Count.ShouldBe(7 + 5);
        survey.FindSpellings("舍利弗").First(row => row.Term == "舍利弗").FirstWork.Code.ShouldBe("heart");
    }
}
