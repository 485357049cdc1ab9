using TranslitMl.Alignment;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Names.Generation;

/// <summary>
/// A spelling, its log probability among those considered, and the likeliest alignment that gives it.
/// </summary>
internal readonly record struct Spelling(string Text, float Score, Link[] Links);

/// <summary>
/// Writes a word in another script, a unit at a time. A unit is a few source symbols with one way to write them, and a
/// path is a series of units that covers the word: "abert" has the path a:阿 be:贝 rt:特.
/// A search from left to right proposes paths. A model that reads from right to left and a model of the target
/// language, which err in other ways, then help to rerank them. Immutable and thread-safe.
/// </summary>
/// <param name="forward">Scores paths from left to right.</param>
/// <param name="backward">Scores the same paths, with the same units mirrored, from right to left.</param>
/// <param name="language">Scores what a path writes, whatever its source.</param>
/// <param name="weights">How much each of those scores counts.</param>
internal sealed class Transducer(OneWayModel forward, OneWayModel backward, NGramModel language, RerankWeights weights)
{
    // Different paths can spell the same text, so a narrow search may come back short, and is then tried again wider.
    private const int MostSearches = 3;

    // The n-grams do not see the letters ahead, so without the network a search must keep more paths open.
    private const int BeamFactorWithoutNetwork = 4;

    public static Transducer Train(
        IReadOnlyList<AlignedWord> words, TransducerSettings settings, ParallelOptions parallel)
    {
        var (units, paths) = UnitTable.Collect(words);
        var examples = words.Zip(paths, (word, path) => (Word: word.Source, Path: path)).ToList();
        var mirroredExamples = examples.ConvertAll(example => (example.Word.Mirror(), Mirror(example.Path)));

        // The two directions share nothing, so each can have a thread.
        var cancellation = parallel.CancellationToken;
        OneWayModel? forward = null;
        OneWayModel? backward = null;
        Parallel.Invoke(
            parallel,
            () => forward = OneWayModel.Train(units, examples, settings, seed: 1, cancellation),
            () => backward = OneWayModel.Train(units.Mirror(), mirroredExamples, settings, seed: 2, cancellation));

        var language = NGramModel.Train(words.Select(word => word.Target), settings.LanguageOrder);
        return new Transducer(forward!, backward!, language, settings.Weights);
    }

    public static Transducer Load(ModelReader reader)
    {
        var units = UnitTable.Load(reader);
        var forward = OneWayModel.Load(reader, units);
        var backward = OneWayModel.Load(reader, units.Mirror());
        var language = NGramModel.Load(reader);
        var weights = RerankWeights.Load(reader);
        return new Transducer(forward, backward, language, weights);
    }

    public void Save(ModelWriter writer)
    {
        forward.Units.Save(writer);
        forward.Save(writer);
        backward.Save(writer);
        language.Save(writer);
        weights.Save(writer);
    }

    /// <summary>Whether training saw this source symbol. Only a word of known symbols can be spelled.</summary>
    public bool Knows(int symbol) => forward.Units.Knows(symbol);

    /// <summary>The best distinct spellings, <paramref name="count"/> of them unless the model knows fewer.</summary>
    public Spelling[] Spell(SourceWord word, int count)
    {
        // Up to ten answers come from the same search, so that the best does not depend on how many are asked for.
        var wanted = Math.Max(count, NewsScore.MaxCandidates);
        var beam = Beam.ForAnswers(wanted, weights.UsesNetwork ? 1 : BeamFactorWithoutNetwork);
        var spellings = Spell(word, beam);
        for (var searches = 1; searches < MostSearches && spellings.Length < wanted; searches++)
        {
            beam = beam.Widen();
            spellings = Spell(word, beam);
        }

        return spellings[..Math.Min(count, spellings.Length)];
    }

    /// <summary>The distinct spellings that one search finds, best first.</summary>
    public Spelling[] Spell(SourceWord word, Beam beam)
    {
        var proposals = new UnitSearch(forward, word, weights.UsesNetwork).FindBest(beam);
        var paths = Array.ConvertAll(proposals, proposal => proposal.Path());
        var targets = Array.ConvertAll(paths, TargetOf);

        var backwardSearch = new UnitSearch(backward, word.Mirror(), weights.UsesNetwork);
        var mirrored = backwardSearch.Follow(Array.ConvertAll(paths, Mirror));
        var scores = new float[paths.Length];
        for (var index = 0; index < paths.Length; index++)
        {
            scores[index] = Rescore(proposals[index], mirrored[index], targets[index]);
        }

        Softmax.ToLogProbabilities(scores);
        return MergeSameTexts(paths, targets, scores);
    }

    private static int[] Mirror(int[] path) => [.. path.Reverse()];

    private float Rescore(Hypothesis fromLeft, Hypothesis fromRight, int[] target) =>
        weights.Network * (fromLeft.NetworkScore + fromRight.NetworkScore)
        + weights.NGram * (fromLeft.NGramScore + fromRight.NGramScore)
        + weights.Language * language.Score(target)
        + weights.Length * target.Length;

    /// <summary>Paths that write one text add up their probabilities, and the best gives the alignment.</summary>
    private Spelling[] MergeSameTexts(int[][] paths, int[][] targets, float[] logProbabilities)
    {
        var spellings = new List<Spelling>(paths.Length);
        var bestFirst = Enumerable.Range(0, paths.Length).OrderByDescending(index => logProbabilities[index]);
        foreach (var index in bestFirst)
        {
            var text = Characters.ToText(targets[index]);
            var same = spellings.FindIndex(spelling => spelling.Text == text);
            if (same >= 0)
            {
                // Rounding must not take a probability past 1.
                var sum = Softmax.LogSum(spellings[same].Score, logProbabilities[index]);
                spellings[same] = spellings[same] with { Score = Math.Min(0, sum) };
            }
            else if (text.Length > 0)
            {
                spellings.Add(new Spelling(text, logProbabilities[index], Array.ConvertAll(paths[index], LinkOf)));
            }
        }

        return [.. spellings.OrderByDescending(spelling => spelling.Score)];
    }

    private Link LinkOf(int unit) => new(forward.Units[unit].Source.Length, forward.Units[unit].Target.Length);

    /// <summary>The scalars that a path writes.</summary>
    private int[] TargetOf(int[] path)
    {
        var target = new List<int>(2 * path.Length);
        foreach (var unit in path)
        {
            target.AddRange(forward.Units[unit].Target.AsSpan());
        }

        return [.. target];
    }
}
