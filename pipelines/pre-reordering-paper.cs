// The tables and charts of Han et al. (2013) on parse errors and pre-reordering, on Chinese PUD.
//   dotnet run pipelines/pre-reordering-paper.cs [-- PARSED.conllu...]
// PARSED is a parser's output on PUD's gold words; without one, only the gold trees are scored.
// The charts go to artifacts/pre-reordering.
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:project ../src/TranslitMl.Reordering/TranslitMl.Reordering.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Evaluation;
using TranslitMl.Reordering;

const string Alignments = "reordering/pud.zh-ja.alignments.tsv";

var ml = new MLContext();
var checkout = Path.GetDirectoryName((string)AppContext.GetData("EntryPointFileDirectoryPath")!)!;
var charts = Path.Join(checkout, "artifacts", "pre-reordering");
var data = args.Length > 0 ? Corpora.OrExit("reordering") : Corpora.OrSamples("reordering");

// Fetching brings no parser's output, but any that stands beside the gold trees under these names is used.
string[] runs = ["auto-cv", "auto-cv-goldtags", "auto-gsd", "auto-gsd-goldtags"];
var parses = args.Length > 0 ? args : [.. runs.Select(Pud).Where(data.Has).Select(data.PathOf)];

if (data.AreSamples)
{
    ReportOnSamples();
}
else if (parses.Length == 0)
{
    ReportOnGoldTrees();
}
else
{
    ReportOnPud();
}

void ReportOnSamples()
{
    var samples = Corpora.In(Path.Join(checkout, "datasets", "reordering"));
    var analysis = Analyze(samples.PathOf("gold.conllu"), samples.PathOf("parsed.conllu"));
    var reference = analysis.Score(Benchmark.FromReference(samples.PathOf("reference.txt")));
    var japanese = analysis.Score(Benchmark.FromAlignments(samples.PathOf("alignments.tsv")));
    Console.WriteLine(new ParseErrorReport(analysis, reference, japanese).ToText());
    Draw(analysis, japanese, minimumSentences: 1);
}

void ReportOnGoldTrees()
{
    var gold = data.PathOf(Pud("gold"));
    var analysis = Analyze(gold, parsedPath: gold);
    var japanese = analysis.Score(Benchmark.FromAlignments(data.PathOf(Alignments)));
    var goldOrder = analysis.Score();
    Console.WriteLine($"No reordering: tau {japanese.Baseline:F3} to Japanese, {goldOrder.Baseline:F3} to Gold-DPC");
    Console.WriteLine($"Gold trees: tau {japanese.GoldDpc:F3} to Japanese");
    Console.Error.WriteLine("For the analysis of parse errors, name a parser's output on PUD as the argument.");
}

// PUD has no reordered reference, so only the second scenario can be run.
void ReportOnPud()
{
    var alignments = Benchmark.FromAlignments(data.PathOf(Alignments));
    var analyses = Array.ConvertAll(parses, parsed => Analyze(data.PathOf(Pud("gold")), parsed));
    var japanese = analyses[0].Score(alignments);
    Console.WriteLine($"{Path.GetFileName(parses[0])}\n\n{new ParseErrorReport(analyses[0], japanese).ToText()}");
    foreach (var (parsed, analysis) in parses.Zip(analyses).Skip(1))
    {
        Console.WriteLine($"\n{Path.GetFileName(parsed)}\n{analysis.Summary().ToText()}");
        Console.WriteLine(OrderScores.Means(analysis.Score(alignments), analysis.Score()).ToText());
    }

    Draw(analyses[0], japanese, BandTable.DefaultMinimumSentences);
}

ParseErrorAnalysis Analyze(string goldPath, string parsedPath)
{
    var gold = ml.Data.LoadTrees(goldPath);
    var parsed = ml.Data.LoadTrees(parsedPath);
    var conversion = ml.Transforms.ConvertToChineseTreebank().Fit(gold);
    return ml.AnalyzeParseErrors(conversion.Transform(gold), conversion.Transform(parsed));
}

void Draw(ParseErrorAnalysis analysis, OrderScores japanese, int minimumSentences)
{
    Directory.CreateDirectory(charts);
    Save(figure: 2, japanese.ToPlot());
    Save(figure: 4, analysis.DependentErrors.ToPlot(analysis.DependentErrors.Columns.Take(3), minimumSentences));
    Save(figure: 5, analysis.HeadErrors.ToPlot(analysis.HeadErrors.Columns.Take(2), minimumSentences));
    Save(figure: 8, analysis.PatternTypes.ToPlot(minimumSentences: minimumSentences));
    Save(figure: 9, analysis.Patterns.ToPlot(["Root-C", "Root-G"], minimumSentences));
    Save(figure: 10, analysis.Patterns.ToPlot(["RM-D-C", "RM-D-G", "RM-D-D"], minimumSentences));
    Console.Error.WriteLine($"The charts are in {charts}");
}

void Save(int figure, Plot plot) => plot.Save(Path.Join(charts, $"figure-{figure}.svg"));

static string Pud(string run) => $"reordering/pud.zh.{run}.conllu.gz";
