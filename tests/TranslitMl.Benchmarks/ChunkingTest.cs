using Microsoft.ML;
using TranslitMl.Crf;

namespace TranslitMl.Benchmarks;

/// <summary>Gives each program's F on CoNLL-2000's test file, by one scorer.</summary>
internal sealed class ChunkingTest(Workload workload)
{
    private readonly List<string[][]> _sequences = [.. Workload.Parse(Workload.ReadConll("test"))];

    public double OfOurs(string model)
    {
        var test = workload.Write("test", _sequences);
        return Score(Processes.Run(workload.File("tags"), Processes.Translit, "crf", "test", "-m", model, test));
    }

    public double Of(CrfSuite peer) => Score(peer.Tag(_sequences));

    private double Score(Timing tagging)
    {
        var rows = _sequences.Zip(Workload.Parse(File.ReadAllText(tagging.OutputFile)), (right, tagged) =>
            new TaggedRow(Array.ConvertAll(right, line => line[^1]), Array.ConvertAll(tagged, line => line[^1])));
        var ml = new MLContext();
        var scored = ml.Data.LoadFromEnumerable(rows.ToList());
        return ml.SequenceTagging().EvaluateTags(scored, scheme: TaggingScheme.Bio).Chunks.F1;
    }

    private sealed class TaggedRow(string[] label, string[] predictedLabel)
    {
        public string[] Label { get; set; } = label;

        public string[] PredictedLabel { get; set; } = predictedLabel;
    }
}
