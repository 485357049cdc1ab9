using System.Globalization;

namespace TranslitMl.Cli.Tests;

public sealed class CrfCommandTests : IDisposable
{
    private const string Template = "U0:%x[0,0]\nU1:%x[-1,0]/%x[0,0]\nB\n";
    private const string Data = "a B\nb I\nc O\n\nc O\na B\n";

    private readonly TemporaryFolder _folder = new();

    private string Model => _folder.File("model.zip");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_model_tags_its_training_data_in_crf_tests_layout()
    {
        Learn(Template, Data, "-c", "10").ShouldSucceed().Output.ShouldContain("obj=");

        Test("a  B\nb\tI\n\n\n\nc O").Output.ShouldBe("a\tB\tB\nb\tI\tI\n\nc\tO\tO\n\n");
    }

    [Fact]
    public void A_byte_order_mark_and_CRLF_give_the_clean_files_model() =>
        TextModel("\uFEFF" + Template.ReplaceLineEndings("\r\n"), "\uFEFF" + Data.ReplaceLineEndings("\r\n"))
            .ShouldBe(TextModel(Template, Data));

    [Fact]
    public void Empty_input_gives_empty_output()
    {
        Learn(Template, Data).ShouldSucceed();

        Test("").Output.ShouldBeEmpty();
    }

    [Theory]
    [InlineData(Template, "a B\nb x I\n", "train.data:2", "3 columns")]
    [InlineData(Template, "a B\n\nb\n", "train.data:3", "1 columns")]
    [InlineData(Template, "\n \n", "train.data", "empty")]
    [InlineData("# note\nU0:%x[0,1]\n", Data, "template:2", "label column")]
    [InlineData("U0:%x[9,0]\n", Data, "template:1", "-8..8")]
    [InlineData("U0:%x[0 0]\n", Data, "template:1", "%x[row,column]")]
    [InlineData("X0:%x[0,0]\n", Data, "template:1", "U or B")]
    [InlineData("# nothing\n", Data, "template", "no templates")]
    public void Bad_training_input_is_an_error_that_names_the_place(
        string template, string data, string place, string cause)
    {
        Learn(template, data).ShouldFail(1, place, cause);

        File.Exists(Model).ShouldBeFalse();
    }

    [Fact]
    public void Ragged_test_data_is_an_error_that_names_the_line()
    {
        Learn(Template, Data).ShouldSucceed();

        Translit.Pipe("a x\nb\n", "crf", "test", "-m", Model).ShouldFail(1, "stdin:2");
    }

    [Fact]
    public void Mira_is_refused_by_name() => Learn(Template, Data, "-a", "MIRA").ShouldFail(2, "MIRA");

    [Fact]
    public void A_thousand_labels_with_input_dependent_transitions_are_refused_with_the_size() =>
        Learn("B:%x[0,0]\n", string.Concat(Enumerable.Range(0, 1000).Select(number => $"w{number} L{number}\n")))
            .ShouldFail(1, "1,000 labels", "999,001,000 weights", "GB");

    [Fact]
    public void Two_tokens_and_three_labels_have_nine_paths_that_sum_to_one()
    {
        Learn(Template, Data).ShouldSucceed();

        var headings = Test("a\nb\n", "-n", "20").Output.Split('\n').Where(line => line.StartsWith('#')).ToList();

        headings.Count.ShouldBe(9);
        headings.Sum(line => Number(line.Split(' ')[2])).ShouldBe(1, 1e-5);
    }

    [Fact]
    public void Odd_tokens_survive_the_zip_and_the_text_model()
    {
        const string Odd = ": A\n\\ B\n/ C\na/b A\n%x B\n# C\n";
        Learn(Template, Odd, "-t", "-c", "100").ShouldSucceed();

        var fromZip = Test(Odd, "-v2");

        fromZip.Rows.Skip(1).ShouldAllBe(row => row[2].StartsWith(row[1] + "/0.9", StringComparison.Ordinal));
        Translit.Pipe(Odd, "crf", "test", "-v2", "-m", Model + ".txt").ShouldSucceed().Output.ShouldBe(fromZip.Output);
    }

    [Fact]
    public void A_padding_name_is_padding_as_in_CRF_plus_plus() =>
        TextModel("U0:%x[-1,0]\n", "_B-1 A\nb B\n").ShouldContain("maxid: 2\n");

