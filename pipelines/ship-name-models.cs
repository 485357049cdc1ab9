// Trains the two shipped models between English and Chinese, and scores each on its dev file.
// Afterwards, fit their confidences again with name-confidence.cs.
//   dotnet run pipelines/ship-name-models.cs [-- to-chinese to-english]
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Names;

(string Name, NameDirection Direction)[] models =
[
    ("to-chinese", NameDirection.ToChinese),
    ("to-english", NameDirection.ToEnglish),
];

var ml = new MLContext();
var data = Corpora.OrExit("names");
foreach (var (name, direction) in models.Where(model => args.Length == 0 || args.Contains(model.Name)))
{
    var skipped = 0;
    var options = new NameTrainingOptions { PairSkipped = (_, _) => skipped++ };
    var training = data.Names(ml, "cedpane/train", direction);
    var model = ml.Names().Trainers.Transliterator(direction, options: options).Fit(training);
    ModelFile.Save(ml, model, training.Schema, $"src/TranslitMl.Models/Zips/{name}.zip");

    var metrics = ml.Names().Evaluate(model.Transform(data.Names(ml, "cedpane/dev", direction)));
    Console.WriteLine($"{name}: {skipped} pairs left out; on dev, {metrics}");
}
