using Microsoft.ML;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Spans;
using TranslitMl.Trainers;

namespace TranslitMl.Recipes;

/// <summary>
/// The teacher's CRF, whose penalty suits the number of labels. Most of its features are bins that fire on every
/// character and say much the same, so with many labels they are held far more firmly than characters and sounds are.
/// </summary>
internal sealed class TeacherCrf(MLContext ml, FeatureTemplates templates, RecipeOptions options)
    : IEstimator<CrfTransformer>, IFoldAware
{
    private const float PenaltyOnCharacters = 4;
    private const float HighestPenaltyOnBins = 30;
    private const float TermsForEachUnitOfPenalty = 600;

    // From this many labelled terms, the features seen once or twice are most of the weights and add nothing.
    private const int ManyTerms = 10_000;
    private const int LeastCountAmongMany = 3;

    public int MostFitsAtOnce => options.Progress is null ? options.NumberOfThreads ?? int.MaxValue : 1;

    public CrfTransformer Fit(IDataView input) =>
        Trainer(LabelledRows.Read(input).Sum(row => row.Ranges.Count)).Fit(input);

    public SchemaShape GetOutputSchema(SchemaShape inputSchema) =>
        Trainer(labelledTerms: 0).GetOutputSchema(inputSchema);

    private CrfTrainer Trainer(int labelledTerms)
    {
        var penalty = Math.Clamp(labelledTerms / TermsForEachUnitOfPenalty, PenaltyOnCharacters, HighestPenaltyOnBins);
        var factor = PenaltyOnCharacters / penalty;
        var settings = options.ToCrfOptions(penalty) with
        {
            L2Factors = new Dictionary<string, float> { [RecipeSteps.Chars] = factor, [TeacherRecipe.Sound] = factor },
            MinimumFeatureCount = labelledTerms >= ManyTerms ? LeastCountAmongMany : 1,
        };
        return ml.SequenceTagging().Trainers.Crf(ColumnNames.Label, templates, settings);
    }
}
