// Trains the shipped model of Indic originals, and scores it on the dev file.
//   dotnet run pipelines/ship-indic-model.cs
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Names;

var data = Corpora.OrExit("origins");
var ml = new MLContext();
var skipped = 0;
var options = new NameTrainingOptions { PairSkipped = (_, _) => skipped++ };
var training = data.OriginPairs(ml, "train");
var model = ml.Names().Trainers.Originals(data.IndicSources(), options).Fit(training);
ModelFile.Save(ml, model, training.Schema, "src/TranslitMl.Models/Zips/to-indic.zip");

var metrics = ml.Names().Evaluate(model.Transform(data.Origins(ml, "dev")));
Console.WriteLine($"{skipped} pairs left out; on dev, ACC {metrics.Accuracy:F4}, MRR {metrics.MeanReciprocalRank:F4}");
