using CsCheck;
using TranslitMl.Corpus;
using TranslitMl.Text;

namespace TranslitMl.Core.Tests.Corpus;

public class CorpusIndexTests
{
    private static readonly Gen<string[]> Texts = Gen.String[Gen.Char["aaab佛佛。"], 0, 30].Array[0, 4];

    [Fact]
    public void Suffixes_come_out_sorted() =>
        Gen.Int[1, 4].SelectMany(alphabet => Gen.Int[0, alphabet - 1].Array[0, 120]).Check(cases: 500, property: text =>
            SuffixArray.Build(text, 4)
                .ShouldBe(
                    Enumerable.Range(0, text.Length)
                        .OrderBy(start => string.Concat(text[start..]), StringComparer.Ordinal)));

    [Fact]
    public void Counts_variety_and_entropy_match_brute_force() => Texts.Check(texts =>
    {
        var index = new CorpusIndex(texts);
        var expected = Occurrences(texts, 4).GroupBy(found => found.Term).ToList();

        var terms = index.GetRepeatedTerms(minimumCount: 1, maximumLength: 4).ToDictionary();

        terms.Keys.ShouldBe(expected.Select(group => group.Key), ignoreOrder: true);
        foreach (var group in expected)
        {
            var (left, right, actual) = (Neighbours(group.Select(found => found.Left)), Neighbours(
                group.Select(found => found.Right)), terms[group.Key]);
            (actual.Count, actual.LeftVariety, actual.RightVariety).ShouldBe(
                (group.Count(), left.Length, right.Length));
            ((double)actual.LeftEntropy).ShouldBe(Entropy(left), 1e-5);
            ((double)actual.RightEntropy).ShouldBe(Entropy(right), 1e-5);
            index.GetStatistics(group.Key).ShouldBe(actual);
        }
    });

    [Fact]
    public void Repeated_terms_respect_the_limits() =>
        new CorpusIndex(["舍利弗，舍利子", "舍利弗"])
            .GetRepeatedTerms(minimumCount: 3, minimumLength: 2)
            .Select(term => term.Term)
            .ShouldBe(["舍利"]);

    [Theory]
    [InlineData("魔")]
    [InlineData("佛。")]
    [InlineData("佛佛")]
    public void An_absent_term_has_no_statistics(string term) =>
        new CorpusIndex(["佛。佛"]).GetStatistics(term).ShouldBe(default);

    [Fact]
    public void Variants_are_one_character_on_request() =>
        new CorpusIndex(["羅漢", "罗汉"], foldVariants: true).GetStatistics("罗漢").Count.ShouldBe(2);

    [Fact]
    public void A_million_equal_characters_are_indexed() =>
        new CorpusIndex([new string('佛', 1_000_000)]).GetStatistics("佛佛佛").Count.ShouldBe(999_998);

    [Fact]
    public void Each_character_gets_the_highest_rank_that_covers_it() =>
        Texts.Where(texts => texts.Length > 0).Check(texts =>
        {
            var (index, text) = (new CorpusIndex(texts), texts[0]);
            var values = new int[3 * text.Length];

            AccessorVarietyRanks.Learn(index, maximumLength: 3, minimumVariety: 1)
                .Compute(Characters.ToScalars(text), values);

            values.ShouldBe(
                Enumerable.Range(1, 3).SelectMany(length =>
                    Enumerable.Range(0, text.Length).Select(t => Enumerable.Range(t - length + 1, length)
                        .Where(start => start >= 0 && start + length <= text.Length)
                        .Select(start =>
                            (Variety: index.GetStatistics(text.Substring(start, length)).AccessorVariety, Place: length == 1 ? 0 : start == t ? 1 : start + length - 1 > t ? 2 : 3))
                        .Select(cover =>
                            cover.Variety == 0 ? 0 : (4 * ((int)Math.Log2(cover.Variety) + 1)) + cover.Place)
                        .DefaultIfEmpty().MaxBy(value => value / 4))));
        });

    [Fact]
    public void Branching_entropy_finds_the_words_of_an_invented_language()
    {
        string[] words = ["舍利", "阿難", "須菩提", "迦葉", "目連", "婆羅門", "涅槃", "三昧"];
        var random = new Random(1);
        var index = new CorpusIndex(Enumerable.Range(0, 300).Select(_ => string.Concat(random.GetItems(words, 8))));
        List<(int Start, int End)> spans = [];

        BranchingEntropySegmenter.Learn(index, maximumLength: 3, minimumCount: 2).Find(Characters.ToScalars("阿難須菩提魔涅槃"), spans);

        spans.ShouldBe([(0, 2), (2, 5), (5, 6), (6, 8)]);
    }

    private static IEnumerable<(string Term, char? Left, char? Right)> Occurrences(string[] texts, int longest) =>
        from clause in texts.SelectMany(text => text.Split('。'))
        from start in Enumerable.Range(0, clause.Length)
        from end in Enumerable.Range(start + 1, Math.Min(longest, clause.Length - start))
        select (clause[start..end], start > 0 ? clause[start - 1] : (char?)null, end < clause.Length
            ? clause[end]
            : (char?)null);

    private static int[] Neighbours(IEnumerable<char?> neighbours) =>
        [
            .. neighbours.Index().GroupBy(neighbour => neighbour.Item ?? (object)neighbour.Index)
                .Select(group => group.Count())
        ];

    private static double Entropy(int[] counts) =>
        -counts.Sum(count => (double)count / counts.Sum() * Math.Log2((double)count / counts.Sum()));
}
