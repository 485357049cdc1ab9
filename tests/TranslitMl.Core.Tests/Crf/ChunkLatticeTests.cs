using CsCheck;
using TranslitMl.Crf;
using TranslitMl.Crf.Features;
using TranslitMl.Crf.Training;

namespace TranslitMl.Core.Tests.Crf;

public class ChunkLatticeTests
{
    private const int Length = 5;

    [Theory]
    [InlineData(TaggingScheme.Bioes, "O B I E O B E")]
    [InlineData(TaggingScheme.Bioes, "S B I E O B E")]
    [InlineData(TaggingScheme.Bio, "O B I I O B B")]
    public void Chunks_have_the_probabilities_of_the_paths_that_obey_the_rules(TaggingScheme scheme, string tags)
    {
        var model = Train(scheme, tags.Split(' '));
        var starts = Gen.Int[0, Length - 2];
        Gen.Select(Gen.Int[0, 6].Array[Length], starts, starts, Gen.Bool).Check(
            input =>
            {
                var (tokens, forbiddenStart, requiredStart, hasRequired) = input;
                Range[] required = hasRequired && requiredStart != forbiddenStart
                    ? [requiredStart..(requiredStart + 2)]
                    : [];
                var forbidden = forbiddenStart..(forbiddenStart + 2);
                var decoder = Decode(model, tokens);
                var paths = AllPaths(model, decoder)
                    .Where(path => !path.Chunks.Contains(forbidden) && required.All(path.Chunks.Contains))
                    .ToList();

                var found = new ChunkLattice(model.Structure.Labels, scheme)
                    .Find(decoder, Length, required, (start, end) =>
                        forbidden.Equals(start..end) ? double.NegativeInfinity : 0);

                var total = paths.Sum(path => path.Probability);
                foreach (var chunk in paths.SelectMany(path => path.Chunks).Except(required))
                {
                    var expected = paths.Where(path => path.Chunks.Contains(chunk))
                        .Sum(path => path.Probability) / total;
                    found.Find(listed => chunk.Equals(listed.Start..listed.End))
                        .Probability.ShouldBe((float)expected, 0.002);
                }

                var best = found.Where(chunk => chunk.IsBest)
                    .Select(chunk => chunk.Start..chunk.End)
                    .Concat(required)
                    .ToHashSet();
                paths.Single(path => best.SetEquals(path.Chunks))
                    .Probability.ShouldBe(paths.Max(path => path.Probability), 1e-6);
            },
            cases: 20);
    }

    private static CrfModel Train(TaggingScheme scheme, string[] tags)
    {
        var vocabulary = new IntegerVocabulary();
        var set = new TrainingSet(new FeatureTemplates().Unigrams("Token", -1, 1).Transitions(), [vocabulary]);
        var sequence = set.Batch.Append(tags.Length);
        for (var t = 0; t < tags.Length; t++)
        {
            set.Batch.Tokens(0, sequence)[t] = vocabulary.Add(t);
            set.Batch.Tokens(set.LabelColumn, sequence)[t] = set.LabelVocabulary.Add(tags[t]);
        }

        set.Commit(1);
        return CrfLearner.Learn(set, new CrfTrainingOptions { Scheme = scheme, L2Regularization = 0.3f });
    }

    private static CrfDecoder Decode(CrfModel model, int[] tokens)
    {
        var decoder = model.CreateDecoder();
        var sequence = decoder.Batch.Append(Length);
        ((IntegerVocabulary)model.Structure.Index.Vocabularies[0]).Find(tokens, decoder.Batch.Tokens(0, sequence));
        decoder.ScoreBatch();
        decoder.Decode(sequence, new int[Length]).ShouldBeTrue();
        return decoder;
    }

    private static IEnumerable<(Range[] Chunks, double Probability)> AllPaths(CrfModel model, CrfDecoder decoder)
    {
        var labels = model.Labels.Count;
        for (var number = 0; number < Math.Pow(labels, Length); number++)
        {
            int[] path = [.. Enumerable.Range(0, Length).Select(t => number / (int)Math.Pow(labels, t) % labels)];
            if (decoder.Probability(path) is > 0 and var probability)
            {
                List<Chunk> chunks = [];
                model.Structure.Rules.Tags.Read(path, chunks);
                yield return ([.. chunks.Select(chunk => chunk.Start..chunk.End)], probability);
            }
        }
    }
}
