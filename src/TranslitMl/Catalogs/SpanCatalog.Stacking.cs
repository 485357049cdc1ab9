using Microsoft.ML;
using TranslitMl.Interop;
using TranslitMl.Spans;
using TranslitMl.Trainers;

namespace TranslitMl;

// One model as a part of another.
public static partial class SpanCatalog
{
    /// <summary>
    /// Runs a fitted tagger, such as an extractor, as a feature of another pipeline. The saved pipeline holds it.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="outputColumnName">
    /// A vector of keys: the tagger's tag for each character. Its other columns are added too.
    /// </param>
    /// <param name="tagger">A fitted pipeline of anyone's steps, which reads <c>Text</c> and has a CRF.</param>
    public static IEstimator<ITransformer> TagWith(
        this TransformsCatalog.TextTransforms catalog, string outputColumnName, ITransformer tagger)
    {
        var (features, crf, _) = FittedTagger.Of(tagger, nameof(tagger));
        return new FittedEstimator(Chains.Of([.. features, crf]))
            .Append(new MLContext().Transforms.CopyColumns(outputColumnName, ColumnNames.PredictedLabelKey));
    }

    /// <summary>
    /// Joins predicted words wherever a boundary falls inside a long chunk of an earlier tagger, so that a name is
    /// never cut.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="tagColumnName">A vector of text or keys: that tagger's tag for each character.</param>
    /// <param name="minimumLength">Shorter chunks may be cut.</param>
    public static FixedEstimator<ChunkKeepingTransformer> KeepChunksWhole(
        this TransformsCatalog.TextTransforms catalog, string tagColumnName, int minimumLength = 3) =>
        new(new ChunkKeepingTransformer(catalog.Environment(), tagColumnName, minimumLength));

    /// <summary>
    /// As <c>Append</c>, for features that are learned from the labels: see <see cref="CrossFittingEstimator{TLast}"/>.
    /// </summary>
    /// <param name="features">
    /// Steps that read the labels. They are fitted once for each fold, and once more on all rows.
    /// </param>
    /// <param name="learner">What is trained on their output.</param>
    /// <param name="numberOfFolds">More folds are slower, and closer to the features that the result uses.</param>
    /// <param name="groupColumnName">
    /// Rows that share this column's value stay within one fold, if the data has the column and as many values as
    /// folds.
    /// </param>
    /// <param name="augment">
    /// Adds rows for the learner alone, such as <see cref="AddUnpunctuatedCopies"/> does. It gets each held-out fold
    /// before the features do.
    /// </param>
    public static CrossFittingEstimator<TLast> AppendCrossFitted<TLast>(
        this IEstimator<ITransformer> features,
        IEstimator<TLast> learner,
        int numberOfFolds = 5,
        string? groupColumnName = ColumnNames.Work,
        Func<IDataView, IDataView>? augment = null)
        where TLast : class, ITransformer => new(features, learner, numberOfFolds, groupColumnName, augment);
}
