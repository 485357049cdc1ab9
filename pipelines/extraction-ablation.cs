// What each part of the best extractor adds: on canon-dev, and in folds of canon-train with each work in one fold.
// About a quarter of an hour, most of it self-training.
//   dotnet run pipelines/extraction-ablation.cs
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Recipes;

var data = Corpora.OrSamples("extraction", "canon", "dictionaries");
var ml = new MLContext();
var canon = data.Canon();
var everything = new RecipeOptions { Corpus = canon, Dictionaries = data.ExtractionDictionaries() };
var training = data.Extraction(ml, "samyukta-train", "canon-train");
var works = data.Extraction(ml, "canon-train");
var dev = data.Extraction(ml, "canon-dev");

(string Name, IEstimator<ITransformer> Pipeline)[] systems =
[
    ("the paper's features", ExtractionRecipes.Paper(ml, data.Dictionary("transliterations"), canon)),
    ("labelled terms and sounds", ExtractionRecipes.Supervised(ml)),
    ("+ canon statistics and clusters", ExtractionRecipes.Supervised(ml, new() { Corpus = canon })),
    ("+ dictionaries", ExtractionRecipes.Supervised(ml, everything)),
    ("+ self-training", ExtractionRecipes.Best(ml, everything)),
];

Console.WriteLine($"{"",-32} dev: F  types unseen  folds: F  types unseen");
foreach (var (name, pipeline) in systems)
{
    var onDev = ml.SequenceTagging().Evaluate(pipeline.Fit(training).Transform(dev), training);
    var folds = ml.SequenceTagging().CrossValidate(works, pipeline, numberOfFolds: 3, ColumnNames.Work);
    Console.WriteLine(
        $"{name,-32} {onDev.Occurrences.F1,6:F3} {onDev.Types.F1,6:F3} {onDev.UnseenRecall,6:F3} "
        + $"{folds.Mean(fold => fold.Occurrences.F1),9:F3} {folds.Mean(fold => fold.Types.F1),6:F3} "
        + $"{folds.Mean(fold => fold.UnseenRecall),6:F3}");
}
