// The extraction paper's Table 1: four systems, trained on samyukta-train, on two test sets.
//   dotnet run pipelines/extraction-paper.cs
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Corpus;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Phonology;
using TranslitMl.Recipes;

const string Data = "../shared/data";
var ml = new MLContext();
var canon = TextCorpus.Load($"{Data}/canon/translations.tsv.gz", $"{Data}/canon/histories.tsv.gz");
var terms = WordList.Read($"{Data}/dictionaries/transliterations.txt");
var readings = MiddleChinese.Load($"{Data}/phonology/guangyun.tsv", $"{Data}/phonology/variant-characters.tsv", $"{Data}/phonology/kangxi-fanqie.tsv");
var training = ml.Data.LoadMarkedText($"{Data}/extraction/samyukta-train.tsv");
string[] testSets = ["samyukta-test", "lotus-test"];

List<(string, ExtractionMetrics)> results = [];
void Score(string system, Func<IDataView, ITransformer> modelFor)
{
    foreach (var name in testSets)
    {
        var test = ml.Data.LoadMarkedText($"{Data}/extraction/{name}.tsv");
        results.Add(($"{system} / {name}", ml.SequenceTagging().Evaluate(modelFor(test).Transform(test), training)));
    }
}

foreach (var languageModels in new[] { LanguageModels.Characters, LanguageModels.Pronunciation, LanguageModels.Characters | LanguageModels.Pronunciation })
{
    var model = ExtractionRecipes.Paper(ml, terms, canon, languageModels, readings).Fit(training);
    Score($"{languageModels}", _ => model);
}

// The baseline takes its repeated terms from the text that it searches, and reads no labels.
Score("Baseline", ml.Transforms.Text.ExtractByPinyinDistance(terms).Fit);
Console.WriteLine(results.ToDataFrame().ToText());
