using Microsoft.ML;
using TranslitMl.Crf;
using TranslitMl.Evaluation;

namespace TranslitMl;

/// <summary>Trainers, evaluators and cross-validation for tagging. Get it with <c>ml.SequenceTagging()</c>.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Performance", "CA1822", Justification = "Catalog methods are called on an instance, as in ML.NET.")]
public sealed class SequenceTaggingCatalog
{
    internal SequenceTaggingCatalog(MLContext ml) => Trainers = new SequenceTaggingTrainers(ml);

    /// <summary>The trainers.</summary>
    public SequenceTaggingTrainers Trainers { get; }

    /// <summary>Scores an extractor by exact spans.</summary>
    /// <param name="scored">Rows with <c>Text</c>, labelled spans and predicted spans.</param>
    /// <param name="trainingData">The training rows, to tell which terms are unseen.</param>
    public ExtractionMetrics Evaluate(IDataView scored, IDataView? trainingData = null) =>
        new SpanComparison(scored, trainingData).ToExtractionMetrics();

    /// <summary>Scores a segmenter by exact words.</summary>
    /// <param name="scored">Rows with <c>Text</c>, labelled spans and predicted spans.</param>
    /// <param name="trainingData">The training rows, to tell which words are out of vocabulary.</param>
    public SegmentationMetrics EvaluateSegmentation(IDataView scored, IDataView? trainingData = null) =>
        new SpanComparison(scored, trainingData).ToSegmentationMetrics();

    /// <summary>Scores <c>PredictedLabel</c> by tokens, by rows and, with a scheme, by typed chunks.</summary>
    public TaggingMetrics EvaluateTags(
        IDataView scored, string labelColumnName = ColumnNames.Label, TaggingScheme scheme = TaggingScheme.None) =>
        TagComparison.Evaluate(scored, labelColumnName, scheme);

    /// <summary>Cross-validates an extractor, refitting the whole pipeline in each fold.</summary>
    /// <param name="data">Rows with <c>Text</c> and labelled spans, or from which the pipeline makes them.</param>
    /// <param name="pipeline">A pipeline that ends in predicted spans.</param>
    /// <param name="numberOfFolds">Row i is in fold i mod this, unless rows are grouped.</param>
    /// <param name="groupColumnName">Rows that share this column's value, such as a work, stay within one fold.</param>
    public CrossValidationResults<ExtractionMetrics> CrossValidate(
        IDataView data, IEstimator<ITransformer> pipeline, int numberOfFolds = 10, string? groupColumnName = null) =>
        new(data, pipeline, numberOfFolds, groupColumnName, Evaluate);

    /// <summary>Cross-validates a segmenter, refitting the whole pipeline in each fold.</summary>
    /// <inheritdoc cref="CrossValidate" path="/param"/>
    public CrossValidationResults<SegmentationMetrics> CrossValidateSegmentation(
        IDataView data, IEstimator<ITransformer> pipeline, int numberOfFolds = 10, string? groupColumnName = null) =>
        new(data, pipeline, numberOfFolds, groupColumnName, EvaluateSegmentation);

    /// <summary>Cross-validates any tagger, refitting the whole pipeline in each fold.</summary>
    /// <param name="data">The rows.</param>
    /// <param name="pipeline">A pipeline that gives <c>PredictedLabel</c>.</param>
    /// <param name="numberOfFolds">Row i is in fold i mod this, unless rows are grouped.</param>
    /// <param name="groupColumnName">Rows that share this column's value stay within one fold.</param>
    /// <param name="labelColumnName">The right tags.</param>
    /// <param name="scheme">How the tags spell chunks, if they do.</param>
    public CrossValidationResults<TaggingMetrics> CrossValidateTags(
        IDataView data,
        IEstimator<ITransformer> pipeline,
        int numberOfFolds = 10,
        string? groupColumnName = null,
        string labelColumnName = ColumnNames.Label,
        TaggingScheme scheme = TaggingScheme.None) =>
        new(data, pipeline, numberOfFolds, groupColumnName, (scored, _) =>
            EvaluateTags(scored, labelColumnName, scheme));
}
