// The extraction paper's Table 1: four systems, trained on samyukta-train, on two test sets.
//   dotnet run pipelines/extraction-paper.cs
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Evaluation;
using TranslitMl.Recipes;

var data = Corpora.OrSamples("extraction", "canon", "dictionaries", "phonology");
var ml = new MLContext();
var terms = data.Dictionary("transliterations");
var readings = data.Readings();
var training = data.Extraction(ml, "samyukta-train");
string[] testSets = ["samyukta-test", "lotus-test"];
LanguageModels[] choices =
    [LanguageModels.Characters, LanguageModels.Pronunciation, LanguageModels.Characters | LanguageModels.Pronunciation];

List<(string, ExtractionMetrics)> results = [];
foreach (var languageModels in choices)
{
    var model = ExtractionRecipes.Paper(ml, terms, data.Canon(), languageModels, readings).Fit(training);
    Score($"{languageModels}", _ => model);
}

// The baseline takes its repeated terms from the text that it searches, and reads no labels.
Score("Baseline", ml.Transforms.Text.ExtractByPinyinDistance(terms).Fit);
Console.WriteLine(results.ToDataFrame().ToText());

void Score(string system, Func<IDataView, ITransformer> modelFor)
{
    foreach (var name in testSets)
    {
        var test = data.Extraction(ml, name);
        results.Add(($"{system} / {name}", ml.SequenceTagging().Evaluate(modelFor(test).Transform(test), training)));
    }
}
