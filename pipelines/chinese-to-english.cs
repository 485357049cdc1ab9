// Chinese to English with no list of candidates, trained on names/cedpane: the CRF of Jiang, Kuo and Hsu (2011), who
// could not train this direction, and then our best model.
//   dotnet run pipelines/chinese-to-english.cs
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using System.Diagnostics;
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Names;

var ml = new MLContext();
var data = Corpora.OrSamples("names");
var training = data.Names(ml, "cedpane/train", NameDirection.ToEnglish);
var options = new NameTrainingOptions { NumberOfThreads = 1 };

Measure("CRF", ml.Names().Trainers.Crf(NameCrfConfiguration.ChineseToEnglish, options));
Measure("best", ml.Names().Trainers.Transliterator(NameDirection.ToEnglish, options: options));

void Measure(string name, IEstimator<ITransformer> trainer)
{
    var start = Environment.CpuUsage.TotalTime;
    var model = trainer.Fit(training);
    var seconds = (Environment.CpuUsage.TotalTime - start).TotalSeconds;
    var megabytes = Process.GetCurrentProcess().PeakWorkingSet64 / 1_000_000;
    Console.WriteLine($"{name}: trained in {seconds:F0} CPU s; peak memory so far {megabytes} MB");

    foreach (var split in new[] { "dev", "test" })
    {
        var names = data.Names(ml, $"cedpane/{split}", NameDirection.ToEnglish);
        Console.WriteLine($"  {split}: {ml.Names().Evaluate(model.Transform(names))}");
    }
}
