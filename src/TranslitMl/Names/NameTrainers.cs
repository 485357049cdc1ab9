using Microsoft.ML;
using TranslitMl.Interop;
using TranslitMl.Names.Ranking;
using TranslitMl.Phonology;

namespace TranslitMl.Names;

/// <summary>The trainers of <see cref="NameCatalog"/>. Each reads <c>Name</c> and <c>References</c>, and its model adds the other <see cref="NameColumns"/>.</summary>
public sealed class NameTrainers
{
    private readonly MLContext _ml;

    internal NameTrainers(MLContext ml) => _ml = ml;

    /// <summary>
    /// The most accurate model, and the one that is shipped: joint n-gram models and small neural networks that read a name in both
    /// directions. From Chinese it also learns to rank a list.
    /// </summary>
    /// <param name="direction">What to convert names into.</param>
    /// <param name="candidates">A list for a model from Chinese to rank, whole. Without one the model generates 10 answers.</param>
    /// <param name="options">Threads, cancellation, and who is told of skipped pairs.</param>
    public LearningEstimator<NameTransformer> Transliterator(NameDirection direction, IEnumerable<string>? candidates = null, NameTrainingOptions? options = null) =>
        !Enum.IsDefined(direction) || (direction == NameDirection.ToChinese && candidates is not null)
            ? throw new ArgumentException("The direction must be defined, and only a model from Chinese ranks a list.", nameof(direction))
            : Trainer(candidates, options, (entries, training) =>
                direction == NameDirection.ToChinese ? ToChineseModel.Train(entries, training) : FromChineseModel.Train(entries, direction, training));

    /// <summary>
    /// The statistical transliteration model (STM) of Lee, Chang and Jang, which ranks English words for a Chinese name.
    /// A score is log P(Chinese | English).
    /// </summary>
    /// <param name="candidates">The list to rank. It may be given later instead, with <see cref="NameTransformer.WithCandidates"/>.</param>
    /// <param name="romanization">How Chinese names are spelled for comparison.</param>
    /// <param name="options">Cancellation, and who is told of skipped pairs.</param>
    public LearningEstimator<NameTransformer> StatisticalModel(
        IEnumerable<string>? candidates = null, Romanization romanization = Romanization.WadeGiles, NameTrainingOptions? options = null) =>
        Trainer(candidates, options, (entries, training) => Ranking.StatisticalModel.Train(entries, romanization, training));

    /// <summary>That paper's baselines, which learn nothing. A score is minus the edit distance per letter of the candidate.</summary>
    /// <param name="candidates">The list to rank. It may be given later instead.</param>
    /// <param name="weighted">WEDA instead of EDA: a syllable's first letter counts double, and runs such as ph and f match.</param>
    /// <param name="romanization">How Chinese names are spelled for comparison.</param>
    public FixedEstimator<NameTransformer> EditDistance(
        IEnumerable<string>? candidates = null, bool weighted = false, Romanization romanization = Romanization.WadeGiles) =>
        new(Wrap(new EditDistanceModel(romanization, weighted), candidates?.ToArray()));

    /// <summary>The method of the English-to-Chinese paper: many-to-many alignment, then a CRF that tags each symbol of the name. It generates 10 answers.</summary>
    /// <param name="configuration">One of the paper's runs, or your own.</param>
    /// <param name="options">Threads, cancellation, and who is told of skipped pairs.</param>
    public NameCrfTrainer Crf(NameCrfConfiguration configuration, NameTrainingOptions? options = null) => new(_ml, configuration, options ?? new NameTrainingOptions());

    private LearningEstimator<NameTransformer> Trainer(
        IEnumerable<string>? candidates, NameTrainingOptions? options, Func<List<NameEntry>, NameTraining, NameModel> train)
    {
        var list = candidates?.ToArray();
        return new(_ml, new ColumnPlan(NameColumns.Pairs, NameColumns.Answers), data =>
            Wrap(train(NameRows.ReadEntries(data), (options ?? new()).ToTraining(_ml)), list));
    }

    private NameTransformer Wrap(NameModel model, string[]? candidates) => new(_ml, model, candidates is null ? NewsScore.MaxCandidates : int.MaxValue, candidates);
}
