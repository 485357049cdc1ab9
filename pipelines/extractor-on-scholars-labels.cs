// The shipped extractor against labels that people made: the Taisho editors' footnotes, and Karashima's glossary of
// the Lotus Sutra. Neither marks every term, so both measure recall alone.
//   dotnet run pipelines/extractor-on-scholars-labels.cs [ZIP]
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Models;

const string LotusSutra = "T0262";
var data = Corpora.OrSamples("extraction", "more-labels", "canon", "dictionaries");
var extractor = args is [var zip] ? new(ModelFile.Load(new MLContext(), zip)) : Pretrained.Extractor();
var withWords = extractor.FindsMantras ? extractor.With(new() { Mantras = MantraHandling.Words }) : extractor;
var labelled = new ExtractorData(data).Labels()
    .SelectMany(row => row.Ranges.Select(range => row.Text[range]))
    .ToHashSet();
var listed = data.ExtractionDictionaries().SelectMany(words => words).ToHashSet();

Console.WriteLine($"{"",-44} terms  exact  overlap");
Report("Footnoted spans", [
    .. from row in data.ExtractionSentences("footnotes-test")
       from range in row.Ranges
       select Judge(row.Text[range], [(range, SpansIn(row.Text, extractor))]),
]);

// A glossary gives no places, so a term counts as found if any of its occurrences is.
// The extractor leaves out one-character loans by design.
var blocks = data.CanonBlocks().Where(block => block.Work == LotusSutra)
    .ToLookup(block => block.Kind == "dharani", block => (block.Text, Spans: SpansIn(block.Text, withWords)));
var glossary = File.ReadLines(data.PathOf("extraction/karashima-test.txt"))
    .Where(term => term.EnumerateRunes().Count() > 1)
    .ToList();
var inProse = glossary.Where(term => Occurrences(term, inMantras: false).Any()).ToList();
var inMantras = glossary.Except(inProse).Where(term => Occurrences(term, inMantras: true).Any()).ToList();
Report("Karashima's terms, outside mantras", [.. inProse.Select(term => Judge(term, Occurrences(term, false)))]);
Report("Karashima's terms, only in mantras", [.. inMantras.Select(term => Judge(term, Occurrences(term, true)))]);
Console.WriteLine(
    $"{glossary.Count - inProse.Count - inMantras.Count} of his terms are not in CBETA's T0262 as he spells them.");

static Range[] SpansIn(string text, TransliterationExtractor extractor) =>
    [.. extractor.Extract(text).Select(found => found.Range)];

IEnumerable<(Range Place, Range[] Found)> Occurrences(string term, bool inMantras) =>
    from block in blocks[inMantras]
    from start in Enumerable.Range(0, block.Text.Length)
    where block.Text.AsSpan(start).StartsWith(term)
    select (start..(start + term.Length), block.Spans);

static Verdict Judge(string term, IEnumerable<(Range Place, Range[] Found)> occurrences) => new(
    term,
    occurrences.Any(use => use.Found.Contains(use.Place)),
    occurrences.Any(use =>
        use.Found.Any(span => span.Start.Value < use.Place.End.Value && use.Place.Start.Value < span.End.Value)));

void Report(string name, List<Verdict> verdicts)
{
    var unseen = verdicts.FindAll(verdict => !labelled.Contains(verdict.Term));
    WriteRow(name, verdicts);
    WriteRow("  not in the training labels", unseen);
    WriteRow("  nor in a dictionary", unseen.FindAll(verdict => !listed.Contains(verdict.Term)));
}

static void WriteRow(string name, List<Verdict> verdicts)
{
    double total = verdicts.Count;
    var exact = verdicts.Count(verdict => verdict.IsExact) / total;
    var overlapped = verdicts.Count(verdict => verdict.IsOverlapped) / total;
    Console.WriteLine($"{name,-44} {total,5}" + (total == 0 ? "" : $" {exact,6:F3} {overlapped,8:F3}"));
}

internal sealed record Verdict(string Term, bool IsExact, bool IsOverlapped);
