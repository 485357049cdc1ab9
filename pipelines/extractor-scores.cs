// The shipped extractor's scores and calibration on our labels. It plots precision against recall in artifacts/.
//   dotnet run pipelines/extractor-scores.cs
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Models;

var data = Corpora.OrSamples("extraction", "dictionaries");
var ml = new MLContext();
var extractor = Pretrained.Extractor();
string[] trainingFiles = ["samyukta-train", "canon-train"];
var training = data.Extraction(ml, trainingFiles);
var dev = data.ExtractionSentences("canon-dev");
var unpunctuated = dev.GroupBy(row => row.Work).Select(work => LabelledText.JoinWithoutPunctuation([.. work]));

(string, ExtractionMetrics)[] results =
[
    ("samyukta-test", Score(data.ExtractionSentences("samyukta-test"), training)),
    ("lotus-test", Score(data.ExtractionSentences("lotus-test"), training)),
    ("canon-dev", Score(dev, training)),
    ("canon-dev, simplified", Score(data.ExtractionSentences("canon-dev.simplified"), known: null)),
    ("canon-dev, no punctuation", Score(unpunctuated, training)),
];
Console.WriteLine(results.ToDataFrame("Data").ToText());

// A dictionary's term is not new to the model, since the teacher read the dictionaries.
Console.WriteLine("\nTerms in neither the training labels nor a dictionary: occurrences, recall");
var known = trainingFiles.SelectMany(data.ExtractionSentences)
    .SelectMany(row => row.Ranges.Select(range => row.Text[range]))
    .Concat(data.ExtractionDictionaries().SelectMany(words => words))
    .ToHashSet();
foreach (var name in new[] { "samyukta-test", "lotus-test", "canon-dev" })
{
    var isFound = (
        from row in data.ExtractionSentences(name)
        from range in row.Ranges
        where !known.Contains(row.Text[range])
        select extractor.Extract(row.Text).Any(found => found.Range.Equals(range))).ToList();
    var recall = isFound.Count == 0 ? "-" : $"{isFound.Average(found => found ? 1.0 : 0):F3}";
    Console.WriteLine($"{name,-14} {isFound.Count,4} {recall}");
}

Console.WriteLine("\nMinimum confidence on canon-dev: spans, precision, recall");
foreach (var minimum in new[] { 0.9f, 0.5f, 0.3f, 0.1f, 0.01f })
{
    var choosy = Pretrained.Extractor(minimum);
    var isRight = dev.SelectMany(row => choosy.Extract(row.Text).Select(found => row.Ranges.Contains(found.Range)))
        .ToList();
    var counts = new MatchCounts(dev.Sum(row => row.Ranges.Count), isRight.Count, isRight.Count(right => right));
    Console.WriteLine($"{minimum,4:F2} {counts.Predicted,5} {counts.Precision:F3} {counts.Recall:F3}");
}

Directory.CreateDirectory("artifacts");
Plot.PrecisionAgainstRecall(ml.Data.LoadLabelledText(dev), ("shipped", extractor.Model))
    .Save("artifacts/extractor-precision-recall.svg");

ExtractionMetrics Score(IEnumerable<LabelledText> sentences, IDataView? known) =>
    ml.SequenceTagging().Evaluate(extractor.Model.Transform(ml.Data.LoadLabelledText(sentences)), known);
