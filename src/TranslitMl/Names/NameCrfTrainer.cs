using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Corpus;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Text;
using TranslitMl.Trainers;

namespace TranslitMl.Names;

/// <summary>
/// The method of Jiang, Kuo and Hsu (2011): aligns every pair, and trains a CRF on those that align. Each symbol may
/// take only the tags that training saw on it, and only seen pairs of tags may follow one another, which is what makes
/// thousands of tags affordable.
/// The model adds the columns of its features and of its CRF as well as the answers.
/// </summary>
public sealed class NameCrfTrainer : IEstimator<TransformerChain<NameTagReadingTransformer>>
{
    private const string Symbols = "Symbols";
    private const string Variety = "Av";

    // The paper measures the accessor variety of strings up to this long.
    private const int LongestVariety = 5;

    // Many paths spell the same answer, so ten distinct answers take several times as many.
    private const int Paths = 100;

    private readonly MLContext _ml;
    private readonly NameCrfConfiguration _configuration;
    private readonly NameTrainingOptions _options;
    private readonly CrfTrainer _crf;

    internal NameCrfTrainer(MLContext ml, NameCrfConfiguration configuration, NameTrainingOptions options)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        _ml = ml;
        _configuration = configuration;
        _options = options;
        _crf = CreateCrf();
    }

    /// <summary>
    /// The paper's contribution rate: points of a score, out of 100, for each unit of effort log2(L² F), where L is the
    /// number of labels and F the number of features that fire in the training data.
    /// </summary>
    /// <param name="score">A score from 0 to 1, such as the accuracy.</param>
    /// <param name="model">What this trainer fitted.</param>
    /// <param name="trainingData">The rows that it was fitted on.</param>
    public static double ContributionRate(double score, ITransformer model, IDataView trainingData)
    {
        var crf = ModelFile.Steps(model).OfType<CrfTransformer>().LastOrDefault()?.Model
            ?? throw new ArgumentException("The model has no CRF.", nameof(model));
        var symbols = NameRows.ReadEntries(trainingData)
            .Sum(entry => (double)NameSymbols.Folded(entry.Name).Length * entry.References.Length);
        var effort = Math.Pow(crf.Labels.Count, 2) * symbols * crf.Templates.Items.Length;
        return 100 * score / Math.Log2(effort);
    }

    /// <inheritdoc />
    public TransformerChain<NameTagReadingTransformer> Fit(IDataView input)
    {
        var rows = AlignPairs(input);
        if (rows.Count == 0)
        {
            throw TrainingPairs.NothingToLearn();
        }

        TextCorpus? corpus = null;
        if (_configuration is { UseAccessorVariety: true, UnlabelledNames: { } unlabelled })
        {
            var names = rows.Select(row => row.Name).Concat(unlabelled);
            corpus = new TextCorpus(names.Select(name => Characters.ToText(NameSymbols.Folded(name))));
        }

        return CreateTagger(corpus).Fit(_ml.Data.LoadFromEnumerable(rows));
    }

    /// <inheritdoc />
    public SchemaShape GetOutputSchema(SchemaShape inputSchema)
    {
        ArgumentNullException.ThrowIfNull(inputSchema);

        // The tags exist only within Fit, so they must not show in the result, nor hide the caller's own Label.
        var tagged = new ColumnPlan(NameColumns.Pairs, [OutputColumn.TextVector(ColumnNames.Label)]).Apply(inputSchema);
        var added = CreateTagger(corpus: null).GetOutputSchema(tagged).Where(column => !IsLabel(column));
        return new SchemaShape(inputSchema.Where(IsLabel).Concat(added));

        static bool IsLabel(SchemaShape.Column column) => column.Name == ColumnNames.Label;
    }

    private List<TaggedName> AlignPairs(IDataView input)
    {
        var aligner = _ml.Names().Align(ColumnNames.Label, _configuration.Alignment).Fit(input);
        var training = _options.ToTraining(_ml);
        var rows = new List<TaggedName>();
        foreach (var (name, references) in NameRows.ReadEntries(input))
        {
            foreach (var reference in references)
            {
                var tags = aligner.Tag(name, reference).ToArray();
                if (tags.Length > 0)
                {
                    rows.Add(new TaggedName(name, tags));
                }
                else
                {
                    training.Skipped(name, reference);
                }
            }
        }

        return rows;
    }

    private EstimatorChain<NameTagReadingTransformer> CreateTagger(TextCorpus? corpus)
    {
        IEstimator<ITransformer> features = _ml.Names().SplitIntoSymbols(Symbols);
        if (_configuration.UseAccessorVariety)
        {
            features = features.Append(
                _ml.Transforms.Text.RankAccessorVariety(Variety, Symbols, corpus, LongestVariety));
        }

        return features.Append(_crf).Append(_ml.Names().ReadAlignmentTags());
    }

    private CrfTrainer CreateCrf()
    {
        var window = _configuration.Window;
        var templates = new FeatureTemplates().Unigrams(Symbols, -window, window).Bigrams(Symbols, -window, window);
        if (_configuration.UseAccessorVariety)
        {
            foreach (var suffix in AccessorVarietyRanks.SuffixesUpTo(LongestVariety))
            {
                templates = templates.Unigrams(Variety + suffix);
            }
        }

        // A letter alone allows hundreds of tags, and with the next letter a few dozen. A character is specific enough.
        var readsLetters = _configuration.Alignment.MaximumSourceLength > 1;
        return _ml.SequenceTagging().Trainers.Crf(ColumnNames.Label, templates.Transitions(), new CrfOptions
        {
            CandidateColumnName = readsLetters ? Symbols + NameSymbolsTransformer.PairSuffix : Symbols,
            ObservedWeightsOnly = true,
            ObservedTransitionsOnly = true,
            NumberOfPaths = Paths,
            L2Regularization = _configuration.L2Regularization,
            MaximumNumberOfIterations = _configuration.MaximumNumberOfIterations,
            NumberOfThreads = _options.NumberOfThreads,
            CancellationToken = _options.CancellationToken,
        });
    }

    private sealed record TaggedName(string Name, string[] Label);
}
