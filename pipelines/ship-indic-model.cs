// Trains the shipped model of Indic originals, and scores it on the dev file.
//   dotnet run pipelines/ship-indic-model.cs
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Names;

const string Folder = "../shared/data/origins";
var ml = new MLContext();
var skipped = 0;
var options = new NameTrainingOptions { PairSkipped = (_, _) => skipped++ };
var training = ml.Data.LoadNames($"{Folder}/train.tsv", NameDirection.ToIndic);
var model = ml.Names().Trainers.Transliterator(NameDirection.ToIndic, options: options).Fit(training);
ModelFile.Save(ml, model, training.Schema, "src/TranslitMl.Models/Zips/to-indic.zip");

var dev = ml.Data.LoadNames($"{Folder}/dev.tsv", NameDirection.ToIndic);
var metrics = ml.Names().Evaluate(model.Transform(dev));
Console.WriteLine($"{skipped} pairs left out; on dev, ACC {metrics.Accuracy:F4}, MRR {metrics.MeanReciprocalRank:F4}");
