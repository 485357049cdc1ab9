// Trains the shipped extractor. Then run ship-segmenter.cs, whose model holds this one.
//   dotnet run pipelines/ship-extractor.cs
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Recipes;

var data = Corpora.OrExit("extraction", "canon", "dictionaries");
var ml = new MLContext();
var options = new RecipeOptions { Corpus = data.Canon(), Dictionaries = data.ExtractionDictionaries() };
var training = data.Extraction(ml, "samyukta-train", "canon-train");

var model = ExtractionRecipes.Best(ml, options).Fit(training);
ModelFile.Save(ml, model, training.Schema, "src/TranslitMl.Models/Zips/extractor.zip");
