// Scores the shipped model of originals by sound alone: ranking a list, finding words without one, its confidence,
// and grouping, beside baselines. Then it scores the glossary against pairs that were held out from its making.
//   dotnet run pipelines/origins.cs               on dev
//   dotnet run pipelines/origins.cs -- test       on test, and on Karashima's glossary of the Lotus Sutra
//   dotnet run pipelines/origins.cs -- trainers   instead, what each trainer makes of train.tsv alone
//   dotnet run pipelines/origins.cs -- coverage   instead, how much of the canon the glossary covers
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:property PublishAot=false
using System.Text;
using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Models;
using TranslitMl.Names;
using TranslitMl.Origins;
using TranslitMl.Phonology;

if (args is ["coverage"])
{
    ScoreCoverage(Corpora.OrExit("canon"));
    return;
}

var split = args is ["test"] ? "test" : "dev";
var data = Corpora.OrSamples("origins");
var ml = new MLContext();
var entries = NameFiles.Read(data.PathOf($"origins/{split}.tsv"), NameDirection.ToIndic);
var rows = ml.Data.LoadFromEnumerable(entries);
var candidates = WordList.Read(data.PathOf("origins/candidates.txt"));
if (args is ["trainers"])
{
    ScoreTrainer("Transliterator", ml.Names().Trainers.Transliterator(NameDirection.ToIndic));
    ScoreTrainer("Originals, with no sources", ml.Names().Trainers.Originals(new IndicSources()));
    ScoreTrainer("OriginalsWithStems", ml.Names().Trainers.OriginalsWithStems(Pretrained.Origins()));
    return;
}

var shipped = Pretrained.ToIndic().Model;
(string, RankMetrics)[] lists =
    [("as given", Rank(shipped, candidates)), ("no diacritics", Rank(shipped, [.. candidates.Select(Fold)]))];
Console.WriteLine(lists.ToDataFrame("Candidates").ToText());
Console.WriteLine($"Edit distance on Middle Chinese: top-1 {RankByEditDistance():F3}\n");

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
    ("edit distance, characters", GroupByEditDistance(term => term)),
    ("edit distance, Middle Chinese", GroupByEditDistance(InBaxter)),
];
Console.WriteLine(groupings.ToDataFrame("Grouping").ToText() + "\n");
if (split == "test")
{
    ScoreKarashima("with the glossary", Pretrained.Origins());
    ScoreKarashima("by sound alone", resolvers[0].Resolver);
}
else
{
    ScoreGlossary();
}

RankMetrics Rank(ITransformer model, IReadOnlyList<string> words) =>
    ml.Names().EvaluateRanks(new NameConverter(model, words.Count, words).Model.Transform(rows));

double RankByEditDistance()
{
    string[] words = [.. candidates.Select(Fold)];
    return entries.Average(entry =>
    {
        var sounds = InBaxter(entry.Name);
        return entry.References.Select(Fold).Contains(words.MinBy(word => Distance(sounds, word))) ? 1 : 0;
    });
}

void ScoreTrainer(string name, IEstimator<ITransformer> trainer)
{
    var model = trainer.Fit(data.Origins(ml, "train"));
    Console.WriteLine($"{name}: ACC with no list {ml.Names().Evaluate(model.Transform(rows)).Accuracy:F3}");
    Console.WriteLine(new[] { ("as given", Rank(model, candidates)) }.ToDataFrame("Candidates").ToText() + "\n");
}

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

void ScoreGlossary()
{
    var pairs = data.OriginPairs(ml, "dev");
    var terms = pairs.GetColumn<string>("Name")
        .Zip(pairs.GetColumn<string[]>("References"), (name, references) => new NameEntry(name, references))
        .Select(entry => (Entry: entry, Known: Pretrained.Origins().FindKnown(entry.Name)))
        .Where(term => term.Known.Count > 0);
    foreach (var alike in terms.GroupBy(term => term.Known.Count == 1 ? "one original" : "several originals"))
    {
        var first = alike.Count(term => IsEquivalent(term.Known[0].Original, term.Entry));
        var any = alike.Count(term => term.Known.Any(origin => IsEquivalent(origin.Original, term.Entry)));
        Console.WriteLine($"Glossary, {alike.Count()} terms with {alike.Key}: first agrees {first}, any {any}");
    }
}

