using System.Globalization;
using System.Text.Json;

namespace TranslitMl.Cli.Tests;

public sealed class NameCommandTests : IDisposable
{
    private static readonly string Names = Repository.File("datasets/names.tsv");
    private static readonly string Origins = Repository.File("datasets/origins.tsv");
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_name_gets_ten_distinct_answers_best_first()
    {
        var rows = Translit.Run("to-chinese", "Clinton", "Li").ShouldSucceed().Rows;

        rows[0].ShouldBe(["name", "rank", "candidate", "score"]);
        rows[1][..3].ShouldBe(["Clinton", "1", "克林顿"]);
        foreach (var answers in rows[1..].GroupBy(row => row[0]))
        {
            answers.Select(row => row[2]).Distinct().Count().ShouldBe(10);
            answers.Select(row => double.Parse(row[3], CultureInfo.InvariantCulture))
                .ShouldBeInOrder(SortDirection.Descending);
        }
    }

    [Fact]
    public void Accents_hyphens_spaces_and_capitals_work()
    {
        string Best(string name) => Translit.Run("to-chinese", name, "--top", "1").ShouldSucceed().Rows[1][2];

        Translit.Run("to-chinese", "Zoë O'Neil-Smith", "--top", "1").Rows[1][..3]
            .ShouldBe(["Zoë O'Neil-Smith", "1", $"{Best("zoe")}·{Best("ONEIL")}-{Best("smith")}"]);
    }

    [Theory]
    [InlineData("to-chinese", "Иван", "does not know 'иван'")]
    [InlineData("to-chinese", "?!", "no letters")]
    [InlineData("to-english", "abc", "no reading is known for 'abc'; to-english takes Chinese characters")]
    [InlineData("to-chinese", "倫敦", "in Chinese already, so try to-english")]
    [InlineData("to-indic", "\uE123", "no reading is known")]
    public void A_name_without_an_answer_keeps_its_row_and_gets_a_cause(string command, string name, string cause)
    {
        var outcome = Translit.Pipe($"{name}\n", command).ShouldSucceed();

        outcome.Rows[1..].ShouldBe([[name, "", "", ""]]);
        outcome.Error.ShouldContain("stdin:1");
        outcome.Error.ShouldContain(cause);
    }

    [Fact]
    public void What_is_left_out_of_a_name_is_named() =>
        Translit.Run("to-chinese", "Henry 8").ShouldSucceed().Error.ShouldContain("'8', so it is left out");

    [Fact]
    public void A_name_past_the_limit_is_refused_alone()
    {
        var outcome = Translit.Run("to-chinese", new string('a', 100_000), new string('a', 100), "--top", "1")
            .ShouldSucceed();

        outcome.Error.ShouldContain("limit of 100");
        outcome.Rows[1..].Select(row => row[1]).ShouldBe(["", "1"]);
    }

    [Theory]
    [InlineData("to-chinese", "Maxwell", "马克斯韦尔", "ma:马 x:克斯 wel:韦 l:尔")]
    [InlineData("to-english", "漢森", "Hanson", "漢:han 森:son")]
    [InlineData("to-english", "汉森", "Hanson", "汉:han 森:son")]
    [InlineData("to-indic", "摩竭陀", "magadha", "摩:ma 竭:ga 陀:dha")]
    public void The_alignment_is_shown_on_request(string command, string name, string answer, string alignment)
    {
        var row = Translit.Run(command, name, "--alignment").ShouldSucceed().Rows[1];

        (row[2], row[4]).ShouldBe((answer, alignment));
    }

    [Theory]
    [InlineData("śākyamuni\nŚāriputra\nmaudgalyāyana\n", "Śāriputra")]
    [InlineData("sakyamuni\nSariputra\nmaudgalyayana\n", "Sariputra")]
    [InlineData("shakyamuni\nShariputra\nmaudgalyayana\n", "Shariputra")]
    public void A_list_is_ranked_with_or_without_diacritics_and_written_as_given(string list, string expected)
    {
        var rows =
            Translit.Run("to-indic", "舍利弗", "--candidates", _folder.Write("list.txt", list)).ShouldSucceed().Rows;

        (rows.Length, rows[1][2]).ShouldBe((4, expected));
    }

    [Fact]
    public void Results_written_as_NEWS_XML_score_as_the_model_does()
    {
        var results = _folder.File("results.xml");
        Translit.Run("to-chinese", "--input", Names, "--no-glossary", "--format", "news", "-o", results)
            .ShouldSucceed();

        Translit.Run("evaluate", "to-chinese", "--data", Names, "--results", results).ShouldSucceed().Output
            .ShouldBe(Translit.Run("evaluate", "to-chinese", "--data", Names).ShouldSucceed().Output);
    }

