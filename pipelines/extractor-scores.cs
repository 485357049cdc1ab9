// An extractor's scores and calibration on our labels. It plots precision against recall in artifacts/.
//   dotnet run pipelines/extractor-scores.cs [ZIP]
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Models;

var data = Corpora.OrSamples("extraction", "more-labels", "dictionaries");
var ml = new MLContext();
var model = args is [var zip] ? ModelFile.Load(ml, zip) : Pretrained.Extractor().Model;
var firstLabels = data.Extraction(ml, "samyukta-train", "canon-train");
var dev = data.ExtractionSentences("canon-dev");
var wider = data.ExtractionSentences("wider-dev");
var unpunctuated = dev.GroupBy(row => row.Work).Select(work => LabelledText.JoinWithoutPunctuation([.. work]));

Console.WriteLine("Unseen terms are in neither samyukta-train nor canon-train.");
(string, ExtractionMetrics)[] results =
[
    ("samyukta-test", Score(data.ExtractionSentences("samyukta-test"), firstLabels)),
    ("lotus-test", Score(data.ExtractionSentences("lotus-test"), firstLabels)),
    ("canon-dev", Score(dev, firstLabels)),
    ("canon-dev, simplified", Score(data.ExtractionSentences("canon-dev.simplified"), known: null)),
    ("canon-dev, no punctuation", Score(unpunctuated, firstLabels)),
    ("wider-dev", Score(wider, firstLabels)),
    .. from genre in wider.Zip(ReadGenres()).GroupBy(row => row.Second, row => row.First)
       select ($"  {genre.Key}", Score(genre, firstLabels)),
];
Console.WriteLine(results.ToDataFrame("Data").ToText());

var allLabels = new ExtractorData(data).Labels();
var headwords = data.ExtractionDictionaries().SelectMany(words => words)
    .Select(word => new LabelledText("", word, [0..word.Length]));
Console.WriteLine();
ReportUnseen("in no training file", allLabels);
ReportUnseen("in no training file and no dictionary", allLabels.Concat(headwords));

ReportMantras(new TransliterationExtractor(model));

Console.WriteLine("\nMinimum confidence on both dev files: spans, precision, recall");
foreach (var minimum in new[] { 0.9f, 0.5f, 0.1f, 0.01f })
{
    var judged = Judge(minimum);
    var labelled = dev.Concat(wider).Sum(row => row.Ranges.Count);
    var counts = new MatchCounts(labelled, judged.Count, judged.Count(span => span.IsRight));
    Console.WriteLine($"{minimum,4:F2} {counts.Predicted,5} {counts.Precision:F3} {counts.Recall:F3}");
}

Console.WriteLine("\nCalibration: confidence from, spans, their mean confidence, the share that is right");
float[] bounds = [0.1f, 0.5f, 0.7f, 0.9f, 0.99f];
var bins = Judge(bounds[0]).GroupBy(span => bounds.Last(bound => span.Confidence >= bound));
foreach (var bin in bins.OrderBy(bin => bin.Key))
{
    var share = bin.Average(span => span.IsRight ? 1.0 : 0);
    Console.WriteLine($"{bin.Key,4:F2} {bin.Count(),5} {bin.Average(span => span.Confidence):F3} {share:F3}");
}

Directory.CreateDirectory("artifacts");
Plot.PrecisionAgainstRecall(ml.Data.LoadLabelledText(dev), ("extractor", model))
    .Save("artifacts/extractor-precision-recall.svg");

ExtractionMetrics Score(IEnumerable<LabelledText> sentences, IDataView? known) =>
    ml.SequenceTagging().Evaluate(model.Transform(ml.Data.LoadLabelledText(sentences)), known);

void ReportUnseen(string name, IEnumerable<LabelledText> known)
{
    var rows = ml.Data.LoadLabelledText(known);
    Console.WriteLine($"Recall of terms {name}: "
        + $"canon-dev {Score(dev, rows).UnseenRecall:F3}, wider-dev {Score(wider, rows).UnseenRecall:F3}");
}

IEnumerable<string> ReadGenres() =>
    File.ReadLines(data.PathOf("extraction/wider-dev.tsv")).Skip(1).Select(line => line.Split('\t')[1]);

List<(float Confidence, bool IsRight)> Judge(float minimum)
{
    var extractor = new TransliterationExtractor(model, minimum);
    return
    [
        .. from row in dev.Concat(wider)
           from found in extractor.Extract(row.Text)
           where !IsInMantra(row, found)
           select (found.Confidence, row.Ranges.Contains(found.Range)),
    ];
}

static bool IsInMantra(LabelledText row, Transliteration found) =>
    row.Mantras.Any(run => run.Start.Value < found.Range.End.Value && found.Range.Start.Value < run.End.Value);

void ReportMantras(TransliterationExtractor extractor)
{
    var inside = wider.Sum(row => extractor.Extract(row.Text).Count(found => IsInMantra(row, found)));
    Console.WriteLine($"\nTerms from inside wider-dev's mantras: {inside}");
    if (extractor.FindsMantras)
    {
        var runs = ml.SequenceTagging().EvaluateMantras(model.Transform(ml.Data.LoadLabelledText(wider)));
        Console.WriteLine($"Characters of its mantras: P {runs.Precision:F3}, R {runs.Recall:F3}, F {runs.F1:F3}");
    }

    if (extractor.FindsMantras && data.Has("origins/mantras.tsv"))
    {
        var cutter = extractor.With(new() { Mantras = MantraHandling.Words });
        var phrases = new ExtractorData(data).HeldOutMantraWords();

        // Each phrase stands within a mantra, since the shortest are not recognised alone.
        const string Opening = "真言曰：唵　";
        var isRight = (
            from row in phrases
            from word in cutter.Extract($"{Opening}{row.Text}　娑嚩賀")
            let place = (Start: word.Range.Start.Value - Opening.Length, End: word.Range.End.Value - Opening.Length)
            where place.Start >= 0 && place.End <= row.Text.Length
            select row.Ranges.Contains(place.Start..place.End)).ToList();
        var words = new MatchCounts(phrases.Sum(row => row.Ranges.Count), isRight.Count, isRight.Count(right => right));
        Console.WriteLine($"{words.Labelled} words of held-out works' mantras, run together: F {words.F1:F3}");
    }
}
