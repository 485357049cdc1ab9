// Trains the shipped extractor. Then run ship-segmenter.cs, whose model holds this one.
//   dotnet run pipelines/ship-extractor.cs
// With --no-glossary it trains the model that the docs measure, into artifacts/.
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Recipes;

var data = Corpora.OrExit("extraction", "more-labels", "cbeta", "dictionaries", "origins");
var usesGlossary = !args.Contains("--no-glossary");
var sources = new ExtractorData(data);
var options = new RecipeOptions
{
    Corpus = sources.Collections(),
    Dictionaries = data.ExtractionDictionaries(),
    Glossary = usesGlossary ? ExtractorData.ReadGlossary("datasets/glossary") : [],
    Mantras = sources.Mantras(),
};
var ml = new MLContext();
var training = ml.Data.LoadLabelledText(sources.Labels());

var model = ExtractionRecipes.Best(ml, options).Fit(training);
var path = usesGlossary ? "src/TranslitMl.Models/Zips/extractor.zip" : "artifacts/extractor-no-glossary.zip";
Directory.CreateDirectory(Path.GetDirectoryName(path)!);
ModelFile.Save(ml, model, training.Schema, path);
