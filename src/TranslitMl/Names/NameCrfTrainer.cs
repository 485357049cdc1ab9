using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Trainers;

namespace TranslitMl.Names;

/// <summary>
/// Aligns every pair, and trains a CRF on those that align. Each symbol may take only the tags that training saw on it, and only seen
/// pairs of tags may follow one another, which is what makes thousands of tags affordable.
/// </summary>
public sealed class NameCrfTrainer : IEstimator<TransformerChain<NameTagReadingTransformer>>
{
    private const string Symbols = "Symbols";
    private const int LongestVariety = 5;

    // Many paths spell the same answer, so ten distinct answers take several times as many.
    private const int Paths = 100;

    private readonly MLContext _ml;
    private readonly NameCrfConfiguration _configuration;
    private readonly NameTrainingOptions _options;
    private readonly EstimatorChain<NameTagReadingTransformer> _tagger;

    internal NameCrfTrainer(MLContext ml, NameCrfConfiguration configuration, NameTrainingOptions options)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        (_ml, _configuration, _options) = (ml, configuration, options);
        IEstimator<ITransformer> features = ml.Names().SplitIntoSymbols(Symbols);
        var templates = new FeatureTemplates().Unigrams(Symbols, -configuration.Window, configuration.Window)
            .Bigrams(Symbols, -configuration.Window, configuration.Window);
        if (configuration.UseAccessorVariety)
        {
            features = features.Append(ml.Transforms.Text.RankAccessorVariety("Av", Symbols, maximumLength: LongestVariety));
            templates = Enumerable.Range(1, LongestVariety).Aggregate(templates, (list, length) => list.Unigrams($"Av{length}"));
        }

        var crf = ml.SequenceTagging().Trainers.Crf(ColumnNames.Label, templates.Transitions(), new CrfOptions
        {
            // A letter alone allows hundreds of tags, and with the next letter a few dozen. A character is specific enough as it is.
            CandidateColumnName = configuration.Alignment.MaximumSourceLength > 1 ? Symbols + NameSymbolsTransformer.PairSuffix : Symbols,
            ObservedWeightsOnly = true,
            ObservedTransitionsOnly = true,
            NumberOfPaths = Paths,
            L2Regularization = configuration.L2Regularization,
            MaximumNumberOfIterations = configuration.MaximumNumberOfIterations,
            NumberOfThreads = options.NumberOfThreads,
            CancellationToken = options.CancellationToken,
        });
        _tagger = features.Append(crf).Append(ml.Names().ReadAlignmentTags());
    }

    /// <summary>
    /// The paper's contribution rate: points of a score, out of 100, for each unit of effort log2(L² F), where L is the number of
    /// labels and F the number of features that fire in the training data.
    /// </summary>
    /// <param name="score">A score from 0 to 1, such as the accuracy.</param>
    /// <param name="model">What this trainer fitted.</param>
    /// <param name="trainingData">The rows that it was fitted on.</param>
    public static double ContributionRate(double score, ITransformer model, IDataView trainingData)
    {
        var crf = ModelFile.Steps(model).OfType<CrfTransformer>().LastOrDefault()?.Model ?? throw new ArgumentException("The model has no CRF.", nameof(model));
        var symbols = NameRows.ReadEntries(trainingData).Sum(entry => (double)NameSymbolsTransformer.Source(entry.Name).Length * entry.References.Length);
        return 100 * score / Math.Log2(Math.Pow(crf.Labels.Count, 2) * symbols * crf.Templates.Items.Length);
    }

    /// <inheritdoc />
    public TransformerChain<NameTagReadingTransformer> Fit(IDataView input)
    {
        var aligner = _ml.Names().Align(ColumnNames.Label, _configuration.Alignment).Fit(input);
        var (rows, training) = (new List<TaggedName>(), _options.ToTraining(_ml));
        foreach (var (name, reference) in NameRows.ReadEntries(input).SelectMany(entry => entry.References.Select(reference => (entry.Name, reference))))
        {
            if (aligner.Tag(name, reference).ToArray() is [_, ..] tags)
            {
                rows.Add(new TaggedName(name, tags));
            }
            else
            {
                training.Skipped(name, reference);
            }
        }

        return rows.Count > 0 ? _tagger.Fit(_ml.Data.LoadFromEnumerable(rows)) : throw TrainingPairs.NothingToLearn();
    }

    /// <inheritdoc />
    public SchemaShape GetOutputSchema(SchemaShape inputSchema) => new ColumnPlan(NameColumns.Pairs, NameColumns.Answers).Apply(inputSchema);

    private sealed record TaggedName(string Name, string[] Label);
}
