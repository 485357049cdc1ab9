// Table 1 of Wang et al. (2014): four systems, trained on samyukta-train, on two test sets.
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
[
    LanguageModels.Characters,
    LanguageModels.Pronunciation,
    LanguageModels.Characters | LanguageModels.Pronunciation,
];

List<(string, ExtractionMetrics)> results = [];
foreach (var languageModels in choices)
{
    var model = ExtractionRecipes.Paper(ml, terms, data.Canon(), languageModels, readings).Fit(training);
    foreach (var testSet in testSets)
    {
        Score($"{languageModels}", model, testSet);
    }
}

// The baseline reads no labels. It takes its repeated terms from the text that it searches, so it is fitted to that.
var baseline = ml.Transforms.Text.ExtractByPinyinDistance(terms);
foreach (var testSet in testSets)
{
    Score("Baseline", baseline.Fit(data.Extraction(ml, testSet)), testSet);
}

Console.WriteLine(results.ToDataFrame().ToText());

void Score(string system, ITransformer model, string testSet)
{
    var scored = model.Transform(data.Extraction(ml, testSet));
    results.Add(($"{system} / {testSet}", ml.SequenceTagging().Evaluate(scored, training)));
}
