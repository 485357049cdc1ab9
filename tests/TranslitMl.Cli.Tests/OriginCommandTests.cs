namespace TranslitMl.Cli.Tests;

public sealed class OriginCommandTests : IDisposable
{
    // The footnote is on the term's second occurrence.
    private const string Tei = """
        <TEI xmlns="http://www.tei-c.org/ns/1.0" xmlns:cb="http://www.cbeta.org/ns/1.0"><text><body>
        <p>佛告舍利弗及諸比丘。</p>
        <p>爾時<foreign xml:lang="pi" cb:place="foot">～Sāriputta.</foreign>舍利弗白佛言。</p>
        </body></text></TEI>
        """;

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_known_answer_has_a_score_an_alignment_and_a_basis() =>
        Translit.Run("to-indic", "阿難", "--top", "1", "--alignment", "--explain").ShouldSucceed().Rows[1]
            .ShouldBe(["阿難", "1", "ānanda", "-0.0513", "阿:ā 難:nanda", "glossary", "0.95"]);

    [Fact]
    public void Without_the_glossary_only_sound_counts() =>
        Translit.Run("to-indic", "阿難", "--no-glossary", "--explain").ShouldSucceed().Rows[1..]
            .Select(row => row[4]).Distinct().ShouldBeSubsetOf(["lexicon", "guess"]);

    [Theory]
    [InlineData("三昧\tsamaya\n")]
    [InlineData("samaya,三昧\n")]
    [InlineData("id;漢譯;梵文;note\n1;三昧;समय;see p. 3\n")]
    [InlineData("term\tsanskrit\tpali\tkind\n三昧\t\tsamaya\tconcept\n")]
    public void The_users_glossary_comes_first_in_any_layout(string table)
    {
        var rows = Translit.Run("to-indic", "三昧", "--explain", "--glossary", _folder.Write("mine.csv", table))
            .ShouldSucceed().Rows;

        rows[1..3].Select(row => (row[2], row[4])).ShouldBe([("samaya", "user"), ("samādhi", "glossary")]);
    }

    [Theory]
    [InlineData("三昧\n阿難\n", "Indic words")]
    [InlineData("term\toriginal\n三昧\t定\n", "mine.tsv:2")]
    [InlineData("", "mine.tsv")]
    public void A_glossary_without_pairs_is_refused(string table, string words) =>
        Translit.Run("to-indic", "三昧", "--glossary", _folder.Write("mine.tsv", table)).ShouldFail(1, words);

    [Fact]
    public void An_Indic_word_gives_its_spellings()
    {
        var outcome = Translit.Run("to-indic", "Magadha", "Zzz", "--top", "100").ShouldSucceed();

        new[] { "摩竭陀", "摩竭提", "摩伽陀", "摩揭陀" }.ShouldBeSubsetOf(outcome.Rows.Select(row => row[2]));
        outcome.Rows[^1].ShouldBe(["Zzz", "", "", ""]);
        outcome.Error.ShouldContain("'Zzz': no glossary");
    }

    [Fact]
    public void An_Indic_word_ranks_a_list_of_terms_by_sound() => Translit
        .Run("to-indic", "Magadha", "--no-glossary", "--candidates", _folder.Write("terms.txt", "舍利弗\n磨伽馱\n摩尼\n"))
        .ShouldSucceed().Rows[1][2].ShouldBe("磨伽馱");

    [Theory]
    [InlineData("tsv")]
    [InlineData("terms")]
    public void A_footnote_holds_for_its_whole_file(string format)
    {
        var rows = Translit.Run("extract", _folder.Write("a.xml", Tei), "--originals", "--format", format)
            .ShouldSucceed().Rows;

        rows.Select(row => $"{row[^2]} {row[^1]}").Distinct()
            .ShouldBe(["original basis", "sāriputta edition", "bhikṣu glossary"]);
    }

    [Fact]
    public void In_a_pipe_a_footnote_holds_for_its_paragraph() =>
        Translit.Pipe(Tei, "extract", "--originals").ShouldSucceed().Rows[1..].Select(row => row[^1])
            .ShouldBe(["glossary", "glossary", "edition"]);

    [Fact]
    public void Footnotes_are_off_with_the_glossary() =>
        Translit.Run("extract", _folder.Write("a.xml", Tei), "--originals", "--no-glossary").ShouldSucceed().Rows[1..]
            .Select(row => row[^1]).Distinct().ShouldBeSubsetOf(["lexicon", "guess", ""]);

    [Fact]
    public void A_search_by_sound_says_once_whether_dictionaries_count_and_a_look_up_says_nothing()
    {
        Translit.Run("to-indic", "迦摩羅迦", "摩羅迦摩").ShouldSucceed().Error.TrimEnd().Split('\n')
            .ShouldHaveSingleItem().ShouldContain("dictionaries");
        Translit.Run("to-indic", "阿難", "--top", "1").ShouldSucceed().Error.ShouldBeEmpty();
    }

    [Fact]
    public void A_model_of_your_own_pairs_searches_the_shipped_stems_after_the_glossary()
    {
        var zip = _folder.File("mine.zip");
        Translit.Run("train", "to-indic", "--data", Repository.File("datasets/origins.tsv"), "--output", zip)
            .ShouldSucceed();

        Translit.Run("to-indic", "迦摩羅", "--model", zip, "--explain", "--no-glossary").ShouldSucceed().Rows
            .ShouldContain(row => row[2] == "kamala" && row[4] == "lexicon");
        var known = Translit.Run("to-indic", "菩薩", "--model", zip, "--explain").ShouldSucceed();
        (known.Rows[1][2], known.Rows[1][4]).ShouldBe(("bodhisattva", "glossary"));
        known.Error.ShouldContain("--no-glossary");
    }

    [Fact]
    public void A_flag_that_would_do_nothing_is_refused()
    {
        var glossary = _folder.Write("mine.tsv", "三昧\tsamaya\n");
        var released = Repository.File("tests/TranslitMl.Tests/Released/1/to-indic.zip");

        Translit.Run("extract", "--glossary", glossary).ShouldFail(2, "--originals");
        Translit.Run("extract", "--originals", "--format", "marked").ShouldFail(2, "marked");
        Translit.Run("to-indic", "三昧", "--glossary", glossary, "--model", released).ShouldFail(2, "--glossary");
    }

    [Fact]
    public void The_users_glossary_regroups_terms()
    {
        var terms = _folder.Write("terms.txt", "三昧\n三昧\n三摩地\n三昧耶\n");
        var glossary = _folder.Write("mine.tsv", "三昧\tSamaya\n");

        Translit.Run("group", "--terms", terms, "--glossary", glossary, "--explain").ShouldSucceed().Output.ShouldBe(
            "group\tterm\tcount\toriginal\tbasis\tconfidence\tlink\n"
            + "1\t三昧\t2\tSamaya\tuser\t1.00\t1.00\n"
            + "1\t三昧耶\t1\tsamaya\tglossary\t0.95\t0.95\n"
            + "2\t三摩地\t1\tsamādhi\tglossary\t0.95\t\n");
    }

    [Fact]
    public void A_zip_of_the_first_release_still_groups() => Translit.Run(
            "group",
            "--terms",
            _folder.Write("terms.txt", "摩竭陀\n摩伽陀\n舍利弗\n"),
            "--model",
            Repository.File("tests/TranslitMl.Tests/Released/1/to-indic.zip"))
        .ShouldSucceed().Rows[1..].Select(row => row[0]).ShouldBe(["1", "1", "2"]);
}
