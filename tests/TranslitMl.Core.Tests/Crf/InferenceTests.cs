using CsCheck;
using TranslitMl.Crf;

namespace TranslitMl.Core.Tests.Crf;

public class InferenceTests
{
    [Theory]
    [InlineData(2f)]
    [InlineData(30f)]
    [InlineData(500f)]
    public void Viterbi_and_the_marginals_match_brute_force(float spread) =>
        ForEachSentence(spread, (crf, decoder, tokens, best) =>
        {
            var paths = crf.Enumerate(tokens);

            paths.Single(path => path.Path.SequenceEqual(best)).Score.ShouldBe(paths[0].Score, 1e-4 * spread);
            decoder.Probability(best).ShouldBe(paths[0].Probability, 1e-5 * spread);
            foreach (var (t, label) in Enumerable.Range(0, tokens.Length)
                .SelectMany(t => crf.Model.Labels.Select((_, label) => (t, label))))
            {
                ((double)decoder.Marginals[(t * decoder.Stride) + label]).ShouldBe(
                    paths.Where(path => path.Path[t] == label).Sum(path => path.Probability), 1e-5 * spread);
            }
        });

    [Fact]
    public void The_best_paths_are_every_legal_path_in_order() => ForEachSentence(2, (crf, decoder, tokens, _) =>
    {
        var paths = crf.Enumerate(tokens);

        var found = decoder.BestPaths(int.MaxValue).ToList();

        found.Select(path => string.Join(' ', path))
            .ShouldBe(paths.Select(path => string.Join(' ', path.Path)), ignoreOrder: true);
        found.Zip(paths)
            .ShouldAllBe(pair => Math.Abs(decoder.Probability(pair.First) - pair.Second.Probability) < 1e-4);
    });

    [Theory]
    [InlineData(1f)]
    [InlineData(100f)]
    public void Chunk_probabilities_match_brute_force(float spread) =>
        ForEachSentence(spread, (crf, decoder, tokens, best) =>
        {
            var tags = crf.Model.Structure.Rules.Tags;
            List<Chunk> ChunksOf(int[] path)
            {
                List<Chunk> chunks = [];
                tags.Read(path, chunks);
                return chunks;
            }

            var expected = crf.Enumerate(tokens)
                .SelectMany(path => ChunksOf(path.Path).Select(chunk => (chunk, path.Probability)))
                .GroupBy(found => found.chunk)
                .ToDictionary(group => group.Key, group => group.Sum(found => found.Probability));
            List<Chunk> listed = [];

            new ChunkFinder(decoder, tags, crf.Model.Labels.Count).Find(best, 0, listed);

            listed.ShouldAllBe(chunk =>
                Math.Abs(
                    expected.GetValueOrDefault(new Chunk(chunk.Start, chunk.End, chunk.Label, 1)) - chunk.Probability) < 1e-3);
            expected.Where(chunk => chunk.Value > 2 * ChunkFinder.Floor)
                .Select(chunk => chunk.Key)
                .Concat(ChunksOf(best))
                .ShouldBeSubsetOf(listed.Select(chunk => chunk with { Probability = 1, IsBest = true }));
            listed.Where(chunk => chunk.IsBest)
                .Select(chunk => chunk with { Probability = 1 })
                .ShouldBe(ChunksOf(best));
        });

    [Fact]
    public void Fixed_tags_give_the_best_path_that_has_them() => RandomCrf.Seeds.Check(seed =>
    {
        var crf = new RandomCrf(seed);
        var (tokens, labels) = crf.Sentences[0];
        var (decoder, path) = (crf.Model.CreateDecoder(), new int[tokens.Length]);
        int[] given =
            [.. labels.Select((label, t) => (seed >> t) % 2 == 0 ? -1 : crf.Model.Labels.ToList().IndexOf(label))];

        decoder.Decode(RandomCrf.Load(decoder, crf.Model, tokens), path, given).ShouldBeTrue();

        var paths = crf.Enumerate(tokens, given);
        paths.Single(other => other.Path.SequenceEqual(path)).Score.ShouldBe(paths[0].Score, 1e-4);
        decoder.Probability(path).ShouldBe(paths[0].Probability, 1e-4);
    });

    [Theory]
    [InlineData(3, 1)]
    [InlineData(3, 1e4)]
    [InlineData(6, 1)]
    [InlineData(6, 1e4)]
    public void A_very_long_sequence_has_finite_marginals_that_sum_to_one(int labels, float spread)
    {
        var crf = Enumerable.Range(0, 1000).Select(seed => new RandomCrf(seed, spread))
            .First(crf =>
                crf.Model.Labels.Count == labels
                    && crf.Options is { Scheme: TaggingScheme.None, ObservedTransitionsOnly: false }
                    && crf.Templates.ToString().EndsWith("B\n", StringComparison.Ordinal));
        var random = new Random(1);
        string[][] tokens =
        [
            .. Enumerable.Range(0, 100_000).Select(_ => new[] { $"{"abc"[random.Next(3)]}", $"{"xy"[random.Next(2)]}" })
        ];
        var decoder = crf.Model.CreateDecoder();

        decoder.Decode(RandomCrf.Load(decoder, crf.Model, tokens), new int[tokens.Length]).ShouldBeTrue();

        decoder.Marginals.ToArray().Chunk(decoder.Stride).Count(row => !(Math.Abs(row.Sum() - 1) < 1e-3)).ShouldBe(0);
    }

    [Fact]
    public void Ties_go_to_the_lowest_label() => RandomCrf.Seeds.Check(seed =>
    {
        var crf = new RandomCrf(seed, spread: 0);
        var (tokens, decoder) = (crf.Sentences[0].Tokens, crf.Model.CreateDecoder());
        var path = new int[tokens.Length];

        decoder.Decode(RandomCrf.Load(decoder, crf.Model, tokens), path);

        path.ShouldBe(
            crf.Enumerate(tokens)
                .Select(other => other.Path)
                .MinBy(other => string.Concat(other.Reverse()), StringComparer.Ordinal));
    });

    [Fact]
    public void The_vector_exponential_has_single_precision() => Gen.Float[-79f, 0f].Check(x =>
        (TranslitMl.Crf.Inference.Lanes.Exp(System.Runtime.Intrinsics.Vector128.Create(x))[0] / Math.Exp(x))
            .ShouldBe(1, 5e-7));

    private static void ForEachSentence(float spread, Action<RandomCrf, CrfDecoder, string[][], int[]> check) =>
        RandomCrf.Seeds.Check(seed =>
        {
            var crf = new RandomCrf(seed, spread);
            var decoder = crf.Model.CreateDecoder();
            foreach (var (tokens, _) in crf.Sentences.Take(2))
            {
                var best = new int[tokens.Length];
                decoder.Decode(RandomCrf.Load(decoder, crf.Model, tokens), best).ShouldBeTrue();
                check(crf, decoder, tokens, best);
            }
        });
}
