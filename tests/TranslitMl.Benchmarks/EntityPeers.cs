using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Crf;
using TranslitMl.Data;
using TranslitMl.Datasets;
using TranslitMl.Evaluation;

namespace TranslitMl.Benchmarks;

/// <summary>CRF++ itself on the folds and the character window of pipelines/persons-and-places.cs.</summary>
internal static class EntityPeers
{
    private const int FoldCount = 3;

    /// <param name="files">By default, every collection.</param>
    public static void Run(string[] files)
    {
        if (Processes.FindPeer("crf_learn") is not { } learn || Processes.FindPeer("crf_test") is not { } test)
        {
            return;
        }

        var ml = new MLContext();
        var text = ml.Transforms.Text;
        var data = ml.Data.LoadTypedText(files.Length > 0 ? files : Corpora.Open("entities").FilesIn("entities"));
        var tagged = text.SplitIntoCharacters("Chars")
            .Append(text.MapTypedSpansToTags(scheme: TaggingScheme.Bio))
            .Fit(data)
            .Transform(data);
        using var folder = new TemporaryFolder();
        var template = folder.Write("template", FeatureTemplates.Window("Chars").ToString());
        MatchCounts pooled = default;
        foreach (var (training, heldOut) in Folds.Split(tagged, FoldCount, "Section"))
        {
            Processes.Run(
                folder.File("log"), learn, "-p1", template, Write(folder, "train", training), folder.File("model"));
            var output = Processes.Run(
                folder.File("out"), test, "-m", folder.File("model"), Write(folder, "test", heldOut)).OutputFile;
            var scored = ml.Data.LoadConll(output, "Chars", ColumnNames.Label, ColumnNames.PredictedLabel);
            var chunks = ml.SequenceTagging().EvaluateTags(scored, scheme: TaggingScheme.Bio).Chunks;
            Console.WriteLine($"CRF++, one fold: F {chunks.F1:F4}");
            pooled = pooled.Add(chunks);
        }

        Console.WriteLine($"CRF++, pooled: P {pooled.Precision:F4}, R {pooled.Recall:F4}, F {pooled.F1:F4}");
    }

    /// <summary>Characters go as their numbers, since CRF++ cannot take a space as a token.</summary>
    private static string Write(TemporaryFolder folder, string name, IDataView rows)
    {
        var sentences = rows.GetColumn<int[]>("Chars").Zip(rows.GetColumn<string[]>(ColumnNames.Label));
        var lines = sentences.SelectMany(sentence =>
            sentence.First.Zip(sentence.Second, (scalar, tag) => $"{scalar}\t{tag}\n").Append("\n"));
        return folder.Write(name, string.Concat(lines));
    }
}
