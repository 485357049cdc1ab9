using Microsoft.ML;
using TranslitMl.Interop;
using TranslitMl.Names.Ranking;
using TranslitMl.Phonology;

namespace TranslitMl.Names;

/// <summary>
/// The trainers of <see cref="NameCatalog"/>. Each reads <c>Name</c> and <c>References</c>, and its model adds the
/// other <see cref="NameColumns"/>. A list of candidates is read once, at the first <c>Fit</c>.
/// </summary>
public sealed class NameTrainers
{
    private readonly MLContext _ml;

    internal NameTrainers(MLContext ml) => _ml = ml;

    /// <summary>
    /// The most accurate model, and the one that is shipped: joint n-gram models and small neural networks that read a
    /// name in both directions. From Chinese it also learns to rank a list.
    /// </summary>
    /// <param name="direction">What to convert names into.</param>
    /// <param name="candidates">
    /// A list for a model from Chinese to rank, whole. Without one it generates 10 answers.
    /// </param>
    /// <param name="options">Threads, cancellation, and who is told of skipped pairs.</param>
    /// <example>
    /// <code>
    /// var data = ml.Data.LoadNames("names.tsv", NameDirection.ToChinese);
    /// var model = ml.Names().Trainers.Transliterator(NameDirection.ToChinese).Fit(data);
    /// </code>
    /// </example>
    public LearningEstimator<NameTransformer> Transliterator(
        NameDirection direction, IEnumerable<string>? candidates = null, NameTrainingOptions? options = null)
    {
        if (!Enum.IsDefined(direction) || (direction == NameDirection.ToChinese && candidates is not null))
        {
            throw new ArgumentException(
                "The direction must be defined, and only a model from Chinese ranks a list.", nameof(direction));
        }

        return Trainer(candidates, options, (entries, training) => direction switch
        {
            NameDirection.ToChinese => ToChineseModel.Train(entries, training),
            NameDirection.ToEnglish => FromChineseModel.Train(entries, training),
            _ => IndicSpellerTrainer.Train(entries, training),
        });
    }

    /// <summary>
    /// <see cref="Transliterator"/> to Chinese without its networks. It trains in a fraction of the time, and is less
    /// accurate.
    /// </summary>
    /// <param name="options">Threads, cancellation, and who is told of skipped pairs.</param>
    public LearningEstimator<NameTransformer> JointNGrams(NameTrainingOptions? options = null) => Trainer(
        candidates: null, options, (entries, training) => ToChineseModel.Train(entries, training, withNetwork: false));

    /// <summary>
    /// The statistical transliteration model (STM) of Lee, Chang and Jang (2003), which ranks English words for a
    /// Chinese name by its initials, finals and syllables. A score is log P(Chinese | English).
    /// </summary>
    /// <param name="candidates">
    /// The list to rank, or give it later with <see cref="NameTransformer.WithCandidates"/>.
    /// </param>
    /// <param name="romanization">How Chinese names are spelled for comparison.</param>
    /// <param name="options">Cancellation, and who is told of skipped pairs.</param>
    public LearningEstimator<NameTransformer> StatisticalModel(
        IEnumerable<string>? candidates = null,
        Romanization romanization = Romanization.WadeGiles,
        NameTrainingOptions? options = null) =>
        Trainer(candidates, options, (entries, training) =>
            Ranking.StatisticalModel.Train(entries, romanization, training));

    /// <summary>
    /// Equation 1 of Lee, Chang and Jang (2003): <see cref="StatisticalModel"/> times a model of the English training
    /// names' letters. A score is log P(English) + log P(Chinese | English).
    /// </summary>
    /// <inheritdoc cref="StatisticalModel" path="/param"/>
    public LearningEstimator<NameTransformer> NoisyChannel(
        IEnumerable<string>? candidates = null,
        Romanization romanization = Romanization.WadeGiles,
        NameTrainingOptions? options = null) =>
        Trainer(candidates, options, (entries, training) =>
            Ranking.StatisticalModel.Train(entries, romanization, training, withPrior: true));

    /// <summary>
    /// The baselines of Lee, Chang and Jang (2003), which learn nothing. A score is minus the edit distance per letter
    /// of the candidate.
    /// </summary>
    /// <param name="candidates">The list to rank. It may be given later instead.</param>
    /// <param name="weighted">
    /// WEDA instead of EDA: a syllable's first letter counts double, and runs such as ph and f match.
    /// </param>
    /// <param name="romanization">How Chinese names are spelled for comparison.</param>
    public FixedEstimator<NameTransformer> EditDistance(
        IEnumerable<string>? candidates = null,
        bool weighted = false,
        Romanization romanization = Romanization.WadeGiles)
    {
        var plan = new ColumnPlan([NameColumns.NameInput], NameColumns.Answers);
        return new(_ml, plan, () => Wrap(new EditDistanceModel(romanization, weighted), candidates?.ToArray()));
    }

    /// <summary>
    /// The method of Jiang, Kuo and Hsu (2011): many-to-many alignment, then a CRF that tags each symbol of the
    /// name. It generates 10 answers.
    /// </summary>
    /// <param name="configuration">One of the paper's runs, or your own.</param>
    /// <param name="options">Threads, cancellation, and who is told of skipped pairs.</param>
    public NameCrfTrainer Crf(NameCrfConfiguration configuration, NameTrainingOptions? options = null) =>
        new(_ml, configuration, options ?? new NameTrainingOptions());

    internal LearningEstimator<NameTransformer> Trainer(
        IEnumerable<string>? candidates,
        NameTrainingOptions? options,
        Func<List<NameEntry>, NameTraining, NameModel> train)
    {
        var list = new Lazy<string[]?>(() => candidates?.ToArray());
        return new(_ml, new ColumnPlan(NameColumns.Pairs, NameColumns.Answers), data =>
        {
            var training = (options ?? new NameTrainingOptions()).ToTraining(_ml);
            var model = train(NameRows.ReadEntries(data), training);
            return Wrap(model, list.Value);
        });
    }

    private NameTransformer Wrap(NameModel model, string[]? candidates)
    {
        // The rank metrics need a list ranked whole.
        var top = candidates is null ? NewsScore.MaxCandidates : int.MaxValue;
        return new NameTransformer(_ml, model, top, candidates);
    }
}
