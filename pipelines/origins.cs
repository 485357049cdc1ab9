// Scores the shipped to-indic model on origins/: ranking candidates.txt, generating, and grouping beside an edit-distance baseline.
//   dotnet run pipelines/origins.cs [-- test]
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Models;
using TranslitMl.Names;
using TranslitMl.Phonology;

const string Folder = "../shared/data/origins";
var ml = new MLContext();
var entries = NameFiles.Read($"{Folder}/{args.FirstOrDefault("dev")}.tsv", NameDirection.ToIndic);
var rows = ml.Data.LoadFromEnumerable(entries);
var candidates = WordList.Read($"{Folder}/candidates.txt");
var plainCandidates = candidates.Select(word => string.Concat(word.Normalize(System.Text.NormalizationForm.FormD).Where(char.IsAscii))).ToList();

Console.WriteLine(new[] { ("as given", Rank(candidates)), ("no diacritics", Rank(plainCandidates)) }.ToDataFrame("Candidates").ToText() + "\n");
Console.WriteLine(new[] { ("generated", ml.Names().Evaluate(Pretrained.ToIndic().Model.Transform(rows))) }.ToDataFrame("Candidates").ToText() + "\n");

var originals = entries.ToDictionary(entry => entry.Name, entry => entry.References[0]);
var groups = Pretrained.SpellingGrouper().Group(originals.Keys);
var bySound = PairwiseMetrics.Compute(groups.SelectMany((group, number) => group.Spellings.Select(spelling => (originals[spelling.Term], number))));
(string, PairwiseMetrics)[] groupings =
[
    ("by sound", bySound),
    ("edit distance, characters", BestByEditDistance(term => term)),
    ("edit distance, Middle Chinese", BestByEditDistance(InBaxter)),
];
Console.WriteLine(groupings.ToDataFrame("Grouping").ToText());

RankMetrics Rank(IReadOnlyList<string> words) => ml.Names().EvaluateRanks(Pretrained.ToIndic(words.Count, words).Model.Transform(rows));

// Joins the closest terms first, and stops wherever F is best on this very file, which favours the baseline.
PairwiseMetrics BestByEditDistance(Func<string, string> spell)
{
    string[] spellings = [.. entries.Select(entry => spell(entry.Name))];
    int[] groupOf = [.. Enumerable.Range(0, spellings.Length)];
    var pairs = Enumerable.Range(0, spellings.Length).SelectMany(first => Enumerable.Range(0, first).Select(second => (first, second)));
    var levels = pairs.GroupBy(pair => Distance(spellings[pair.first], spellings[pair.second])).OrderBy(level => level.Key);
    return levels.Select(level =>
    {
        foreach (var (first, second) in level)
        {
            groupOf.AsSpan().Replace(groupOf[first], groupOf[second]);
        }

        return PairwiseMetrics.Compute(entries.Select((entry, index) => (entry.References[0], groupOf[index])));
    }).MaxBy(metrics => metrics.FScore)!;
}

static string InBaxter(string term) =>
    string.Concat(term.EnumerateRunes().Select(rune => MiddleChinese.Default.GetReading(rune.Value)?.Baxter.TrimEnd('X', 'H') ?? $"{rune}"));

static double Distance(string first, string second)
{
    int[] row = [.. Enumerable.Range(0, second.Length + 1)];
    foreach (var letter in first)
    {
        var diagonal = row[0]++;
        for (var index = 1; index < row.Length; index++)
        {
            (diagonal, row[index]) = (row[index], Math.Min(diagonal + (letter == second[index - 1] ? 0 : 1), Math.Min(row[index], row[index - 1]) + 1));
        }
    }

    return row[^1] / (double)Math.Max(first.Length, second.Length);
}
