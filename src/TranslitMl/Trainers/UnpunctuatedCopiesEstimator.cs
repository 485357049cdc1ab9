using Microsoft.ML;
using TranslitMl.Formats;
using TranslitMl.Spans;

namespace TranslitMl.Trainers;

/// <summary>Fits a pipeline to the labelled rows and to copies of them without punctuation, so that it also serves editions that have none.</summary>
internal sealed class UnpunctuatedCopiesEstimator(MLContext ml, IEstimator<ITransformer> pipeline) : IEstimator<ITransformer>
{
    private const int SentencesJoined = 3;
    private const int EnoughWorks = 10;

    public static IEnumerable<LabelledText> WithCopies(List<LabelledText> sentences)
    {
        // A copy must fall in its original's fold of any cross-fitting. With few works, each run of sentences counts as a work.
        var works = sentences.GroupBy(sentence => sentence.Work).ToList();
        return works.SelectMany(work => work.Chunk(SentencesJoined))
            .Select((run, number) => works.Count >= EnoughWorks ? run : Array.ConvertAll(run, sentence => sentence with { Work = $"{number}" }))
            .SelectMany(run => run.Append(LabelledText.JoinWithoutPunctuation(run)));
    }

    public ITransformer Fit(IDataView input) => pipeline.Fit(ml.Data.LoadLabelledText(WithCopies(LabelledRows.Read(input))));

    public SchemaShape GetOutputSchema(SchemaShape inputSchema) => pipeline.GetOutputSchema(inputSchema);
}
