// Scores the shipped model of originals by sound alone: ranking a list, finding words without one, its confidence,
// and grouping beside two baselines. With "test" it also scores the resolver on Karashima's glossary of the Lotus.
//   dotnet run pipelines/origins.cs [-- test]
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:property PublishAot=false
using System.Text;
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Models;
using TranslitMl.Names;
using TranslitMl.Origins;
using TranslitMl.Phonology;

var split = args.FirstOrDefault("dev");
var data = Corpora.OrSamples("origins");
var ml = new MLContext();
var entries = NameFiles.Read(data.PathOf($"origins/{split}.tsv"), NameDirection.ToIndic);
var candidates = WordList.Read(data.PathOf("origins/candidates.txt"));
(string, RankMetrics)[] lists = [("as given", Rank(candidates)), ("no diacritics", Rank([.. candidates.Select(Fold)]))];
Console.WriteLine(lists.ToDataFrame("Candidates").ToText() + "\n");

var bySound = new OriginOptions { Glossary = Glossary.Empty };
(string Name, OriginResolver Resolver)[] resolvers =
[
    ("stems", Pretrained.Origins(bySound)),
    ("stems and headwords", Pretrained.Origins(bySound with { Headwords = data.IndicHeadwords() })),
];
foreach (var (name, resolver) in resolvers)
{
    ScoreWithoutList(name, resolver);
}

(string, PairwiseMetrics)[] groupings =
[
    .. resolvers.Select(setting => (setting.Name, Group(setting.Resolver))),
    ("edit distance, characters", BestByEditDistance(term => term)),
    ("edit distance, Middle Chinese", BestByEditDistance(InBaxter)),
];
Console.WriteLine(groupings.ToDataFrame("Grouping").ToText());
if (split == "test")
{
    Console.WriteLine();
    ScoreKarashima("with the glossary", Pretrained.Origins());
    ScoreKarashima("by sound alone", resolvers[0].Resolver);
}

RankMetrics Rank(IReadOnlyList<string> words) =>
    ml.Names().EvaluateRanks(
        Pretrained.ToIndic(words.Count, words).Model.Transform(ml.Data.LoadFromEnumerable(entries)));

void ScoreWithoutList(string name, OriginResolver resolver)
{
    var results = (
        from entry in entries
        let answers = resolver.Resolve(entry.Name)
        let isRight = answers.Select(answer => entry.References.Select(Fold).Contains(Fold(answer.Word))).ToList()
        select (Rank: isRight.IndexOf(true) + 1, Confidence: answers is [var best, ..] ? best.Confidence : 0)).ToList();
    Console.WriteLine($"No list, {name}: top-1 {results.Average(result => result.Rank == 1 ? 1 : 0):F3}, "
        + $"top-10 {results.Average(result => result.Rank > 0 ? 1 : 0):F3}");
    foreach (var least in new[] { 0.5, 0.7, 0.8 })
    {
        var sure = results.FindAll(result => result.Confidence >= least);
        var right = sure.Count(result => result.Rank == 1);
        Console.WriteLine($"  at confidence {least} or more: {sure.Count} of {results.Count} terms, {right} right");
    }

    Console.WriteLine();
}

// His original, or an equivalent form: the Pali, or the same word but for diacritics or a case ending.
void ScoreKarashima(string name, OriginResolver resolver)
{
    var terms = NameFiles.Read(data.PathOf("origins/karashima-test.tsv"), NameDirection.ToIndic)
        .Where(entry => entry.Name.EnumerateRunes().Count() > 1)
        .Select(entry => (Entry: entry, Found: resolver.Resolve(entry.Name, top: 1).SingleOrDefault()?.Original))
        .ToList();
    var missed = terms.FindAll(term => !term.Entry.References.Select(Original.SearchKey)
        .Intersect([Original.SearchKey(term.Found?.Form ?? ""), Original.SearchKey(term.Found?.Pali ?? "")]).Any());
    Console.WriteLine($"Karashima's terms, {name}: {terms.Count - missed.Count} of {terms.Count}. The others:");
    Console.WriteLine("  " + string.Join("; ", missed.Select(term =>
        $"{term.Entry.Name} {term.Found} for {term.Entry.References[0]}")));
}

PairwiseMetrics Group(OriginResolver resolver)
{
    var originals = entries.ToDictionary(entry => entry.Name, entry => entry.References[0]);
    return PairwiseMetrics.Compute(SpellingGrouper.For(resolver).Group(originals.Keys)
        .SelectMany((group, number) => group.Spellings.Select(spelling => (originals[spelling.Term], number))));
}

// Joins the closest terms first, and stops wherever F is best on this very file, which favours the baseline.
PairwiseMetrics BestByEditDistance(Func<string, string> spell)
{
    string[] spellings = [.. entries.Select(entry => spell(entry.Name))];
    int[] groupOf = [.. Enumerable.Range(0, spellings.Length)];
    var levels =
        from first in Enumerable.Range(0, spellings.Length)
        from second in Enumerable.Range(0, first)
        group (first, second) by Distance(spellings[first], spellings[second]) into level
        orderby level.Key
        select level;
    return levels.Select(level =>
    {
        foreach (var (first, second) in level)
        {
            groupOf.AsSpan().Replace(groupOf[first], groupOf[second]);
        }

        return PairwiseMetrics.Compute(entries.Select((entry, index) => (entry.References[0], groupOf[index])));
    }).MaxBy(metrics => metrics.FScore)!;
}

static string Fold(string word) =>
    string.Concat(word.Normalize(NormalizationForm.FormD).Where(char.IsAsciiLetter)).ToLowerInvariant();

static string InBaxter(string term) => string.Concat(term.EnumerateRunes()
    .Select(rune => MiddleChinese.Default.GetReading(rune.Value)?.Baxter.TrimEnd('X', 'H') ?? $"{rune}"));

static double Distance(string first, string second)
{
    int[] row = [.. Enumerable.Range(0, second.Length + 1)];
    foreach (var letter in first)
    {
        var diagonal = row[0]++;
        for (var index = 1; index < row.Length; index++)
        {
            var replaced = diagonal + (letter == second[index - 1] ? 0 : 1);
            diagonal = row[index];
            row[index] = Math.Min(replaced, Math.Min(row[index], row[index - 1]) + 1);
        }
    }

    return row[^1] / (double)Math.Max(first.Length, second.Length);
}
