// The shipped segmenter's scores: on DILA's three other works, and on two sutras cut by another standard.
//   dotnet run pipelines/segmenter-scores.cs
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Evaluation;
using TranslitMl.Models;

var data = Corpora.OrSamples("segmentation");
var ml = new MLContext();
var training = data.Segmentation(ml, "train");
string[] files = ["segmentation/dev.tsv", "segmentation/kyoto_sutras.conllu"];

List<(string, SegmentationMetrics)> results = [];
foreach (var file in files.Where(data.Has))
{
    var gold = ml.Data.LoadSegmentedText(data.PathOf(file));
    var scored = Pretrained.Segmenter().Model.Transform(gold);
    results.Add((Path.GetFileName(file), ml.SequenceTagging().EvaluateSegmentation(scored, training)));
}

Console.WriteLine(results.ToDataFrame("Data").ToText());
