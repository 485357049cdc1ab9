using CsCheck;
using TranslitMl.Names;
using TranslitMl.Names.Grouping;
using TranslitMl.Names.Ranking;
using TranslitMl.Phonology;

namespace TranslitMl.Core.Tests.Names;

public class RankingTests
{
    [Fact]
    public void Scanning_a_list_matches_trying_every_alignment_of_every_word() =>
        Gen.Select(Gen.String[Gen.Char["abz"], 0, 5].Array[1, 8], Gen.Int[1, 18], Gen.Int).Check(sample =>
        {
            var (words, symbols, seed) = sample;
            var (runs, random) = (new LetterRuns(["a", "b", "ab", "bba"]), new Random(seed));
            var scores = (from run in Enumerable.Range(0, runs.Count)
                          from start in Enumerable.Range(0, symbols + 1)
                          from span in Enumerable.Range(0, Math.Min(EditTable.Spans - 1, symbols - start) + 1)
                          where run + span > 0 && random.Next(3) > 0
                          select (Edit: new Edit(start, span, run), Score: (float)random.Next(-9, 4))).ToDictionary();
            var table = new EditTable(runs, symbols);
            scores.ToList().ForEach(edit => table.Allow(edit.Key, edit.Value));
            var known = new Dictionary<(string, int), float> { [("", symbols)] = 0 };
            float Best(string rest, int start) =>
                known.TryGetValue((rest, start), out var best) ? best : known[(rest, start)] = scores
                    .Where(edit =>
                        edit.Key.Start == start
                            && rest.StartsWith(runs.Texts[edit.Key.Run], StringComparison.Ordinal))
                    .Select(edit => edit.Value + Best(rest[runs.Lengths[edit.Key.Run]..], start + edit.Key.Span))
                    .DefaultIfEmpty(float.NegativeInfinity)
                    .Max();
            float[] expected = [.. words.Select(word => Best(word.Replace('z', '\uFFFD'), 0))];

            table.Score(new WordTrie(words, runs)).ShouldBe(expected);

            words.Zip(expected)
                .Where(word => float.IsFinite(word.Second))
                .ShouldAllBe(word => table.Align(word.First).Sum(edit => scores[edit]) == word.Second);
        });

    [Theory]
    [InlineData(false, "Kuli", 0)]
    [InlineData(false, "Guri", 0)]
    [InlineData(false, "Kolin", 2 / 5.0)]
    [InlineData(false, "Muli", 1 / 4.0)]
    [InlineData(true, "Muli", 2 / 4.0)]
    [InlineData(true, "Coolly", 0)]
    public void The_baselines_measure_edits_per_letter_of_the_candidate(
        bool weighted, string candidate, double distance) =>
        ((double)new EditDistanceModel(Romanization.WadeGiles, weighted).CreateRanker([candidate]).Rank(
            "庫里", 1).Candidates[0].Score).ShouldBe(-distance, 1e-6);

    [Fact]
    public void The_statistical_model_ranks_the_papers_example_first_and_shows_its_alignment()
    {
        var entries = NameFiles.Read(Repository.File("datasets/names.tsv"), NameDirection.ToEnglish);
        var model = StatisticalModel.Train(entries, Romanization.WadeGiles, new NameTraining(1, (_, _) => { }));

        var best = model.CreateRanker(["Charley", "Columbine", "Kleppner", "Kolpin"]).Rank("柯爾品", 4).Candidates[0];

        best.Text.ShouldBe("Kolpin");
        best.Explain().ShouldMatch("^柯:k(o 爾:| 爾:o)l 品:pin$");
    }

    [Theory]
    [InlineData("Zoë O'Neil", "zoeoneil", "zoeoneil")]
    [InlineData("Zoe\u0308 Straße Łódź", "zoestrasselodz", "zoestrasselodz")]
    [InlineData("Śāriputra", "sariputra", "śāriputra")]
    [InlineData("S\u0301a\u0304kr\u0325ta saṁghâ", "sakrtasamgha", "śākṛtasaṃghā")]
    public void Ways_of_typing_a_word_come_to_one(string typed, string plain, string iast) =>
        (LatinLetters.Plain(typed), LatinLetters.Iast(typed)).ShouldBe((plain, iast));

    [Fact]
    public void Average_linkage_matches_recomputing_every_mean_at_every_step() =>
        Gen.Select(Gen.Int[1, 12], Gen.Int).Check(sample =>
        {
            const float Floor = -2;
            var (count, random) = (sample.Item1, new Random(sample.Item2));
            var links = (from first in Enumerable.Range(0, count) from second in Enumerable.Range(0, first) where random.Next(3) > 0 select (second, first))
                .ToDictionary(pair => pair, _ => 8 * random.NextSingle() - 4);
            var groups = Enumerable.Range(0, count).Select(item => new List<int> { item }).ToList();
            float Mean(List<int> a, List<int> b) =>
                a.SelectMany(i =>
                    b.Select(j => Math.Max(Floor, links.GetValueOrDefault((Math.Min(i, j), Math.Max(i, j)), Floor))))
                        .Average();
            while (groups.SelectMany(a => groups.Where(b => b != a && Mean(a, b) > 0).Select(b => (a, b)))
                .OrderBy(pair => Mean(pair.a, pair.b))
                .LastOrDefault() is ({ } kept, { } absorbed))
            {
                kept.AddRange(absorbed);
                groups.Remove(absorbed);
            }

            var clusters = AverageLinkage.Cluster(
                count, links.Select(link => (link.Key.second, link.Key.first, link.Value)), Floor);

            clusters.Select(cluster => Array.IndexOf(clusters, cluster))
                .ShouldBe(
                    Enumerable.Range(0, count).Select(item => groups.Single(group => group.Contains(item)).Min()));
        });

    [Fact]
    public void Terms_that_all_sound_alike_still_meet_only_a_few_others() =>
        Neighbours.Find([.. Enumerable.Repeat<string[]>(["magadha"], 2000)])
            .ShouldAllBe(others => others.Length > 0 && others.Length < 50);
}
