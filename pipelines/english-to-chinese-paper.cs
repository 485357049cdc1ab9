// The six runs of Jiang, Kuo and Hsu (2011) on names/dict, on dev and on test, with their contribution rates.
// The even runs add accessor variety (AV), counted in the training names; the rows "-all" count it in all splits, as
// the paper does. Then our model, without and with its networks. Name some rows to run only those:
//   dotnet run pipelines/english-to-chinese-paper.cs [-- run1 run2 run2-all n-grams best]
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Evaluation;
using TranslitMl.Names;

const int PaperRuns = 6;

var ml = new MLContext();
var data = Corpora.OrSamples("names");
var training = data.Names(ml, "dict/train", NameDirection.ToChinese);
var dev = data.Names(ml, "dict/dev", NameDirection.ToChinese);
var test = data.Names(ml, "dict/test", NameDirection.ToChinese);
var heldOutNames = dev.GetColumn<string>(NameColumns.Name).Concat(test.GetColumn<string>(NameColumns.Name));

var trainers = ml.Names().Trainers;
var options = new NameTrainingOptions { NumberOfThreads = 1 };
List<(string Name, IEstimator<ITransformer> Trainer)> systems = [];
foreach (var run in Enumerable.Range(1, PaperRuns))
{
    var configuration = NameCrfConfiguration.PaperRun(run);
    systems.Add(($"run{run}", trainers.Crf(configuration, options)));
    if (configuration.UseAccessorVariety)
    {
        var inAllSplits = configuration with { UnlabelledNames = heldOutNames };
        systems.Add(($"run{run}-all", trainers.Crf(inAllSplits, options)));
    }
}

systems.Add(("n-grams", trainers.JointNGrams(options)));
systems.Add(("best", trainers.Transliterator(NameDirection.ToChinese, options: options)));

var rows = systems.ConvertAll(system => system.Name);
if (args.Except(rows).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"There is no row '{unknown}'. The rows are {string.Join(", ", rows)}.");
    return 2;
}

// Each row takes up to a few minutes, so it is printed as soon as it is known.
Console.WriteLine("System    Dev ACC  Mean F     MRR  Test ACC  Mean F     MRR  C(ACC)  Train CPU s");
foreach (var (name, trainer) in systems.Where(system => args.Length == 0 || args.Contains(system.Name)))
{
    var start = Environment.CpuUsage.TotalTime;
    var model = trainer.Fit(training);
    var seconds = (Environment.CpuUsage.TotalTime - start).TotalSeconds;

    var onDev = ml.Names().Evaluate(model.Transform(dev));
    var onTest = ml.Names().Evaluate(model.Transform(test));
    var rate = trainer is NameCrfTrainer
        ? $"{NameCrfTrainer.ContributionRate(onTest.Accuracy, model, training):F3}"
        : "-";
    Console.WriteLine($"{name,-8}{Cells(onDev)} {Cells(onTest)} {rate,7} {seconds,12:F0}");
}

return 0;

static string Cells(NewsMetrics metrics) =>
    $"{metrics.Accuracy,9:F4} {metrics.MeanFScore,7:F4} {metrics.MeanReciprocalRank,7:F4}";
