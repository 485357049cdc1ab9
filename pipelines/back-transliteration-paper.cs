// Table 2 of the back-transliteration paper on names/back, with the rank distribution (its Figure 5) and the learning curve (Figure 4).
//   dotnet run pipelines/back-transliteration-paper.cs [-- curve.svg]
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Names;
using TranslitMl.Phonology;

const string Folder = "../shared/data/names/back";
var ml = new MLContext();
var names = ml.Names();
var training = ml.Data.LoadNames($"{Folder}/train.tsv", NameDirection.ToEnglish);
var test = ml.Data.LoadNames($"{Folder}/test.tsv", NameDirection.ToEnglish);
var validation = ml.Data.LoadNames($"{Folder}/validation.tsv", NameDirection.ToEnglish);
var candidates = WordList.Read($"{Folder}/candidates.txt");

(string Name, IEstimator<ITransformer> Trainer)[] methods =
[
    ("EDA", names.Trainers.EditDistance(candidates)),
    ("WEDA", names.Trainers.EditDistance(candidates, weighted: true)),
    ("STM", names.Trainers.StatisticalModel(candidates)),
    ("STM, pinyin", names.Trainers.StatisticalModel(candidates, Romanization.Pinyin)),
    ("best", names.Trainers.Transliterator(NameDirection.ToEnglish, candidates)),
];
Console.WriteLine(methods.Select(method => (method.Name, Rank(method.Trainer.Fit(training), test))).ToDataFrame("Method").ToText());

Console.WriteLine("\nSTM's average rank by the number of training names\nnames    test  validation");
foreach (var size in new[] { 100, 200, 400, 800, 1600, 2430 })
{
    var model = names.Trainers.StatisticalModel(candidates).Fit(ml.Data.TakeRows(training, size));
    Console.WriteLine($"{size,5} {Rank(model, test).AverageRank,7:F2} {Rank(model, validation).AverageRank,11:F2}");
}

if (args is [var plot])
{
    Plot.LearningCurve(training, names.Trainers.StatisticalModel(candidates), model => Rank(model, test), steps: 8, "ARR", "Top1").Save(plot);
}

RankMetrics Rank(ITransformer model, IDataView rows) => names.EvaluateRanks(model.Transform(rows));
