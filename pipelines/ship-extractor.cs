// Trains the shipped extractor. Then run ship-segmenter.cs, whose model holds this one.
//   dotnet run pipelines/ship-extractor.cs
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Corpus;
using TranslitMl.Formats;
using TranslitMl.Recipes;

const string Data = "../shared/data";
var ml = new MLContext();
string[] lists = ["transliterations", "ding-fubao", "nti-reader", "soothill-hodous", "dila-persons"];
var options = new RecipeOptions
{
    Corpus = TextCorpus.Load($"{Data}/canon/translations.tsv.gz", $"{Data}/canon/histories.tsv.gz"),
    Dictionaries = [.. lists.Select(name => WordList.Read($"{Data}/dictionaries/{name}.txt"))],
};
var training = ml.Data.LoadMarkedText($"{Data}/extraction/samyukta-train.tsv", $"{Data}/extraction/canon-train.tsv");

ModelFile.Save(ml, ExtractionRecipes.Best(ml, options).Fit(training), training.Schema, "src/TranslitMl.Models/Zips/extractor.zip");
