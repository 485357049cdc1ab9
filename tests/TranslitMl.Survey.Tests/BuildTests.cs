using TranslitMl.Formats;
using TranslitMl.Models;
using TranslitMl.Origins;

namespace TranslitMl.Survey.Tests;

public sealed class BuildTests : IDisposable
{
    private readonly Sample _sample = new();

    public void Dispose() => _sample.Dispose();

    [Fact]
    public void A_second_build_redoes_nothing_and_leaves_one_file()
    {
        var first = _sample.Build();

        _sample.Build().ShouldBe(first with { ExtractedWorks = 0, ResolvedTerms = 0 });
        first.ExtractedWorks.ShouldBe(7);
        Directory.GetFiles(_sample.Folder.Root).ShouldBe([_sample.Path, _sample.Texts], ignoreOrder: true);
        _sample.Sql("PRAGMA journal_mode").ShouldBe(["delete"]);
    }

    [Fact]
    public void Of_a_changed_table_only_the_changed_work_is_redone()
    {
        _sample.Build();
        var lines = File.ReadAllLines(_sample.Texts)
            .Where(line => !line.StartsWith("S6", StringComparison.Ordinal));
        File.WriteAllLines(_sample.Texts, lines.Select(line => line.Replace("賢者阿難", "尊者須菩提與阿難")));

        var summary = _sample.Build();

        (summary.ExtractedWorks, summary.RemovedWorks, summary.ResolvedTerms).ShouldBe((1, 1, 1));
        ShouldEqualFreshBuild(_sample.Options);
    }

    [Fact]
    public void A_moved_file_is_not_extracted_again()
    {
        _sample.Build();
        var moved = _sample.Folder.Write("moved.tsv", File.ReadAllText(_sample.Texts));

        SurveyBuilder.Build([moved], _sample.Path, _sample.Options).ExtractedWorks.ShouldBe(0);

        _sample.Sql("SELECT DISTINCT file FROM concordance").ShouldBe([moved]);
    }

    [Fact]
    public void Another_list_or_threshold_is_extracted_again()
    {
        _sample.Build();
        var excluding = Pretrained.Extractor().With(new ExtractionOptions { Exclude = ["涅槃"] });

        _sample.Build(_sample.Options with { Extractor = excluding }).ExtractedWorks.ShouldBe(7);

        _sample.Sql("SELECT term FROM terms").ShouldNotContain("涅槃");
        ShouldEqualFreshBuild(_sample.Options with { Extractor = excluding });
        _sample.Build(_sample.Options with { Extractor = excluding }).ExtractedWorks.ShouldBe(0);
        _sample.Build(_sample.Options with { Extractor = Pretrained.Extractor(0.9f) }).ExtractedWorks.ShouldBe(7);
    }

    [Fact]
    public void Another_model_is_extracted_again()
    {
        _sample.Build();
        var zip = Repository.File("tests/TranslitMl.Tests/Released/1/best-extractor.zip");
        SurveyOptions Loaded() => _sample.Options with { Extractor = new(ModelFile.Load(new(), zip)) };

        _sample.Build(Loaded()).ExtractedWorks.ShouldBe(7);
        _sample.Build(Loaded()).ExtractedWorks.ShouldBe(0);
    }

    [Fact]
    public void Another_glossary_or_catalogue_reads_no_text()
    {
        _sample.Build();
        var mine = new Glossary([new GlossaryEntry("泥洹", new Original("nivvāṇa"))]);
        var options = _sample.WithCatalog("work,translator\nS4,丙\n") with
        {
            Resolver = Pretrained.Origins(new OriginOptions { UserGlossary = mine }),
        };

        _sample.Build(options).ExtractedWorks.ShouldBe(0);

        _sample.Sql("SELECT original, basis FROM spellings WHERE term = '泥洹' AND rank = 1").ShouldBe(["nivvāṇa user"]);
        ShouldEqualFreshBuild(options);
    }

    [Fact]
    public void Offsets_and_counts_are_the_extractors_across_parts_and_threads()
    {
        var text = string.Concat(Enumerable.Repeat("唵𤙖吽。爾時世尊告舍利弗：「汝當諦聽，善思念之，吾今為汝分別解說。」\n", 5_000));
        var file = _sample.Folder.Write("long.txt", text);
        var expected =
            from passage in Passages.Read(file)
            from found in Pretrained.Extractor().Extract(passage.Text)
            let start = passage.Offset + passage.Text[..found.Range.Start].EnumerateRunes().Count()
            select $"{passage.Location} {start} {found.Term}";

        _sample.Build(_sample.Options with { NumberOfThreads = 3 }, file);

        _sample.Sql("SELECT line, start, term FROM concordance WHERE work = 'long' ORDER BY start").ShouldBe(expected);
        _sample.Sql("SELECT count(*) > 1 FROM parts WHERE source LIKE '%long.txt'").ShouldBe(["1"]);
    }

