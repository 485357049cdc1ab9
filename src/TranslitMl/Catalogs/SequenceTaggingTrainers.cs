using Microsoft.ML;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Trainers;

namespace TranslitMl;

/// <summary>The trainers of <see cref="SequenceTaggingCatalog"/>.</summary>
public sealed class SequenceTaggingTrainers
{
    private readonly MLContext _ml;

    internal SequenceTaggingTrainers(MLContext ml) => _ml = ml;

    /// <summary>A CRF with <see cref="FeatureTemplates.Window"/> over each feature column.</summary>
    /// <param name="labelColumnName">A vector of text, integers or keys: a tag per token.</param>
    /// <param name="featureColumnNames">
    /// Vectors of text, keys, Int32 or Boolean, with a token for each position; or of Single, with the same number of
    /// real values for each.
    /// </param>
    /// <param name="options">Regularisation, rules and extra outputs.</param>
    public CrfTrainer Crf(string labelColumnName, IEnumerable<string> featureColumnNames, CrfOptions? options = null) =>
        Crf(labelColumnName, FeatureTemplates.Window(featureColumnNames), options);

    /// <summary>A CRF with your own templates.</summary>
    /// <param name="labelColumnName">A vector of text, integers or keys: a tag per token.</param>
    /// <param name="templates">Templates over vectors of text, keys, Int32, Boolean or Single.</param>
    /// <param name="options">Regularisation, rules and extra outputs.</param>
    public CrfTrainer Crf(string labelColumnName, FeatureTemplates templates, CrfOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(templates);
        return new CrfTrainer(_ml, labelColumnName, templates, options ?? new CrfOptions());
    }

    /// <summary>A tagger for a model that is already trained, such as one read from CRF++.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">Only its clause and fixed-label columns and its extra outputs apply.</param>
    public FixedEstimator<CrfTransformer> TrainedCrf(CrfModel model, CrfOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new CrfOptions();
        if (options.ClauseColumnName is not null && !model.Labels.Contains(RowSequences.SeparatorLabel))
        {
            throw new ArgumentException("Separators are tagged O, which the model does not have.", nameof(options));
        }

        return new(new CrfTransformer(_ml, model, CrfColumns.From(options)));
    }
}
