// The six runs of the English-to-Chinese paper on names/dict, with their contribution rates; then our best model.
//   dotnet run pipelines/english-to-chinese-paper.cs [-- dev]
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:property PublishAot=false
using System.Diagnostics;
using Microsoft.Data.Analysis;
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Evaluation;
using TranslitMl.Names;

var ml = new MLContext();
var training = ml.Data.LoadNames("../shared/data/names/dict/train.tsv", NameDirection.ToChinese);
var test = ml.Data.LoadNames($"../shared/data/names/dict/{args.FirstOrDefault("test")}.tsv", NameDirection.ToChinese);
var options = new NameTrainingOptions { NumberOfThreads = 1, PairSkipped = (name, reference) => Console.Error.WriteLine($"Cannot align {name} with {reference}") };

List<(string Name, NewsMetrics Metrics, double Seconds, ITransformer? Crf)> results = [];
foreach (var run in Enumerable.Range(1, 6))
{
    Measure($"run {run}{(run % 2 == 0 ? ", AV" : "")}", ml.Names().Trainers.Crf(NameCrfConfiguration.PaperRun(run), options));
}

Measure("best", ml.Names().Trainers.Transliterator(NameDirection.ToChinese, options: options));

var table = results.Select(result => (result.Name, result.Metrics)).ToDataFrame();
foreach (var (index, (score, _)) in results[0].Metrics.Scores.Take(3).Index())
{
    table.Columns.Add(new DoubleDataFrameColumn($"C({score})", results.Select(result =>
        result.Crf is null ? double.NaN : NameCrfTrainer.ContributionRate(result.Metrics.Scores[index].Value, result.Crf, training))));
}

table.Columns.Add(new Int32DataFrameColumn("Train CPU s", results.Select(result => (int)Math.Round(result.Seconds))));
Console.WriteLine(table.ToText());
Console.WriteLine($"Peak memory over all runs: {Process.GetCurrentProcess().PeakWorkingSet64 / 1_000_000} MB");

void Measure(string name, IEstimator<ITransformer> trainer)
{
    var start = Environment.CpuUsage.TotalTime;
    var model = trainer.Fit(training);
    var seconds = (Environment.CpuUsage.TotalTime - start).TotalSeconds;
    results.Add((name, ml.Names().Evaluate(model.Transform(test)), seconds, trainer is NameCrfTrainer ? model : null));
    Console.Error.WriteLine($"{name}: ACC {results[^1].Metrics.Accuracy:F4}, trained in {seconds:F0} s");
}
