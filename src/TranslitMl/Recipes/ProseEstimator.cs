using Microsoft.ML;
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
    : IEstimator<ITransformer>
{
    private bool HasMorePassages => options is { Mantras.Passages.Count: > 0 };

    public ITransformer Fit(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        var hasRuns = input.Schema.GetColumnOrNull(ColumnNames.MantraStarts) is not null;
        if (!hasRuns && !HasMorePassages)
        {
            return recipe(null).Fit(input);
        }

        var rows = LabelledRows.Read(input);
        var prose = hasRuns ? ml.Data.LoadLabelledText(rows.SelectMany(row => row.WithoutMantras())) : input;
        if (options is null)
        {
            return recipe(null).Fit(prose);
        }

        var training = new Crf.CrfTrainingOptions
        {
            NumberOfThreads = options.NumberOfThreads,
            Progress = options.Progress,
            CancellationToken = options.CancellationToken,
        };
        var mantras = MantraTraining.Learn(ml.Transforms.Text.Environment(), rows, options.Mantras, training);
        return recipe(mantras.Finder).Fit(prose).Append(mantras);
    }

    public SchemaShape GetOutputSchema(SchemaShape inputSchema)
    {
        var schema = recipe(null).GetOutputSchema(inputSchema);
        var hasRuns = inputSchema.Any(column => column.Name == ColumnNames.MantraStarts);
        return options is not null && (hasRuns || HasMorePassages) ? MantraTransformer.Columns.Apply(schema) : schema;
    }
}
