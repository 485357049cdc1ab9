using TranslitMl.Models;
using TranslitMl.Origins;

namespace TranslitMl.Survey.Tests;

public sealed class QueryTests(Sample sample) : IClassFixture<Sample>, IDisposable
{
    private readonly CanonSurvey _survey = sample.BuildAndOpen();

    public void Dispose() => _survey.Dispose();

    [Theory]
    [InlineData("magadha")]
    [InlineData(" Magadha ")]
    [InlineData("मगध")]
    [InlineData("摩竭陀")]
    [InlineData("摩伽陀")]
    public void A_word_is_found_by_its_original_or_by_any_spelling_even_one_that_the_texts_lack(string word) =>
        _survey.FindSpellings(word).Select(Describe).ShouldBe(
            ["摩揭陀 3 3 S6 650 丙", "摩竭陀 3 3 S4 406 乙、丁", "摩竭 2 2 S2 230 甲"]);

    [Theory]
    [InlineData("nibbana")]
    [InlineData("nirvāṇa")]
    [InlineData("涅盘")]
    public void Pali_diacritics_and_variant_characters_find_the_same(string word) =>
        _survey.FindSpellings(word).Select(row => row.Term).ShouldBe(["涅槃", "泥洹"]);

    [Fact]
    public void A_preface_attests_nothing_for_the_translator_unless_asked()
    {
        Late(_survey.FindSpellings("magadha")).Attestations.Select(use => use.Work.Code).ShouldBe(["S6", "S5"]);
        Late(_survey.FindSpellings("magadha", roles: Roles.All)).FirstLines[0]
            .ShouldBe(new ConcordanceLine(_survey.FindWork("S1"), "S1_p0001a03",
                "余遊", "摩揭陀", "國，得此經本，後之覽者知其所", Roles.Preface));

        static Spelling Late(IEnumerable<Spelling> rows) => rows.Single(row => row.Term == "摩揭陀");
    }

    [Fact]
    public void A_doubtful_work_comes_last_and_stands_apart()
    {
        _survey.FindSpellings("涅槃")[0].FirstLines.Select(line => line.Work.Code).ShouldBe(["S4", "S3", "S5"]);
        _survey.FindSpellings("magadha", Grouping.Dynasty).Select(row => $"{row.Group} {row.Term} {row.Count}")
            .ShouldBe(["吳 摩竭 2", "後秦 摩竭陀 2", "唐 摩揭陀 2", "吳? 摩竭陀 1", "(paratext) 摩揭陀 1"]);
    }

    [Fact]
    public void A_term_with_two_originals_gives_both_and_marks_the_rarer()
    {
        var rows = _survey.FindSpellings("摩竭").Where(row => row.Term == "摩竭");

        rows.Select(row => (row.Original, row.IsUncertain)).ShouldBe([("magadha", false), ("makara", true)]);
    }

    [Fact]
    public void Distinctive_terms_have_the_likelihood_ratio_of_their_two_by_two_table()
    {
        double Count(string condition) =>
            double.Parse(
                sample.Sql($"SELECT count(*) FROM concordance WHERE role = 'main' AND {condition}")[0], provider: null);
        var rows = _survey.FindDistinctiveTerms("S5");

        rows.ShouldNotBeEmpty();
        rows.Select(row => row.Score).ShouldBeInOrder(SortDirection.Descending);
        foreach (var row in rows)
        {
            var cells =
                from term in new[] { $"term = '{row.Term}'", $"term <> '{row.Term}'" }
                from work in new[] { "work = 'S5'", "work <> 'S5'" }
                let observed = Count($"{term} AND {work}")
                where observed > 0
                select observed * Math.Log(observed / (Count(term) * Count(work) / Count("1")));
            row.Score.ShouldBe(2 * cells.Sum(), tolerance: 1e-9);
        }
    }

    [Fact]
    public void Sounds_are_found_from_either_side()
    {
        _survey.FindSounds("揭").Select(row => $"{row.Syllable} {row.Count} {row.Examples[0].Term}")
            .ShouldBe(["ga 2 摩揭陀"]);
        _survey.FindSounds("ga", Grouping.Translator).Where(row => row.Group is "乙" or "丙")
            .Select(row => row.Group + row.Character).ShouldContain("丙揭");
    }

    [Fact]
    public void Originals_found_by_sound_are_marked_and_attest_no_sounds()
    {
        using var bySound = new Sample();
        var resolver = Pretrained.Origins(new OriginOptions { Glossary = Glossary.Empty });
        using var survey = bySound.BuildAndOpen(bySound.Options with { Resolver = resolver });
        var resolved = bySound.Sql("SELECT term FROM spellings WHERE original IS NOT NULL");

        resolved.ShouldNotBeEmpty();
        resolved.SelectMany(term => survey.FindSpellings(term)).ShouldAllBe(row => row.IsUncertain);
        bySound.Sql("SELECT * FROM sounds").ShouldBeEmpty();
    }

    [Theory]
    [InlineData("%")]
    [InlineData("摩%")]
    [InlineData("摩_陀")]
    [InlineData("' OR 1=1 --")]
    [InlineData("\"; DROP TABLE terms; --")]
    [InlineData("<script>")]
    [InlineData("")]
    public void A_word_is_never_a_pattern_or_a_statement(string word)
    {
        _survey.FindSpellings(word).ShouldBeEmpty();
        _survey.FindSounds(word).ShouldBeEmpty();
        _survey.FindLines(word, "S1").ShouldBeEmpty();
        Should.Throw<InputException>(() => _survey.FindDistinctiveTerms(word)).Cause.ShouldContain($"no work '{word}'");
    }

    [Fact]
    public void Rows_become_frames_with_typed_columns()
    {
        var frame = _survey.FindSpellings("magadha", Grouping.Work).ToDataFrame();

        frame.Columns.Select(column => column.Name)
            .ShouldBe(["original", "term", "count", "works", "first_work", "first_date", "first_translator", "group"]);
        frame["count"].Sum().ShouldBe(8L);
        _survey.FindDistinctiveTerms("S5").ToDataFrame()["score"].DataType.ShouldBe(typeof(double));
        _survey.FindSounds("zzz").ToDataFrame().Rows.Count.ShouldBe(0);
    }

    private static string Describe(Spelling row) =>
        $"{row.Term} {row.Count} {row.Works} {row.FirstWork.Code} {row.FirstWork.Years} {row.FirstWork.Translator}";
}
