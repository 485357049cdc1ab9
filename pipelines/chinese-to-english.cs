// Chinese to English with no list of candidates, trained on all of names/cedpane/train.tsv: the paper's CRF, then our best model.
//   dotnet run pipelines/chinese-to-english.cs [-- dev]
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:property PublishAot=false
using System.Diagnostics;
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Evaluation;
using TranslitMl.Names;

var ml = new MLContext();
var training = ml.Data.LoadNames("../shared/data/names/cedpane/train.tsv", NameDirection.ToEnglish);
var test = ml.Data.LoadNames($"../shared/data/names/cedpane/{args.FirstOrDefault("test")}.tsv", NameDirection.ToEnglish);
var options = new NameTrainingOptions { NumberOfThreads = 1, PairSkipped = (name, reference) => Console.Error.WriteLine($"Cannot align {name} with {reference}") };

(string, NewsMetrics)[] results =
[
    Measure("CRF", ml.Names().Trainers.Crf(NameCrfConfiguration.ChineseToEnglish, options)),
    Measure("best", ml.Names().Trainers.Transliterator(NameDirection.ToEnglish, options: options)),
];
Console.WriteLine(results.ToDataFrame().ToText());

(string, NewsMetrics) Measure(string name, IEstimator<ITransformer> trainer)
{
    var start = Environment.CpuUsage.TotalTime;
    var model = trainer.Fit(training);
    var seconds = (Environment.CpuUsage.TotalTime - start).TotalSeconds;
    Console.WriteLine($"{name}: trained in {seconds:F0} CPU s; peak memory so far {Process.GetCurrentProcess().PeakWorkingSet64 / 1_000_000} MB");
    return (name, ml.Names().Evaluate(model.Transform(test)));
}
