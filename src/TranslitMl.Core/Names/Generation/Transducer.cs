using TranslitMl.Alignment;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Names.Generation;

/// <summary>
/// A spelling, its log probability among those considered, and the likeliest alignment that gives it.
/// </summary>
internal readonly record struct Spelling(string Text, float Score, Link[] Links);

/// <summary>
/// Writes a word in another script. A left-to-right search proposes series of units; a right-to-left model and a model
/// of the target language, which err differently, then help to rerank them. Immutable and thread-safe.
/// </summary>
internal sealed class Transducer(OneWayModel forward, OneWayModel backward, NGramModel language, RerankWeights weights)
{
    private const int Attempts = 3;

    // A hypothesis this far behind the best, in natural logs, has no real chance to catch up.
    private const float BeamWidth = 15;

    // The n-grams do not see the letters ahead, so without the network a search must keep more paths open.
    private const int BlindBeamFactor = 4;

    public static Transducer Train(
        IReadOnlyList<AlignedWord> words, TransducerSettings settings, ParallelOptions parallel)
    {
        var (units, paths) = UnitTable.Collect(words);
        (UnitTable Units, (SourceWord, int[])[] Examples)[] directions =
        [
            (units, [.. words.Zip(paths, (word, path) => (word.Source, path))]),
            (units.Mirror(), [.. words.Zip(paths, (word, path) => (word.Source.Mirror(), Mirror(path)))]),
        ];
        var models = new OneWayModel[directions.Length];
        Parallel.For(0, models.Length, parallel, index =>
        {
            var (table, examples) = directions[index];
            models[index] = OneWayModel.Train(table, examples, settings, seed: index + 1, parallel.CancellationToken);
        });
        var language = NGramModel.Train(words.Select(word => word.Target), settings.LanguageOrder);
        return new(models[0], models[1], language, settings.Weights);
    }

    public bool Knows(int symbol) => forward.Units.Knows(symbol);

    /// <summary>The best distinct spellings, <paramref name="count"/> of them unless the model knows fewer.</summary>
    public Spelling[] Spell(SourceWord word, int count)
    {
        // Up to ten answers come from the same search, so that the best does not depend on how many are asked for.
        var wanted = Math.Max(count, NewsScore.MaxCandidates);
        var factor = weights.UsesNetwork ? 1 : BlindBeamFactor;
        var beam = new Beam(Size: wanted * 3 / 5 * factor, BeamWidth, Finished: wanted * 3 / 2 * factor);
        var spellings = Spell(word, beam);

        // Different series of units can spell the same text, so a narrow search may come back short.
        for (var attempt = 1; attempt < Attempts && spellings.Length < wanted; attempt++)
        {
            beam = new Beam(2 * beam.Size, 3 * beam.Width, 2 * beam.Finished);
            spellings = Spell(word, beam);
        }

        return spellings[..Math.Min(count, spellings.Length)];
    }

    /// <summary>The distinct spellings that one search finds, best first.</summary>
    public Spelling[] Spell(SourceWord word, Beam beam) =>
        Rerank(word, new UnitSearch(forward, word, weights.UsesNetwork).FindBest(beam));

    public void Save(ModelWriter writer)
    {
        forward.Units.Save(writer);
        forward.Save(writer);
        backward.Save(writer);
        language.Save(writer);
        writer.WriteArray([weights.Network, weights.NGram, weights.Language, weights.Length]);
    }

    public static Transducer Load(ModelReader reader)
    {
        var units = UnitTable.Load(reader);
        var forward = OneWayModel.Load(reader, units);
        var backward = OneWayModel.Load(reader, units.Mirror());
        var language = NGramModel.Load(reader);
        var weights = reader.ReadArray<float>();
        ModelReader.Require(weights.Length == 4 && weights.All(float.IsFinite), "the reranker has its weights");
        return new(forward, backward, language, new RerankWeights(weights[0], weights[1], weights[2], weights[3]));
    }

    private static int[] Mirror(int[] path) => [.. path.Reverse()];

    private Spelling[] Rerank(SourceWord word, Hypothesis[] proposals)
    {
        int[][] paths = [.. proposals.Select(proposal => proposal.Path())];
        var mirrored = new UnitSearch(backward, word.Mirror(), weights.UsesNetwork)
            .Follow(Array.ConvertAll(paths, Mirror));
        var targets = Array.ConvertAll(paths, Write);
        var scores = new float[paths.Length];
        for (var index = 0; index < paths.Length; index++)
        {
            scores[index] = weights.Network * (proposals[index].Network + mirrored[index].Network)
                + weights.NGram * (proposals[index].NGram + mirrored[index].NGram)
                + weights.Language * language.Score(targets[index])
                + weights.Length * targets[index].Length;
        }

        Softmax.ToLogProbabilities(scores);
        var spellings = new List<Spelling>(paths.Length);
        foreach (var index in Enumerable.Range(0, paths.Length).OrderByDescending(index => scores[index]))
        {
            var text = Characters.ToText(targets[index]);
            if (spellings.FindIndex(spelling => spelling.Text == text) is >= 0 and var same)
            {
                var sum = Softmax.LogSum(spellings[same].Score, scores[index]);
                spellings[same] = spellings[same] with { Score = Math.Min(0, sum) };
            }
            else if (text.Length > 0)
            {
                spellings.Add(new Spelling(text, scores[index], Array.ConvertAll(paths[index], LinkOf)));
            }
        }

        return [.. spellings.OrderByDescending(spelling => spelling.Score)];
    }

    private Link LinkOf(int unit) => new(forward.Units[unit].Source.Length, forward.Units[unit].Target.Length);

    private int[] Write(int[] path)
    {
        var target = new List<int>(2 * path.Length);
        foreach (var unit in path)
        {
            target.AddRange(forward.Units[unit].Target.AsSpan());
        }

        return [.. target];
    }
}
