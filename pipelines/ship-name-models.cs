// Trains the two shipped name models, and scores each on its dev file.
//   dotnet run pipelines/ship-name-models.cs [-- to-chinese to-english]
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Names;

(string Name, NameDirection Direction, string Folder)[] models =
[
    ("to-chinese", NameDirection.ToChinese, "../shared/data/names/cedpane"),
    ("to-english", NameDirection.ToEnglish, "../shared/data/names/cedpane"),
];

var ml = new MLContext();
foreach (var (name, direction, folder) in models.Where(model => args.Length == 0 || args.Contains(model.Name)))
{
    var skipped = 0;
    var training = ml.Data.LoadNames($"{folder}/train.tsv", direction);
    var model = ml.Names().Trainers.Transliterator(direction, options: new() { PairSkipped = (_, _) => skipped++ }).Fit(training);
    ModelFile.Save(ml, model, training.Schema, $"src/TranslitMl.Models/Zips/{name}.zip");

    var metrics = ml.Names().Evaluate(model.Transform(ml.Data.LoadNames($"{folder}/dev.tsv", direction)));
    Console.WriteLine($"{name}: {skipped} pairs left out; on dev, ACC {metrics.Accuracy:F4} and MRR {metrics.MeanReciprocalRank:F4}");
}
