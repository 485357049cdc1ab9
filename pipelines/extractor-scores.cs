// The shipped extractor's scores and calibration. It also plots precision against recall into artifacts/.
//   dotnet run pipelines/extractor-scores.cs
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Models;

const string Data = "../shared/data/extraction";
var ml = new MLContext();
var extractor = Pretrained.Extractor();
var training = ml.Data.LoadMarkedText($"{Data}/samyukta-train.tsv", $"{Data}/canon-train.tsv");
var dev = LabelledText.ReadMarked($"{Data}/canon-dev.tsv");

(string, ExtractionMetrics) Score(string name, IEnumerable<LabelledText> sentences, bool knowsUnseen = true) =>
    (name, ml.SequenceTagging().Evaluate(extractor.Model.Transform(ml.Data.LoadLabelledText(sentences)), knowsUnseen ? training : null));

(string, ExtractionMetrics)[] results =
[
    Score("canon-dev", dev),
    Score("canon-dev, simplified", LabelledText.ReadMarked($"{Data}/canon-dev.simplified.tsv"), knowsUnseen: false),
    Score("canon-dev, no punctuation", dev.GroupBy(sentence => sentence.Work).Select(work => LabelledText.JoinWithoutPunctuation([.. work]))),
    Score("samyukta-test", LabelledText.ReadMarked($"{Data}/samyukta-test.tsv")),
    Score("lotus-test", LabelledText.ReadMarked($"{Data}/lotus-test.tsv")),
];
Console.WriteLine(results.ToDataFrame("Data").ToText());

Console.WriteLine("\nMinimum confidence on canon-dev: spans, precision, recall");
foreach (var minimum in new[] { 0.9f, 0.5f, 0.3f, 0.1f, 0.01f })
{
    var choosy = Pretrained.Extractor(minimum);
    var isRight = dev.SelectMany(sentence => choosy.Extract(sentence.Text).Select(found => sentence.Ranges.Contains(found.Range))).ToList();
    var counts = new MatchCounts(dev.Sum(sentence => sentence.Ranges.Count), isRight.Count, isRight.Count(right => right));
    Console.WriteLine($"{minimum,4:F2} {counts.Predicted,5} {counts.Precision:F3} {counts.Recall:F3}");
}

Directory.CreateDirectory("artifacts");
Plot.PrecisionAgainstRecall(ml.Data.LoadLabelledText(dev), ("shipped", extractor.Model)).Save("artifacts/extractor-precision-recall.svg");
