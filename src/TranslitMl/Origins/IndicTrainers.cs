using TranslitMl.Interop;
using TranslitMl.Names;
using TranslitMl.Origins;

namespace TranslitMl;

/// <summary>The trainer of the shipped model of Indic originals.</summary>
public static class IndicTrainers
{
    /// <summary>
    /// Learns to find real words, with a confidence, from pairs, word counts and mantras. It reads <c>Name</c> and
    /// <c>References</c>, and its model suits an <see cref="OriginResolver"/>. With no counts it finds the pairs' own
    /// words better than <see cref="NameTrainers.Transliterator"/> does, and spells new words less well.
    /// </summary>
    /// <param name="trainers">The name trainers.</param>
    /// <param name="sources">What to learn from beside the pairs. Nothing is read before fitting.</param>
    /// <param name="options">Threads, cancellation, and who is told of skipped pairs.</param>
    /// <example><code>
    /// var sources = new IndicSources { SanskritCounts = counts };
    /// var resolver = new OriginResolver(ml.Names().Trainers.Originals(sources).Fit(pairs));
    /// </code></example>
    public static LearningEstimator<NameTransformer> Originals(
        this NameTrainers trainers, IndicSources sources, NameTrainingOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(trainers);
        ArgumentNullException.ThrowIfNull(sources);
        return trainers.Trainer(
            candidates: null, options, (entries, training) => IndicTrainer.Train(entries, sources, training));
    }

    /// <summary>The same, with a copy of another model's stems in place of counts.</summary>
    /// <param name="trainers">The name trainers.</param>
    /// <param name="stemsFrom">Such as <c>Pretrained.Origins()</c>. Its sounds and its glossaries are not used.</param>
    /// <param name="candidates">A list for the model to rank, whole. Without one it gives 10 answers.</param>
    /// <param name="options">Threads, cancellation, and who is told of skipped pairs.</param>
    public static LearningEstimator<NameTransformer> OriginalsWithStems(
        this NameTrainers trainers,
        OriginResolver stemsFrom,
        IEnumerable<string>? candidates = null,
        NameTrainingOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(trainers);
        ArgumentNullException.ThrowIfNull(stemsFrom);
        var sources = new IndicSources { Stems = stemsFrom.Model.Lexicon };
        return trainers.Trainer(
            candidates, options, (entries, training) => IndicTrainer.Train(entries, sources, training));
    }
}
