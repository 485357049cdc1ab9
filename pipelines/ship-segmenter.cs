// Trains the shipped segmenter, with no dictionary, and scores it on dev.tsv.
//   dotnet run pipelines/ship-segmenter.cs
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Corpus;
using TranslitMl.Models;
using TranslitMl.Recipes;

const string Data = "../shared/data";
var ml = new MLContext();
var canon = TextCorpus.Load($"{Data}/canon/translations.tsv.gz", $"{Data}/canon/histories.tsv.gz");
var training = ml.Data.LoadSegmentedText($"{Data}/segmentation/train.tsv");

var model = SegmentationRecipes.Best(ml, Pretrained.Extractor().Model, new RecipeOptions { Corpus = canon }).Fit(training);
ModelFile.Save(ml, model, training.Schema, "src/TranslitMl.Models/Zips/segmenter.zip");

var metrics = ml.SequenceTagging().EvaluateSegmentation(model.Transform(ml.Data.LoadSegmentedText($"{Data}/segmentation/dev.tsv")), training);
Console.WriteLine(new[] { ("dev", metrics) }.ToDataFrame("Data").ToText());
