// What each part of the extractor's teacher adds, trained on samyukta-train and canon-train.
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
string[] devFiles = ["canon-dev", "wider-dev"];

(string Name, IEstimator<ITransformer> Pipeline)[] systems =
[
    ("the paper's features", ExtractionRecipes.Paper(ml, data.Dictionary("transliterations"), canon)),
    ("labelled terms and sounds", ExtractionRecipes.Supervised(ml)),
    ("+ canon statistics and clusters", ExtractionRecipes.Supervised(ml, new() { Corpus = canon })),
    ("+ dictionaries", ExtractionRecipes.Supervised(ml, everything)),
];

Console.WriteLine($"F, type F and unseen recall on {string.Join(", then ", devFiles)}");
foreach (var (name, pipeline) in systems)
{
    var model = pipeline.Fit(training);
    var scores =
        from file in devFiles
        let rows = ml.Data.LoadLabelledText(data.ExtractionSentences(file))
        let metrics = ml.SequenceTagging().Evaluate(model.Transform(rows), training)
        select $"{metrics.Occurrences.F1:F3} {metrics.Types.F1:F3} {metrics.UnseenRecall:F3}";
    Console.WriteLine($"{name,-32} {string.Join("   ", scores)}");
}