    [Theory]
    [InlineData("U:%x[0,0]\nU:%x[1,0]\n", "a A\nb B\n", "U:_B+1 U:a U:b")]
    [InlineData("U:%x[0,0]/%x[0,1]\n", "a/b c A\na b/c B\n", "U:a/b/c")]
    public void Features_that_spell_one_key_are_one_feature(string template, string data, string keys) =>
        TextModel(template, data).Split("\n\n")[3]
            .Split('\n')
            .Select(line => line.Split(' ')[1])
            .ShouldBe(keys.Split(' '));

    [Fact]
    public void The_cut_off_counts_repeated_sequences() =>
        TextModel("U0:%x[0,0]\n", "a A\n\na A\n\nb B\n", "-f", "2").Split("\n\n")[3].ShouldBe("0 U0:a");

    [Theory]
    [InlineData(3, "CRF-L2")]
    [InlineData(3, "CRF-L1")]
    [InlineData(7, "CRF-L2")]
    [InlineData(7, "SGD")]
    public void One_thread_and_several_give_the_same_model(int labels, string algorithm)
    {
        var random = new Random(1);
        var data = string.Concat(
            Enumerable.Range(0, 9000)
                .Select(_ => random.Next(90))
                .Select(word => $"w{word} L{(word + random.Next(2)) % labels}\n{(word < 9 ? "\n" : "")}"));

        TextModel(Template, data, "-p3", "-m20", "-a", algorithm)
            .ShouldBe(TextModel(Template, data, "-p1", "-m20", "-a", algorithm));
    }

    [Theory]
    [InlineData(5, "-a", "sgd")]
    [InlineData(9, "-a", "SGD", "--epochs", "9")]
    [InlineData(6, "--epochs", "3", "-m", "2")]
    public void Stochastic_epochs_are_logged_as_iterations_and_learn_the_data(int lines, params string[] flags)
    {
        var log = Learn(Template, Data, flags).ShouldSucceed().Output;

        log.Split('\n').Count(line => line.Contains("obj=")).ShouldBe(lines);
        Test("a\nb\nc\n").Output.ShouldBe("a\tB\nb\tI\nc\tO\n\n");
    }

    [Fact]
    public void Two_ways_to_cut_a_key_are_one_feature_for_the_cut_off()
    {
        var keys = TextModel("U:%x[0,0]/%x[0,1]\n", "a/b c X\n\na b/c X\n\nd e Y\n", "-f", "2").Split("\n\n")[3];

        keys.ShouldBe("0 U:a/b/c");
    }

    [Fact]
    public void More_distinct_lines_than_are_remembered_are_all_written_back()
    {
        Learn("U0:%x[0,0]\n", Data).ShouldSucceed();
        var filler = new string('x', 500);
        string[] lines = [.. Enumerable.Range(0, 7000).Select(line => $"{"ac"[line % 2]}\t{line % 6000}{filler}")];

        var output = Test(string.Concat(lines.Select(line => $"{line}\n\n"))).Output;

        var expected = string.Concat(lines.Select(line => $"{line}\t{(line[0] == 'a' ? "B" : "O")}\n\n"));
        (output == expected).ShouldBeTrue();
    }

    [Fact]
    public void The_zip_holds_the_very_step_that_ML_NET_loads_and_saves()
    {
        Learn(Template, Data).ShouldSucceed();
        var ml = new Microsoft.ML.MLContext();

        ml.Model.Save(ml.Model.Load(Model, out _), inputSchema: null, _folder.File("again.zip"));

        StepOf(_folder.File("again.zip")).ShouldBe(StepOf(Model));
        static byte[] StepOf(string path)
        {
            using var zip = System.IO.Compression.ZipFile.OpenRead(path);
            var entry = zip.Entries.Single(entry => entry.Name.EndsWith("Model.key", StringComparison.Ordinal));
            return new BinaryReader(entry.Open()).ReadBytes((int)entry.Length);
        }
    }

    [Fact]
    public void A_text_model_converts_to_a_zip()
    {
        var text = _folder.Write("model.txt", TextModel(Template, Data));
        var expected = Test(Data, "-v2").Output;
        File.Delete(Model);

        Translit.Run("crf", "learn", "-C", text, Model).ShouldSucceed();

        Test(Data, "-v2").Output.ShouldBe(expected);
    }

