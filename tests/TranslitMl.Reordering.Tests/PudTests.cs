using Microsoft.ML;
using static TranslitMl.Reordering.Tests.Trees;

namespace TranslitMl.Reordering.Tests;

/// <summary>Chinese PUD, against the output and the figures of a second implementation.</summary>
public class PudTests
{
    [SharedFact]
    public void Only_the_place_of_a_passive_marker_differs_from_the_second_implementation()
    {
        var expected = File.ReadLines(PathOf("pud.zh.gold.expected.tsv"))
            .Skip(1)
            .Select(line => line.Split('\t'))
            .ToList();

        var ours = Load("gold").Rows<ReorderedSentence>();

        ours.Select(row => string.Join(' ', row.Tags)).ShouldBe(expected.Select(row => row[1]));
        ours.Select(row => string.Join(' ', row.Heads)).ShouldBe(expected.Select(row => row[2]));
        var differing = ours.Zip(expected.Select(row => row[3].Split(' ').Select(int.Parse)))
            .Where(pair => !pair.First.Order.SequenceEqual(pair.Second))
            .ToList();
        differing.Count.ShouldBe(9);
        foreach (var (sentence, theirs) in differing)
        {
            bool IsNoMarker(int word) => sentence.Tags[word - 1] is not ("LB" or "SB");
            sentence.Order.Where(IsNoMarker).ShouldBe(theirs.Where(IsNoMarker));
        }
    }

    [SharedTheory]
    [InlineData("auto-cv", 0.643, 0.878)]
    [InlineData("auto-gsd", 0.630, 0.867)]
    public void Tau_is_as_it_measured(string run, double toJapanese, double toGold)
    {
        const double Tolerance = 0.002;
        var analysis = Ml.AnalyzeParseErrors(Load("gold"), Load(run));

        var japanese = analysis.Score(Benchmark.FromAlignments(PathOf("pud.zh-ja.alignments.tsv")));

        japanese.Baseline.ShouldBe(0.547, Tolerance);
        japanese.GoldDpc.ShouldBe(0.695, Tolerance);
        japanese.AutoDpc.ShouldBe(toJapanese, Tolerance);
        analysis.Score().AutoDpc.ShouldBe(toGold, Tolerance);
    }

    private static string PathOf(string name) => Repository.Shared($"data/reordering/{name}");

    private static IDataView Load(string run) =>
        Ml.Data.LoadTrees(PathOf($"pud.zh.{run}.conllu.gz")).Through(FromUniversal);
}
