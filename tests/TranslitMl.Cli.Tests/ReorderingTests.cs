using System.Text.Json;
using Microsoft.ML;
using TranslitMl.Reordering;

namespace TranslitMl.Cli.Tests;

public sealed class ReorderingTests : IDisposable
{
    private const string Pear = "1\t吃\t_\t_\tVV\t_\t0\t_\t_\t_\n2\t梨\t_\t_\tNN\t_\t1\t_\t_\t_\n\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Reorder_tells_the_two_kinds_of_tree_apart()
    {
        Translit.Run("reorder", Sample("gold.conllu")).ShouldSucceed().Output.ShouldStartWith("她 圖書館 在 三 本 書 借 了 。\n");
        Translit.Pipe(Pear, "reorder").ShouldSucceed().Output.ShouldBe("梨 吃\n");
        Translit.Pipe("", "reorder").ShouldSucceed().Output.ShouldBe("");
    }

    [Fact]
    public void Tsv_gives_the_rule_behind_each_move() =>
        Translit.Pipe(Pear, "reorder", "--tags", "ctb", "--format", "tsv").ShouldSucceed().Output
            .ShouldBe("sentence\tid\tword\ttag\thead\trule\n1\t2\t梨\tNN\t1\t\n1\t1\t吃\tVV\t0\tobject\n");

    [Fact]
    public void The_wrong_tags_are_an_error_with_its_place()
    {
        Translit.Run("reorder", Sample("gold.conllu"), "--tags", "ctb")
            .ShouldFail(1, "gold.conllu:4: sentence s1", "PRP");
        Translit.Pipe(Pear, "reorder", "--tags", "ud").ShouldFail(1, "stdin:1: sentence 1", "--tags");
    }

    [Fact]
    public void A_model_brings_its_own_lists()
    {
        var ml = new MLContext();
        var trees = ml.Data.LoadTrees(Sample("examples.conllu"));
        var zip = _folder.File("lists.zip");
        ml.Model.Save(ml.Transforms.ReorderForJapanese(new DpcOptions { BlockHeads = ["P"] }).Fit(trees), null, zip);

        Translit.Pipe(Pear, "reorder", "--model", zip).ShouldSucceed().Output.ShouldBe("吃 梨\n");

        ml.Model.Save(ml.Transforms.ConvertToChineseTreebank().Fit(trees), null, zip);
        Translit.Pipe(Pear, "reorder", "--model", zip).ShouldFail(1, "lists.zip", "do not fit");
    }

    [Fact]
    public void Parse_errors_scores_both_scenarios()
    {
        string[] arguments =
        [
            "parse-errors", "--gold", Sample("gold.conllu"), "--parsed", Sample("parsed.conllu"),
            "--alignments", Sample("alignments.tsv"), "--reference", Sample("reference.txt"),
        ];

        using var json = JsonDocument.Parse(Translit.Run([.. arguments, "--format", "json"]).ShouldSucceed().Output);

        json.RootElement.GetProperty("tau").EnumerateArray().Select(row => row.GetProperty("Benchmark").GetString())
            .ShouldBe(["Reference", "Japanese", "Gold-DPC"]);
        json.RootElement.GetProperty("sentences")[7].GetProperty("Patterns").GetString().ShouldBe("RM-D-C:說");
        Translit.Run(arguments).ShouldSucceed().Output.ShouldContain("Baseline  Gold-DPC  Auto-DPC");
    }

    [Fact]
    public void Parse_errors_needs_two_files_of_the_same_words()
    {
        Translit.Run("parse-errors", "--gold", Sample("gold.conllu")).ShouldFail(2, "--parsed");
        Translit.Run("parse-errors", "--gold", Sample("gold.conllu"), "--parsed", Sample("examples.conllu"))
            .ShouldFail(1, "examples.conllu", "sentence s1: word 1");
    }

    private static string Sample(string name) => Repository.File($"datasets/reordering/{name}");
}
