using TranslitMl.Crf;

namespace TranslitMl.Core.Tests.Crf;

public class ChunkBoundTests
{
    [Theory]
    [InlineData(0.05f)]
    [InlineData(0.5f)]
    [InlineData(0.9f)]
    public void Every_chunk_that_is_likely_by_enumeration_lies_in_a_stretch(float minimum)
    {
        var likelyCount = 0;
        var skippedCount = 0;
        for (var seed = 0; seed < 1500; seed++)
        {
            var crf = new RandomCrf(seed);
            var decoder = crf.Model.CreateDecoder();
            if (crf.Model.Scheme == TaggingScheme.None || decoder.CreateChunkBound(minimum) is not { } bound)
            {
                continue;
            }

            foreach (var (tokens, _) in crf.Sentences)
            {
                var scores = decoder.ScoresOf(RandomCrf.Load(decoder, crf.Model, tokens));
                List<(int Start, int End)> stretches = [];
                while (bound.FindStretch(scores, stretches.LastOrDefault().End) is { } stretch)
                {
                    stretches.Add(stretch);
                }

                var likely = LikelyChunks(crf, tokens, minimum);
                likely.ShouldAllBe(
                    chunk => stretches.Any(stretch => stretch.Start <= chunk.Start && chunk.End <= stretch.End),
                    $"seed {seed}");
                likelyCount += likely.Count;
                skippedCount += stretches.Count == 0 ? 1 : 0;
            }
        }

        likelyCount.ShouldBeGreaterThan(20);
        skippedCount.ShouldBeGreaterThan(20);
    }

    private static List<Chunk> LikelyChunks(RandomCrf crf, string[][] tokens, float minimum)
    {
        Dictionary<Chunk, double> probabilities = [];
        foreach (var (path, _, probability) in crf.Enumerate(tokens))
        {
            List<Chunk> chunks = [];
            crf.Model.Structure.Rules.Tags.Read(path, chunks);
            chunks.ForEach(chunk => probabilities[chunk] = probabilities.GetValueOrDefault(chunk) + probability);
        }

        return [.. probabilities.Where(chunk => chunk.Value >= minimum).Select(chunk => chunk.Key)];
    }
}
