using System.Diagnostics;
using Microsoft.ML;
using TranslitMl.Datasets;
using TranslitMl.Interop;
using TranslitMl.Models;

namespace TranslitMl.Benchmarks;

/// <summary>What each way of running the shipped extractor costs a character, on long rows and on short ones.</summary>
internal static class RowCost
{
    private const int ParagraphCount = 8_000;
    private const int Runs = 5;

    public static void Run()
    {
        var ml = new MLContext();
        var extractor = Pretrained.Extractor();
        var engine = ml.Model.CreatePredictionEngine<Sentence, Found>(extractor.Model);
        var paragraphs = Corpora.Open("canon").CanonBlocks().Take(ParagraphCount).Select(block => block.Text).ToList();
        var sentences = paragraphs.SelectMany(text => text.Replace("。", "。\n").Split('\n')).ToList();
        (string Name, Action<List<string>> Run)[] ways =
        [
            ("ExtractAll", texts => extractor.ExtractAll(texts)),
            ("Extract", texts => texts.ForEach(text => extractor.Extract(text))),
            ("Transform", texts => ReadSpans(extractor.Model.Transform(ml.Data.LoadFromEnumerable(ToRows(texts))))),
            ("Prediction engine", texts => ToRows(texts).ForEach(row => engine.Predict(row))),
        ];
        foreach (var (name, run) in ways)
        {
            Console.WriteLine(
                $"{name,-18} {Nanoseconds(run, paragraphs),5:F0} ns a character in paragraphs, "
                + $"{Nanoseconds(run, sentences),5:F0} in sentences");
        }
    }

    private static List<Sentence> ToRows(List<string> texts) => texts.ConvertAll(text => new Sentence { Text = text });

    private static void ReadSpans(IDataView scored) => Rows.ForEach(scored, [ColumnNames.PredictedStarts], row =>
    {
        var starts = row.Vector<int>(ColumnNames.PredictedStarts);
        return () => starts.Read();
    });

    private static double Nanoseconds(Action<List<string>> run, List<string> texts)
    {
        var quickest = TimeSpan.MaxValue;
        for (var count = 0; count < Runs; count++)
        {
            var clock = Stopwatch.StartNew();
            run(texts);
            quickest = clock.Elapsed < quickest ? clock.Elapsed : quickest;
        }

        return quickest.TotalNanoseconds / texts.Sum(text => text.Length);
    }

    private sealed class Sentence
    {
        public string Text { get; set; } = "";
    }

    private sealed class Found
    {
        public int[] PredictedStarts { get; set; } = [];
    }
}
