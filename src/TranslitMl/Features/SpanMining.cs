using Microsoft.ML;
using TranslitMl.Corpus;
using TranslitMl.Formats;
using TranslitMl.Lexicons;
using TranslitMl.Spans;
using TranslitMl.Text;

namespace TranslitMl.Features;

/// <summary>Gathers span knowledge from labels, or from what a model finds in a corpus.</summary>
internal static class SpanMining
{
    // Enough to keep the threads busy, without holding the spans of a whole corpus.
    private const int TextsAtOnce = 2048;

    public static SpanKnowledge FromLabels(IReadOnlyList<LabelledText> sentences)
    {
        var counter = new SpanCounter();
        foreach (var sentence in sentences)
        {
            foreach (var range in sentence.Ranges)
            {
                counter.AddSpan(CharacterVariants.FoldNormalized(sentence.Text.AsSpan(range)), weight: 1);
            }
        }

        return Grade(counter, sentences.Select(sentence => sentence.Text), minimumCount: 1);
    }

    /// <summary>
    /// Each span counts as much as its confidence, if it has one. Spans are added in the corpus's order, whatever the
    /// threads do.
    /// </summary>
    public static SpanKnowledge FromCorpus(ITransformer teacher, TextCorpus corpus, int minimumCount, Workers workers)
    {
        var counter = new SpanCounter();
        var runner = new SpanRunner(teacher, withConfidence: true);
        foreach (var texts in corpus.Texts.Chunk(TextsAtOnce))
        {
            var found = new ScoredSpan[texts.Length][];
            workers.For(texts.Length, index => found[index] = runner.Run(texts[index].AsMemory()));
            foreach (var (text, spans) in texts.Zip(found))
            {
                foreach (var span in spans)
                {
                    counter.AddSpan(CharacterVariants.FoldNormalized(text.AsSpan(span.Range)), span.Confidence);
                }
            }
        }

        return Grade(counter, corpus.Texts, minimumCount);
    }

    private static SpanKnowledge Grade(SpanCounter counter, IEnumerable<string> texts, int minimumCount)
    {
        foreach (var text in texts)
        {
            counter.AddText(CharacterVariants.FoldNormalized(text));
        }

        return SpanGrader.Grade(counter.Counts, minimumCount);
    }
}