    [Theory]
    [InlineData("maxid: ", "maxid: 1", "weights")]
    [InlineData("version: 100", "hello", "not a CRF++ text model")]
    [InlineData(" U0:a", " U9:a", "fits no template")]
    public void A_damaged_text_model_is_a_clear_error(string original, string damaged, string cause) =>
        Translit.Pipe(
            Data,
            "crf",
            "test",
            "-m",
            _folder.Write("bad.txt", TextModel(Template, Data).Replace(original, damaged)))
                .ShouldFail(1, "bad.txt:", cause);

    [Fact]
    public void Inspect_lists_the_labels_and_the_heaviest_weights()
    {
        Learn("U0:%x[0,0]\n", "a X\n\na X\n\na X\n\nb Y\n").ShouldSucceed();

        var rows = Translit.Run("inspect", Model, "--top", "2").ShouldSucceed().Rows;

        rows.ShouldContain(row => row.SequenceEqual(new[] { "labels", "X Y" }));
        rows[^2..].Select(row => (Math.Sign(Number(row[0])), row[1], row[2]))
            .ShouldBe([(1, "X", "Column0[0]=a"), (-1, "Y", "Column0[0]=a")], ignoreOrder: true);
    }

    [SharedTheory]
    [InlineData("seg", 11_090, 144.04679)]
    [InlineData("basenp", 32_970, 98.53108)]
    [InlineData("chunking", 153_482, 253.76874)]
    public void The_converged_objective_is_the_references(string example, int weights, double objective)
    {
        var folder = Repository.Shared($"reference/crf/{example}");

        var last = Translit.Run("crf", "learn", $"{folder}/template", $"{folder}/train.data", Model).ShouldSucceed().Rows[^1][0];

        last.ShouldContain($"act={weights} ");
        Number(last.Split("obj=")[1].Split(' ')[0]).ShouldBe(objective, 1e-4 * objective);
    }

    [SharedTheory]
    [InlineData("-v2", "sample.v2.out")]
    [InlineData("-n3", "sample.n3.out")]
    public void Output_from_a_CRF_plus_plus_model_is_the_references(string flag, string reference)
    {
        var folder = Repository.Shared("reference/crf/basenp");

        var output = Translit.Run("crf", "test", flag, "-m", $"{folder}/model.txt", $"{folder}/sample.data")
            .ShouldSucceed().Output;

        ShouldAgree(output, File.ReadAllText($"{folder}/{reference}"));
    }

    [Theory]
    [InlineData(Data)]
    [InlineData(Data + "d P\ne Q\n")]
    public void Results_agree_without_hardware_intrinsics(string data)
    {
        Learn(Template, data, "-e", "1e-9").ShouldSucceed();
        var expected = Test(data, "-v2").Output;
        string RunWithoutIntrinsics(params string[] arguments)
        {
            var start = new System.Diagnostics.ProcessStartInfo(
                "dotnet", [typeof(Tool).Assembly.Location, "crf", .. arguments])
            { RedirectStandardOutput = true };
            start.Environment["DOTNET_EnableHWIntrinsic"] = "0";
            using var process = System.Diagnostics.Process.Start(start);
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            process.ExitCode.ShouldBe(0);
            return output;
        }

        RunWithoutIntrinsics(
            "learn", "-e", "1e-9", _folder.File("template"), _folder.File("train.data"), _folder.File("scalar.zip"));

        ShouldAgree(
            RunWithoutIntrinsics("test", "-v2", "-m", _folder.File("scalar.zip"), _folder.File("train.data")),
            expected,
            1e-3);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static void ShouldAgree(string actual, string expected, double tolerance = 1e-4)
    {
        var probability = new System.Text.RegularExpressions.Regex(@"[01]\.\d{6}");
        probability.Replace(actual, "p").ShouldBe(probability.Replace(expected, "p"));
        probability.Matches(actual)
            .Zip(probability.Matches(expected))
            .Max(pair => Math.Abs(Number(pair.First.Value) - Number(pair.Second.Value)))
            .ShouldBeLessThan(tolerance);
    }

    private Outcome Learn(string template, string data, params string[] flags) =>
        Translit.Run(
            ["crf", "learn", .. flags, _folder.Write("template", template), _folder.Write("train.data", data), Model]);

    private string TextModel(string template, string data, params string[] flags)
    {
        Learn(template, data, ["-t", .. flags]).ShouldSucceed();
        return File.ReadAllText(Model + ".txt");
    }

    private Outcome Test(string data, params string[] flags) =>
        Translit.Pipe(data, ["crf", "test", "-m", Model, .. flags]).ShouldSucceed();
}
