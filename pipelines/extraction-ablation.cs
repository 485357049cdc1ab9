// What each part of the best extractor adds: on canon-dev, and by cross-validation over canon-train with each work in one fold.
// About a quarter of an hour, most of it self-training.
//   dotnet run pipelines/extraction-ablation.cs
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Corpus;
using TranslitMl.Formats;
using TranslitMl.Recipes;

const string Data = "../shared/data";
var ml = new MLContext();
var canon = TextCorpus.Load($"{Data}/canon/translations.tsv.gz", $"{Data}/canon/histories.tsv.gz");
string[] lists = ["transliterations", "ding-fubao", "nti-reader", "soothill-hodous", "dila-persons"];
var everything = new RecipeOptions { Corpus = canon, Dictionaries = [.. lists.Select(name => WordList.Read($"{Data}/dictionaries/{name}.txt"))] };
var training = ml.Data.LoadMarkedText($"{Data}/extraction/samyukta-train.tsv", $"{Data}/extraction/canon-train.tsv");
var works = ml.Data.LoadMarkedText($"{Data}/extraction/canon-train.tsv");
var dev = ml.Data.LoadMarkedText($"{Data}/extraction/canon-dev.tsv");

(string Name, IEstimator<ITransformer> Pipeline)[] systems =
[
    ("the paper's features", ExtractionRecipes.Paper(ml, everything.Dictionaries[0], canon)),
    ("labelled terms and sounds", ExtractionRecipes.Supervised(ml)),
    ("+ canon statistics and clusters", ExtractionRecipes.Supervised(ml, new() { Corpus = canon })),
    ("+ dictionaries", ExtractionRecipes.Supervised(ml, everything)),
    ("+ self-training", ExtractionRecipes.Best(ml, everything)),
];

Console.WriteLine($"{"",-32} dev: F  types unseen  folds: F  types unseen");
foreach (var (name, pipeline) in systems)
{
    var onDev = ml.SequenceTagging().Evaluate(pipeline.Fit(training).Transform(dev), training);
    var folds = ml.SequenceTagging().CrossValidate(works, pipeline, numberOfFolds: 3, groupColumnName: ColumnNames.Work);
    Console.WriteLine(
        $"{name,-32} {onDev.Occurrences.F1,6:F3} {onDev.Types.F1,6:F3} {onDev.UnseenRecall,6:F3} "
        + $"{folds.Mean(fold => fold.Occurrences.F1),9:F3} {folds.Mean(fold => fold.Types.F1),6:F3} {folds.Mean(fold => fold.UnseenRecall),6:F3}");
}