    [Fact]
    public void Among_thousands_of_single_terms_only_the_repeated_are_sought_by_sound()
    {
        const string Syllables = "摩羅陀提婆迦那尼伽波利耶闍";
        var random = new Random(1);
        var names = Enumerable.Range(0, 7_000).Select(_ => new string(random.GetItems(Syllables.AsSpan(), 6))).ToList();
        var file = _sample.Folder.Write("names.txt", string.Concat(names.Select(name => $"有長者名曰{name}。\n")));
        var extractor = Pretrained.Extractor().With(new ExtractionOptions { Include = names });

        _sample.Build(_sample.Options with { Extractor = extractor }, file);

        _sample.Sql("SELECT DISTINCT count > 1, resolved FROM spellings JOIN terms USING (term) ORDER BY 1")
            .ShouldBe(["0 2", "1 1"]);
        _sample.Sql("SELECT original FROM spellings WHERE term = '由延'").ShouldBe(["yojana"]);
    }

    [Fact]
    public void A_query_during_a_build_sees_the_earlier_survey_and_one_after_it_the_new()
    {
        using var survey = _sample.BuildAndOpen();
        var more = _sample.Folder.Write("more.txt", "佛告舍利弗。");
        var seen = new List<int>();

        _sample.Build(_sample.Options with { OnProgress = _ => seen.Add(survey.GetWorks().Count) }, more);

        seen.ShouldBe([7]);
        survey.GetWorks().Count.ShouldBe(8);
    }

    [Fact]
    public void A_build_that_stops_leaves_the_survey_as_it_was_or_none()
    {
        using var stop = new CancellationTokenSource();
        var stopping = _sample.Options with { OnProgress = _ => stop.Cancel(), CancellationToken = stop.Token };
        Should.Throw<OperationCanceledException>(() => _sample.Build(stopping));
        Directory.GetFiles(_sample.Folder.Root).ShouldBe([_sample.Texts]);
        _sample.Build();
        var before = Sample.Dump(_sample.Path);
        string[] files =
            [_sample.Folder.Write("a.txt", "佛告須菩提。"), _sample.Folder.Write("b.xml", "<TEI><text><body><p>")];

        Should.Throw<InputException>(() => SurveyBuilder.Build(files, _sample.Path));
        Should.Throw<InputException>(() => _sample.Build(more: "mistyped"));

        Sample.Dump(_sample.Path).ShouldBe(before);
    }

    [Fact]
    public void An_unreadable_file_can_be_left_out_and_is_named_each_time()
    {
        var faults = new List<string>();
        var options = _sample.Options with { OnUnreadableFile = fault => faults.Add(fault.File) };
        var bad = _sample.Folder.Write("b.xml", "<TEI><text><body><p>佛告須菩提。</p><p>");

        _sample.Build(options, bad).Works.ShouldBe(7);
        _sample.Build(options, bad).Works.ShouldBe(7);

        faults.ShouldBe([bad, bad]);
    }

    [Fact]
    public void What_is_no_survey_is_neither_opened_nor_overwritten()
    {
        var other = _sample.Folder.File("other.db");
        Sample.Sql(other, "CREATE TABLE mine (note)");
        string[] paths = [other, _sample.Folder.Write("notes.txt", "my notes"), _sample.Folder.Write("x", "x")];
        foreach (var path in paths)
        {
            var before = File.ReadAllBytes(path);

            Should.Throw<InputException>(() => SurveyBuilder.Build([_sample.Texts], path))
                .Cause.ShouldContain("not a survey");
            Should.Throw<InputException>(() => CanonSurvey.Open(path)).Cause.ShouldContain("not a survey");

            File.ReadAllBytes(path).ShouldBe(before);
        }
    }

    [Fact]
    public void A_newer_or_truncated_survey_is_refused()
    {
        _sample.Build();
        var cut = _sample.Folder.Write("cut.db", File.ReadAllBytes(_sample.Path)[..30_000]);
        _sample.Sql("PRAGMA user_version = 99");

        Should.Throw<InputException>(() => CanonSurvey.Open(_sample.Path)).Cause.ShouldContain("format 99");
        Should.Throw<InputException>(() => _sample.Build()).Cause.ShouldContain("format 99");
        Should.Throw<InputException>(() => CanonSurvey.Open(cut)).Cause.ShouldContain("damaged");
    }

    private void ShouldEqualFreshBuild(SurveyOptions options)
    {
        var fresh = _sample.Folder.File("fresh.db");
        SurveyBuilder.Build([_sample.Texts], fresh, options with { NumberOfThreads = 1 });
        Sample.Dump(_sample.Path).ShouldBe(Sample.Dump(fresh));
    }
}