    [SharedFact]
    public void The_scorer_gives_the_official_answers_and_refuses_what_the_official_one_refuses()
    {
        static Outcome Score(string folder, string results) => Translit.Run(
            "evaluate",
            "to-chinese",
            "--format",
            "json",
            "--data",
            Repository.Shared($"{folder}/reference.xml"),
            "--results",
            Repository.Shared($"{folder}/{results}"));
        static void ShouldMatch(Outcome outcome, string official) => Scores(outcome).Values.ShouldBe(
            official.Split([' ', '\n'])
                .Where(word => word is [>= '0' and <= '9', ..])
                .Select(word => double.Parse(word, CultureInfo.InvariantCulture)));

        ShouldMatch(
            Score("reference/news", "results.xml"),
            File.ReadAllText(Repository.Shared("reference/news/expected_stdout.txt")));

        // The official script crashes on a file without an XML declaration, which is well formed and which we read.
        foreach (var row in File.ReadLines(Repository.Shared("reference/news/edge/expected.tsv"))
            .Skip(1)
            .Select(line => line.Split('\t'))
            .Where(row => row[0] != "no_declaration.xml"))
        {
            if (row[1] == "0")
            {
                ShouldMatch(Score("reference/news/edge", row[0]), row[2]);
            }
            else
            {
                Score("reference/news/edge", row[0]).ShouldFail(1, row[0]);
            }
        }
    }

    [Fact]
    public void A_trained_zip_serves_its_own_task_and_no_other()
    {
        var zip = _folder.File("model.zip");
        Translit.Run("train", "to-chinese", "--data", Names, _folder.Write("more.csv", "UK,大不列颠\n"), "--output", zip)
            .ShouldSucceed().Error
            .ShouldContain("UK = 大不列颠");

        Translit.Run("to-chinese", "Hilton", "--model", zip).ShouldSucceed().Rows[1][2].ShouldBe("希尔顿");
        Translit.Run("to-english", "希尔顿", "--model", zip).ShouldFail(1, "model.zip", "another task");
        Translit.Run("group", "--terms", Origins, "--model", zip).ShouldFail(1, "model.zip", "cannot group");
    }

    [Fact]
    public void A_model_that_only_ranks_asks_for_a_list()
    {
        var zip = _folder.File("stm.zip");
        Translit.Run("train", "to-english", "--recipe", "stm", "--data", Names, "--output", zip).ShouldSucceed();

        Translit.Run("to-english", "希尔顿", "--model", zip).ShouldFail(1, "stm.zip", "list of candidates");
        Translit.Run("to-english", "希尔顿", "--model", zip, "--candidates", Names).ShouldSucceed().Rows[1][2]
            .ShouldBe("Hilton");
        Translit.Run("to-english", "希尔顿", "--candidates", _folder.Write("empty.txt", "\n"))
            .ShouldFail(1, "empty.txt", "empty");
        Translit.Run("cross-validate", "to-english", "--recipe", "stm", "--data", Names).ShouldFail(2, "--candidates");
    }

    [Fact]
    public void Cross_validation_scores_by_rank_when_there_is_a_list()
    {
        Translit.Run("cross-validate", "to-indic", "--data", Origins, "--folds", "2", "--candidates", Origins)
            .ShouldSucceed().Output
            .ShouldContain("ARR");
        Translit.Run("cross-validate", "to-chinese", "--data", Names, "--folds", "2", "--recipe", "run5")
            .ShouldSucceed().Output
            .ShouldContain("MAP_ref");
    }

    [Fact]
    public void Spellings_of_one_word_share_a_group_and_counts_add_up()
    {
        var terms =
            _folder.Write("terms.tsv", "term\tcount\n摩竭提\t2\n舍利弗\t9\n摩竭陀\t5\n摩伽陀\t1\n摩竭提\t2\nabc\t1\n阿罗汉\t3\n阿羅漢\t1\n");

        Translit.Run("group", "--terms", terms).ShouldSucceed().Output.ShouldBe(
            "group\tterm\tcount\n1\t摩竭陀\t5\n1\t摩竭提\t4\n1\t摩伽陀\t1\n2\t舍利弗\t9\n3\t阿罗汉\t3\n3\t阿羅漢\t1\n4\tabc\t1\n");
    }

    [Fact]
    public void Grouping_a_text_counts_what_extract_finds()
    {
        var sample = Repository.File("datasets/sample.txt");

        Translit.Run("group", sample).ShouldSucceed().Rows[1..].Select(row => (row[1], row[2]))
            .ShouldBe(
                Translit.Run("extract", sample, "--format", "terms").Rows[1..].Select(row => (row[0], row[1])),
                ignoreOrder: true);
        Translit.Run("group").ShouldSucceed().Output.ShouldBe("group\tterm\tcount\n");
        Translit.Run("group", sample, "--terms", Origins).ShouldFail(2, "--terms");
    }

    private static Dictionary<string, double> Scores(Outcome outcome) =>
        JsonSerializer.Deserialize<Dictionary<string, double>>(outcome.ShouldSucceed().Output);
}
