using Microsoft.ML;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Mantras;
using TranslitMl.Spans;

namespace TranslitMl.Recipes;

/// <summary>
/// Fits a recipe for terms to the rows without their mantras, whose syllables are neither terms nor Chinese.
/// Where there are mantras to learn from, the result ends in a step that finds them.
/// </summary>
/// <param name="ml">The context.</param>
/// <param name="recipe">Makes the recipe, given the finder of mantras if there is one.</param>
/// <param name="options">What else mantras are learned from; null if they are not to be learned.</param>
internal sealed class ProseEstimator(
    MLContext ml, Func<MantraFinder?, IEstimator<ITransformer>> recipe, RecipeOptions? options)
    : IEstimator<ITransformer>, IFoldAware
{
    public int MostFitsAtOnce => IFoldAware.MostFitsAtOnceOf(recipe(null));

    private bool HasMorePassages => options is { Mantras.Passages.Count: > 0 };

    public static IDataView WithoutMantras(MLContext ml, IDataView input) => HasRuns(input)
        ? ml.Data.LoadLabelledText(LabelledRows.Read(input).SelectMany(row => row.WithoutMantras()))
        : input;

    public static MantraTransformer LearnMantras(MLContext ml, IDataView input, RecipeOptions options)
    {
        var training = new CrfTrainingOptions
        {
            NumberOfThreads = options.NumberOfThreads,
            Progress = options.Progress,
            CancellationToken = options.CancellationToken,
        };
        var rows = LabelledRows.Read(input);
        return MantraTraining.Learn(ml.Transforms.Text.Environment(), rows, options.Mantras, training);
    }

    public ITransformer Fit(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        var prose = WithoutMantras(ml, input);
        if (options is null || !(HasRuns(input) || HasMorePassages))
        {
            return recipe(null).Fit(prose);
        }

        var mantras = LearnMantras(ml, input, options);
        return recipe(mantras.Finder).Fit(prose).Append(mantras);
    }

    public SchemaShape GetOutputSchema(SchemaShape inputSchema)
    {
        var schema = recipe(null).GetOutputSchema(inputSchema);
        var hasRuns = inputSchema.Any(column => column.Name == ColumnNames.MantraStarts);
        return options is not null && (hasRuns || HasMorePassages) ? MantraTransformer.Columns.Apply(schema) : schema;
    }

    private static bool HasRuns(IDataView input) => input.Schema.GetColumnOrNull(ColumnNames.MantraStarts) is not null;
}
