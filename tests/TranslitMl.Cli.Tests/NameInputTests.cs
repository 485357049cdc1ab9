namespace TranslitMl.Cli.Tests;

/// <summary>The lists, tables, glossaries and pipes that the name commands read.</summary>
public sealed class NameInputTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_header_is_no_candidate() =>
        Candidates("to-indic", "摩竭陀", "--candidates", Case("candidates-header.txt")).ShouldBe(["magadha", "ānanda"]);

    [Theory]
    [InlineData("Sanskrit\n\nmagadha\n \nānanda\n", "")]
    [InlineData("id,indic,chinese\n1,magadha,摩竭陀\n2,,佛\n3,ānanda,阿難\n", "")]
    [InlineData("編號\t梵文\n1\tmagadha\n2\tānanda\n", "")]
    [InlineData("headword\nmagadha\n12\n---\nānanda\n", "'12' is not a word")]
    [InlineData("magadha\nānanda\nмагадха\n", "'магадха' is not a word")]
    [InlineData("sanskrit\tpali\nmagadha\tmagadha\nānanda\tānanda\n", "and not column 'pali'")]
    public void Nor_is_a_blank_or_what_cannot_be_ranked(string list, string warning)
    {
        var outcome = Translit.Run("to-indic", "摩竭陀", "--candidates", _folder.Write("list.txt", list)).ShouldSucceed();

        outcome.Rows[1..].Select(row => row[2]).ShouldBe(["magadha", "ānanda"]);
        (outcome.Error.Length > 0).ShouldBe(warning.Length > 0, outcome.Error);
        outcome.Error.ShouldContain(warning);
    }

    [Fact]
    public void A_list_with_nothing_to_rank_is_refused() =>
        Translit.Run("to-english", "倫敦", "--candidates", _folder.Write("list.txt", "倫敦\n巴黎\n"))
            .ShouldFail(1, "list.txt", "no candidate");

    [Fact]
    public void Devanagari_is_ranked_and_written_as_given() =>
        Candidates("to-indic", "舍利弗", "--candidates", Case("devanagari.txt")).ShouldBe(["शारिपुत्र", "मगध"]);

    [Theory]
    [InlineData("magadha\nzAriputra\nsArathi\n")]
    [InlineData("magadha\n\"saariputra\nsaarathi\n")]
    [InlineData("मगध\nशारिपुत्र\nसारथि\n")]
    public void Any_scheme_scores_as_IAST_does(string list)
    {
        string[][] Rank(string words) => Translit
            .Run("to-indic", "舍利弗", "--no-glossary", "--candidates", _folder.Write("list.txt", words)).ShouldSucceed()
            .Rows;

        var rows = Rank(list);

        rows[1][2].ShouldBe(list.Split('\n')[1]);
        rows.Select(row => row[3]).ShouldBe(Rank("magadha\nśāriputra\nsārathi\n").Select(row => row[3]));
    }

    [Fact]
    public void A_model_that_cannot_take_an_Indic_word_says_what_it_takes()
    {
        var zip = Repository.File("tests/TranslitMl.Tests/Released/1/to-indic.zip");

        Translit.Run("to-indic", "Magadha", "--model", zip).ShouldSucceed().Error
            .ShouldContain("for 'Magadha'; this model takes a term in Chinese characters");
    }

    [Fact]
    public void Initials_and_suffixes_are_not_sounded_out() =>
        Candidates("to-chinese", "--input", Case("initials.txt"), "--top", "1")
            .ShouldBe(["J·R·史密斯", "小约翰·史密斯", "亨利八世"]);

    [Fact]
    public void A_name_in_two_columns_is_joined_and_the_rest_is_named()
    {
        var outcome = Translit.Run("to-chinese", "--input", Case("names-table.csv"), "--top", "1").ShouldSucceed();

        outcome.Rows[1..].ShouldHaveSingleItem()[..3].ShouldBe(["John Smith", "1", "约翰·史密斯"]);
        outcome.Error.ShouldContain("not column 'id'");
    }

    [Theory]
    [InlineData("Surname;Given name\nSmith;John\n", "John Smith", "")]
    [InlineData("name,city\nJohn,London\n", "John", "not column 'city'")]
    [InlineData("1,John,Smith\n2,Mary,Brown\n", "John|Mary", "not columns 1, 3")]
    [InlineData("John\nMary\nAnn\tBrown\n", "John|Mary|Ann", "not column 2")]
    [InlineData("english\nJohn\n", "John", "")]
    public void No_column_is_dropped_without_a_word(string table, string names, string warning)
    {
        var outcome = Translit.Pipe(table, "to-chinese", "--top", "1").ShouldSucceed();

        string.Join('|', outcome.Rows[1..].Select(row => row[0])).ShouldBe(names);
        (outcome.Error.Length > 0).ShouldBe(warning.Length > 0, outcome.Error);
        outcome.Error.ShouldContain(warning);
    }

    [Fact]
    public void The_user_may_choose_the_column()
    {
        var table = _folder.Write("people.csv", "name,city\nJohn,London\n");

        Candidates("to-chinese", "--input", table, "--column", "City", "--top", "1").ShouldBe(["伦敦"]);
        Candidates("to-chinese", "--input", table, "--column", "2", "--top", "1").ShouldBe(["伦敦"]);
        Translit.Run("to-chinese", "--input", table, "--column", "town")
            .ShouldFail(1, "people.csv", "'town'", "'city'");
    }

    [Fact]
    public void An_open_pipe_gets_an_answer_for_each_name()
    {
        using var tool = new Conversation("to-chinese", "--top", "1");

        tool.Ask("London\n", lines: 2)[1].ShouldStartWith("London\t1\t伦敦\t");
        tool.Ask("Smith, John\n")[0].ShouldStartWith("Smith, John\t1\t");
        tool.Ask("Paris\n")[0].ShouldStartWith("Paris\t1\t巴黎\t");
    }

    [Fact]
    public void Explain_adds_the_basis_and_the_confidence()
    {
        var glossary = _folder.Write("mine.csv", "中文,英文\n狭斯丕尔,Shakespeare\n");

        var rows = Translit.Run("to-chinese", "Shakespeare", "--explain", "--glossary", glossary).ShouldSucceed().Rows;

        rows[0].ShouldBe(["name", "rank", "candidate", "score", "basis", "confidence"]);
        rows[1..4].Select(row => row[4]).ShouldBe(["user", "glossary", "guess"]);
        (rows[1][2], rows[1][5], rows[2][2]).ShouldBe(("狭斯丕尔", "1.00", "莎士比亚"));
        Candidates("to-english", "狹斯丕爾", "--glossary", glossary, "--top", "1").ShouldBe(["Shakespeare"]);
    }

    [Fact]
    public void A_glossary_may_have_a_column_for_each_script()
    {
        var glossary = _folder.Write("mine.tsv", "english\tsimplified\ttraditional\nHobbiton\t霍比屯\t哈比屯\nShire\t\t夏爾\n");
        string[] command = ["to-chinese", "Hobbiton", "--glossary", glossary, "--top", "1"];

        Candidates(command).ShouldBe(["霍比屯"]);
        Candidates([.. command, "--script", "traditional"]).ShouldBe(["哈比屯"]);
        Translit.Run("to-chinese", "Ann", "--glossary", _folder.Write("bad.txt", "Ann\nBen\n"))
            .ShouldFail(1, "bad.txt:1");
        Translit.Run([.. command, "--no-glossary"]).ShouldFail(2, "--no-glossary");
    }

    [Fact]
    public void The_table_is_off_on_request_and_in_every_evaluation()
    {
        var pairs = _folder.Write("pairs.tsv", "Munich\t慕尼黑\n");

        Candidates("to-chinese", "Munich").ShouldContain("慕尼黑");
        Candidates("to-chinese", "Munich", "--no-glossary").ShouldNotContain("慕尼黑");
        Translit.Run("evaluate", "to-chinese", "--data", pairs).ShouldSucceed().Output.ShouldMatch(@"ACC +0\.0000");
    }

    private static string Case(string name) => Repository.File($"tests/Cases/names/{name}");

    private static string[] Candidates(params string[] arguments) =>
        [.. Translit.Run(arguments).ShouldSucceed().Rows[1..].Select(row => row[2])];
}
