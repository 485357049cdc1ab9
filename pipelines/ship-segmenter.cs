// Trains the shipped segmenter, with no dictionary. segmenter-scores.cs scores it.
//   dotnet run pipelines/ship-segmenter.cs
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Models;
using TranslitMl.Recipes;

var data = Corpora.OrExit("segmentation", "canon");
var ml = new MLContext();
var training = data.Segmentation(ml, "train");

var model = SegmentationRecipes.Best(ml, Pretrained.Extractor().Model, new() { Corpus = data.Canon() }).Fit(training);
ModelFile.Save(ml, model, training.Schema, "src/TranslitMl.Models/Zips/segmenter.zip");
