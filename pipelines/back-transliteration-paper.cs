// Table 2 of Lee, Chang and Jang (2003) on names/back, with the rank distribution (their Figure 5) and the learning
// curve (Figure 4). Each method is scored under the paper's rule for ties, and under the strict one.
//   dotnet run pipelines/back-transliteration-paper.cs [-- curve.svg]
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Names;
using TranslitMl.Phonology;

var ml = new MLContext();
var data = Corpora.OrSamples("names");
var training = data.Names(ml, "back/train", NameDirection.ToEnglish);
var test = data.Names(ml, "back/test", NameDirection.ToEnglish);
var validation = data.Names(ml, "back/validation", NameDirection.ToEnglish);
var candidates = WordList.Read(data.PathOf("names/back/candidates.txt"));

var trainers = ml.Names().Trainers;

// EDA is edit distance, WEDA its weighted form, and STM the statistical transliteration model.
(string Name, ITransformer Model)[] methods =
[
    ("EDA", trainers.EditDistance(candidates).Fit(training)),
    ("WEDA", trainers.EditDistance(candidates, weighted: true).Fit(training)),
    ("STM", trainers.StatisticalModel(candidates).Fit(training)),
    ("STM with P(E)", trainers.NoisyChannel(candidates).Fit(training)),
    ("STM on pinyin", trainers.StatisticalModel(candidates, Romanization.Pinyin).Fit(training)),
    ("best", trainers.Transliterator(NameDirection.ToEnglish, candidates).Fit(training)),
];
PrintTable("Test; tied candidates share the better rank, as in the paper", test, RankTies.Shared);
PrintTable("Test; a right answer ranks below its ties", test, RankTies.Worst);
PrintTable("Validation; tied candidates share the better rank", validation, RankTies.Shared);

Console.WriteLine("STM's average rank by the number of training names\nnames    test  validation");
var allNames = (int)training.GetRowCount()!.Value;
int[] sizes = [100, 200, 400, 800, 1600];
foreach (var size in sizes.Where(size => size < allNames).Append(allNames))
{
    var model = trainers.StatisticalModel(candidates).Fit(ml.Data.TakeRows(training, size));
    Console.WriteLine($"{size,5} {Rank(model, test).AverageRank,7:F2} {Rank(model, validation).AverageRank,11:F2}");
}

if (args is [var plotPath])
{
    var trainer = trainers.StatisticalModel(candidates);
    var curve = Plot.LearningCurve(training, trainer, model => Rank(model, test), steps: 8, "ARR", "Top1");
    curve.Save(plotPath);
}

RankMetrics Rank(ITransformer model, IDataView rows, RankTies ties = RankTies.Shared) =>
    ml.Names().EvaluateRanks(model.Transform(rows), ties);

void PrintTable(string title, IDataView rows, RankTies ties)
{
    var results = methods.Select(method => (method.Name, Rank(method.Model, rows, ties)));
    Console.WriteLine($"{title}\n{results.ToDataFrame("Method").ToText()}\n");
}