void ScoreKarashima(string name, OriginResolver resolver)
{
    var terms = NameFiles.Read(data.PathOf("origins/karashima-test.tsv"), NameDirection.ToIndic)
        .Where(entry => entry.Name.EnumerateRunes().Count() > 1)
        .Select(entry => (Entry: entry, Found: resolver.Resolve(entry.Name, top: 1).SingleOrDefault()?.Original))
        .ToList();
    var missed = terms.FindAll(term => term.Found is null || !IsEquivalent(term.Found, term.Entry));
    Console.WriteLine($"Karashima's terms, {name}: {terms.Count - missed.Count} of {terms.Count}");
    Console.WriteLine("  The others: " + string.Join("; ", missed.Select(term =>
        $"{term.Entry.Name} {term.Found} for {term.Entry.References[0]}")));
}

PairwiseMetrics Group(OriginResolver resolver)
{
    var originals = entries.ToDictionary(entry => entry.Name, entry => entry.References[0]);
    return PairwiseMetrics.Compute(SpellingGrouper.For(resolver).Group(originals.Keys)
        .SelectMany((group, number) => group.Spellings.Select(spelling => (originals[spelling.Term], number))));
}

// Joins the closest terms first, and stops wherever F is best on this very file, which favours the baseline.
PairwiseMetrics GroupByEditDistance(Func<string, string> spell)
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

static void ScoreCoverage(Corpora canon)
{
    // A share of fewer occurrences than this says little of a work.
    const int LeastOccurrences = 100;
    var extractor = Pretrained.Extractor();
    var occurrences = canon.CanonBlocks()
        .SelectMany(block => extractor.Extract(block.Text).Select(found => (block.Work, found.Term)))
        .CountBy(occurrence => occurrence)
        .Select(term => (term.Key.Work, Verdict: VerdictOn(term.Key.Term), Count: term.Value))
        .ToList();
    var total = occurrences.Sum(term => term.Count);
    Console.WriteLine($"Of {total} occurrences outside mantras:");
    foreach (var (verdict, count) in occurrences.AggregateBy(term => term.Verdict, 0, (sum, term) => sum + term.Count))
    {
        Console.WriteLine($"  {count / (double)total:P1} {verdict}");
    }

    double[] shares =
    [
        .. from work in occurrences.GroupBy(term => term.Work)
           let all = work.Sum(term => term.Count)
           where all >= LeastOccurrences
           let share = work.Where(term => term.Verdict == Verdict.HasOriginal).Sum(term => term.Count) / (double)all
           orderby share
           select share,
    ];
    Console.WriteLine($"In {shares.Length} single works: median {shares[shares.Length / 2]:P1}, "
        + $"and a tenth are below {shares[shares.Length / 10]:P1}");
}

static Verdict VerdictOn(string term) => Pretrained.IndicGlossary().Find(term) switch
{
    [] => Verdict.NotListed,
    var listed when listed.Any(entry => entry.Original is not null) => Verdict.HasOriginal,
    _ => Verdict.ListedWithoutOriginal,
};

// The same word in Sanskrit or in Pali, but for diacritics and the ending of a stem or a case.
static bool IsEquivalent(Original found, NameEntry entry) =>
    entry.References.Select(RootOf).Intersect([RootOf(found.Form), RootOf(found.Pali ?? found.Form)]).Any();

static string RootOf(string word)
{
    var key = Original.SearchKey(word);
    return (key.EndsWith("at", StringComparison.Ordinal) ? key[..^1] : key).TrimEnd('a', 'i', 'u', 'e', 'o');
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

internal enum Verdict
{
    HasOriginal,
    ListedWithoutOriginal,
    NotListed,
}
