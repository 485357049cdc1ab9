using System.Diagnostics.CodeAnalysis;
using Microsoft.ML;
using TranslitMl.Alignment;
using TranslitMl.Evaluation;
using TranslitMl.Interop;
using TranslitMl.Names;

namespace TranslitMl;

/// <summary>
/// Trainers, steps, evaluators and cross-validation for converting names. Get it with <c>ml.Names()</c>;
/// <see cref="NameColumns"/> describes the columns.
/// </summary>
/// <example>
/// <code>
/// var data = ml.Data.LoadNames("names.tsv", NameDirection.ToChinese);
/// var trainer = ml.Names().Trainers.JointNGrams();
/// Console.WriteLine(ml.Names().CrossValidate(data, trainer, numberOfFolds: 5));
/// </code>
/// </example>
[SuppressMessage("Performance", "CA1822", Justification = "Called on an instance, as ML.NET's catalogs are.")]
public sealed class NameCatalog
{
    private readonly MLContext _ml;

    internal NameCatalog(MLContext ml)
    {
        _ml = ml;
        Trainers = new NameTrainers(ml);
    }

    /// <summary>The trainers.</summary>
    public NameTrainers Trainers { get; }

    /// <summary>Turns <c>Name</c> into the symbols that <see cref="Align"/> tags.</summary>
    /// <param name="outputColumnName">
    /// A vector of Int32: letters in lower case without accents, or characters in their traditional forms. A second,
    /// with the suffix <c>Pairs</c>, joins each to the next.
    /// </param>
    public FixedEstimator<NameSymbolsTransformer> SplitIntoSymbols(string outputColumnName) =>
        new(new NameSymbolsTransformer(_ml, outputColumnName));

    /// <summary>
    /// Learns a many-to-many alignment of <c>Name</c> with its <c>References</c> (Jiampojamarn, Kondrak and Sherif
    /// 2007).
    /// </summary>
    /// <param name="outputColumnName">
    /// A vector of text: a tag for each symbol of the name; empty where the pair cannot be aligned.
    /// </param>
    /// <param name="options">The sizes of a link, and the tags.</param>
    public LearningEstimator<NameAlignmentTransformer> Align(string outputColumnName, AlignmentOptions? options = null)
    {
        options ??= new AlignmentOptions();
        var limits = options.ToLimits();
        return new(_ml, NameAlignmentTransformer.PlanFor(outputColumnName), data =>
        {
            var pairs = from entry in NameRows.ReadEntries(data)
                        from reference in entry.References
                        select (NameSymbols.Folded(entry.Name), NameSymbols.AsWritten(reference));
            var aligner = ManyToManyAligner.Train([.. pairs], limits);
            return new NameAlignmentTransformer(_ml, outputColumnName, options.Tags, aligner);
        });
    }

    /// <summary>
    /// Turns the <c>BestPaths</c> of a CRF trained on <see cref="Align"/>'s tags into up to <paramref name="top"/>
    /// distinct answers.
    /// </summary>
    public FixedEstimator<NameTagReadingTransformer> ReadAlignmentTags(int top = 10)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(top, 1);
        return new(new NameTagReadingTransformer(_ml, top));
    }

    /// <summary>Groups the terms of the training rows by sound.</summary>
    /// <param name="outputColumnName">Text: the spelling in the term's group that has the most rows.</param>
    /// <param name="inputColumnName">Text: a term.</param>
    /// <param name="grouper">What finds the groups, such as <c>Pretrained.SpellingGrouper()</c>.</param>
    public LearningEstimator<SpellingGroupTransformer> GroupSpellings(
        string outputColumnName, string inputColumnName, SpellingGrouper grouper)
    {
        ArgumentNullException.ThrowIfNull(grouper);
        return new(_ml, SpellingGroupTransformer.PlanFor(outputColumnName, inputColumnName), data =>
        {
            var groups = grouper.Group(Rows.ReadTexts(data, inputColumnName))
                .Select(group => group.Spellings.Select(spelling => spelling.Term).ToArray());
            return new SpellingGroupTransformer(_ml, outputColumnName, inputColumnName, groups);
        });
    }

    /// <summary>Scores <c>Candidates</c> against <c>References</c> as NEWS does.</summary>
    public NewsMetrics Evaluate(IDataView scored) =>
        NewsMetrics.Compute(NameRows.ReadEntries(scored), NameRows.ReadEntries(scored, NameColumns.Candidates));

    /// <summary>
    /// Finds the rank of each row's <c>References</c> among its <c>Candidates</c>, by their <c>Scores</c>. A right
    /// answer ranks below the wrong ones that it ties with. Letter case is ignored, and so are diacritics where no
    /// candidate matches with them.
    /// </summary>
    public RankMetrics EvaluateRanks(IDataView scored) => EvaluateRanks(scored, RankTies.Worst);

    /// <summary>As <see cref="EvaluateRanks(IDataView)"/>, with a choice of the rule for ties.</summary>
    public RankMetrics EvaluateRanks(IDataView scored, RankTies ties)
    {
        InputColumn[] columns =
        [
            new(NameColumns.References, ColumnKinds.TextVector),
            new(NameColumns.Candidates, ColumnKinds.TextVector),
            new(NameColumns.Scores, ColumnKinds.SingleVector),
        ];
        var ranks = NameRows.Select<(int Rank, int ListLength)>(scored, columns, row =>
        {
            var references = row.Vector<ReadOnlyMemory<char>>(NameColumns.References);
            var candidates = row.Vector<ReadOnlyMemory<char>>(NameColumns.Candidates);
            var scores = row.Vector<float>(NameColumns.Scores);
            return () =>
            {
                var words = candidates.ReadStrings();
                var rank = RankMetrics.Rank(words, scores.Read(), references.ReadStrings(), ties);
                return (rank, words.Length);
            };
        });
        return new RankMetrics(ranks);
    }

    /// <summary>Cross-validates a model that generates, refitting the whole pipeline in each fold.</summary>
    /// <param name="data">Rows with <c>Name</c> and <c>References</c>.</param>
    /// <param name="pipeline">A pipeline that gives <c>Candidates</c>.</param>
    /// <param name="numberOfFolds">Row i is in fold i mod this, unless rows are grouped.</param>
    /// <param name="groupColumnName">
    /// Rows that share this column's value stay within one fold. <c>References</c> keeps the spellings of one word
    /// together.
    /// </param>
    public CrossValidationResults<NewsMetrics> CrossValidate(
        IDataView data, IEstimator<ITransformer> pipeline, int numberOfFolds = 10, string? groupColumnName = null) =>
        new(data, pipeline, numberOfFolds, groupColumnName, (scored, _) => Evaluate(scored));

    /// <summary>Cross-validates a model that ranks a list.</summary>
    /// <inheritdoc cref="CrossValidate" path="/param"/>
    public CrossValidationResults<RankMetrics> CrossValidateRanks(
        IDataView data, IEstimator<ITransformer> pipeline, int numberOfFolds = 10, string? groupColumnName = null) =>
        new(data, pipeline, numberOfFolds, groupColumnName, (scored, _) => EvaluateRanks(scored));
}
