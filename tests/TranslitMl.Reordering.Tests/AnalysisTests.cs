using System.Text.Json;
using CsCheck;
using Microsoft.Data.Analysis;
using static TranslitMl.Reordering.Tests.Trees;

namespace TranslitMl.Reordering.Tests;

public sealed class AnalysisTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private static ParseErrorAnalysis OnSamples => Ml.AnalyzeParseErrors(
        Sample("gold.conllu").Through(FromUniversal), Sample("parsed.conllu").Through(FromUniversal));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Tau_equals_a_count_of_all_pairs() => Gen.Int[0, 9].Array[2, 30].Check(values =>
    {
        var inOrder = values.SelectMany((first, index) => values.Skip(index + 1).Select(second => first <= second));
        KendallTau.Of(values).ShouldBe(inOrder.Average(isInOrder => isInOrder ? 1.0 : -1), tolerance: 1e-12);
    });

    [Fact]
    public void Tau_needs_two_words_and_does_not_overflow()
    {
        KendallTau.Of([7]).ShouldBe(double.NaN);
        KendallTau.Of(Enumerable.Range(0, 100_000).Reverse()).ShouldBe(-1);
    }

    [Theory]
    [InlineData(1, "(0.9, 1.0]")]
    [InlineData(0.1 * 7, "(0.6, 0.7]")]
    [InlineData(0.7001, "(0.7, 0.8]")]
    [InlineData(0, "(-0.1, 0.0]")]
    [InlineData(-1, "[-1.0, -0.9]")]
    public void A_band_holds_its_upper_edge(double tau, string band) => TauBand.Of(tau).Name.ShouldBe(band);

    [Fact]
    public void Figure_3_has_the_errors_that_the_paper_counts()
    {
        var tags = Compare(Example("fig1-gold"), Example("fig3-wrong")).ErrorsByTag();

        Counts(tags, "DependentErrors").ShouldBe(["VV 2", "CD 1", "NN 1", "PN 1", "PU 1"]);
        Counts(tags, "HeadErrors").ShouldBe(["VV 2", "NN 1"]);
    }

    [Theory]
    [InlineData("fig1-gold", "fig3-wrong", "RM-D-G:去")]
    [InlineData("fig7a-gold", "fig7b-root-g", "Root-G:同意 Root-C:拍照")]
    [InlineData("fig7a-gold", "fig7c-rm-d-c", "RM-D-C:同意")]
    [InlineData("fig1-gold", "fig1-gold", "")]
    public void The_papers_figures_show_its_patterns(string gold, string parsed, string patterns) =>
        Patterns(Example(gold), Example(parsed)).ShouldBe(patterns);

    // The first is written from the paper's account of its Figure 6.
    [Theory]
    [InlineData(
        "应该/VV/8 说/VV/1 ，/PU/8 军舰/NN/5 加入/VV/8 海军/NN/5 战斗力/NN/8 是/VC/0 强/JJ/8",
        "应该/VV/0 说/VV/1 ，/PU/1 军舰/NN/5 加入/VV/8 海军/NN/7 战斗力/NN/5 是/VC/1 强/JJ/8",
        "Root-C:应该 RM-D-D:加入")]
    [InlineData("吃/VV/0 梨/NN/1 被/SB/4 骂/VV/1", "吃/VV/0 梨/NN/1 被/SB/1 骂/VV/1", "BEI-C:吃")]
    [InlineData("吃/VV/0 梨/NN/1 被/SB/1 骂/VV/1", "吃/VV/0 梨/NN/1 被/SB/4 骂/VV/1", "BEI-G:吃")]
    [InlineData("被/SB/2 选/VV/0 主席/NN/2", "被/SB/2 选/VV/3 主席/NN/0", "")]
    [InlineData("吃/VV/0 梨/NN/1", "吃/NN/2 梨/NN/0", "")]
    public void The_other_rows_of_table_4_hold(string gold, string parsed, string patterns) =>
        Patterns(Parse(gold), Parse(parsed)).ShouldBe(patterns);

    [Fact]
    public void Errors_fall_in_their_sentences_bands()
    {
        // Figure 7c moves 同意 past three of six other words: tau is 1 - 2 × 3 / 21.
        var gold = Example("fig7a-gold");
        var patterns = Ml.AnalyzeParseErrors(View(gold, gold), View(Example("fig7c-rm-d-c"), gold)).Patterns;

        patterns.ToDataFrame("RM-D-C").Rows.Select(row => string.Join(' ', row))
            .ShouldBe(["(0.7, 0.8] 1 1 1", "(0.9, 1.0] 1 0 0"]);
        patterns.ToPlot(["RM-D-C"], minimumSentences: 1).Lines.Single().Points.ShouldBe([(0.75, 100)]);
        patterns.ToPlot(["RM-D-C"], minimumSentences: 2).Lines.Single().Points.ShouldBeEmpty();
        Should.Throw<ArgumentException>(() => patterns.ToDataFrame("Root")).Message.ShouldContain("Root-C, Root-G");
    }

    [Fact]
    public void A_reference_that_equals_the_output_scores_1_even_with_repeated_words()
    {
        var sentence = Parse("在/P/0 在/NN/1 家/NN/2");
        var reference = Benchmark.FromReference(_folder.Write("reference.txt", "在 家 在\n\n"));

        var scores = Ml.AnalyzeParseErrors(View(sentence, sentence), View(sentence, sentence)).Score(reference);

        scores.Sentences.ShouldBe(1);
        scores.GoldDpc.ShouldBe(1);
        scores.Baseline.ShouldBe(1 / 3.0);
    }

    [Fact]
    public void An_aligned_word_stands_at_its_first_Japanese_word()
    {
        var sentence = Parse("我/PN/2 吃/VV/0 梨/NN/2 。/PU/2");
        var alignments = Benchmark.FromAlignments(_folder.Write("links.tsv", "s\t1-1 2-5 3-9 3-3\n"));

        var scores = Compare(sentence, sentence).Score(alignments);

        scores.Baseline.ShouldBe(1 / 3.0);
        scores.AutoDpc.ShouldBe(1);
    }

    [Theory]
    [InlineData("s1\t0-0 1-2", "links.tsv:1: '0-0' is not a link")]
    [InlineData("s1\t1-1 10-2", "links.tsv:1: sentence s1 has no word 10")]
    [InlineData("s1\t1-1\ns1\t2-2", "links.tsv:2: sentence s1 is aligned twice")]
    [InlineData("1-1 2-2", "links.tsv:1: a line of alignments is")]
    [InlineData("other\t1-1 2-2", "no id here is that of a gold tree")]
    public void Alignments_of_other_sentences_are_refused(string text, string message) =>
        Should.Throw<InputException>(() => OnSamples.Score(Benchmark.FromAlignments(_folder.Write("links.tsv", text))))
            .Message.ShouldContain(message);

    [Theory]
    [InlineData("她\n", "1 lines for 8 sentences")]
    [InlineData("\n她\n\n\n\n\n\n\n", "order.txt:2: these are not the words of sentence s2")]
    public void A_reference_of_other_sentences_is_refused(string text, string message) =>
        Should.Throw<InputException>(() => OnSamples.Score(Benchmark.FromReference(_folder.Write("order.txt", text))))
            .Message.ShouldContain(message);

    [Fact]
    public void Trees_of_other_words_are_refused_by_name()
    {
        var gold = Parse("吃/VV/0 梨/NN/1");

        Refusal(Parse("吃/VV/0 桃/NN/1")).ShouldStartWith("sentence s: word 2 is '梨' in the gold tree, but '桃'");
        Refusal(Parse("吃/VV/0")).ShouldContain("but missing in the parsed one");
        Refusal(gold, Example("own-cs")).ShouldContain("sentence own-cs: it has only one tree");

        string Refusal(params Sentence[] parsed) =>
            Should.Throw<InputException>(() => Ml.AnalyzeParseErrors(View(gold), View(parsed))).Message;
    }

    [Fact]
    public void Trees_that_are_not_converted_or_converted_twice_are_refused()
    {
        var universal = Sample("gold.conllu");
        var twice = universal.Through(FromUniversal).Through(FromUniversal);

        Should.Throw<InputException>(() => Ml.AnalyzeParseErrors(universal, universal)).Message.ShouldContain("'PRP'");
        Should.Throw<InputException>(() => Ml.AnalyzeParseErrors(twice, twice)).Message.ShouldContain("already has");
    }

    [Fact]
    public void A_sentence_of_one_word_has_no_tau()
    {
        var report = new ParseErrorReport(Compare(Parse("好/VA/0"), Parse("好/VA/0")));

        using var json = JsonDocument.Parse(report.ToJson());

        json.RootElement.GetProperty("tau")[0].GetProperty("Auto-DPC").ValueKind.ShouldBe(JsonValueKind.Null);
        report.ToText().ShouldNotContain("NaN");
    }

    private static ParseErrorAnalysis Compare(Sentence gold, Sentence parsed) =>
        Ml.AnalyzeParseErrors(View(gold), View(parsed));

    private static string Patterns(Sentence gold, Sentence parsed) =>
        (string)Compare(gold, parsed).ErrorsBySentence()["Patterns"][0];

    private static IEnumerable<string> Counts(DataFrame tags, string column) =>
        tags.Rows.Where(row => (int)row[column] > 0).Select(row => $"{row["Tag"]} {row[column]}");
}
