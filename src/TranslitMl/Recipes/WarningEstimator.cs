using Microsoft.ML;
using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Spans;
using static System.FormattableString;

namespace TranslitMl.Recipes;

/// <summary>A recipe that trains from nothing, and warns if it has too few labels to be of use on other text.</summary>
/// <param name="ml">The context, whose log gets the warning.</param>
/// <param name="recipe">The recipe.</param>
/// <param name="options">Who else is told.</param>
/// <param name="enough">The fewest spans that pass without a word.</param>
/// <param name="spans">What the spans are, in the plural.</param>
internal sealed class WarningEstimator(
    MLContext ml, IEstimator<ITransformer> recipe, RecipeOptions options, int enough, string spans)
    : IEstimator<ITransformer>, IFoldAware
{
    // With fewer labels than these, a model from nothing is far behind the shipped one on other works.
    private const int EnoughTerms = 2000;
    private const int EnoughWords = 20_000;

    public int MostFitsAtOnce => options.OnWarning is null ? IFoldAware.MostFitsAtOnceOf(recipe) : 1;

    public static WarningEstimator ForTerms(MLContext ml, IEstimator<ITransformer> recipe, RecipeOptions options) =>
        new(ml, recipe, options, EnoughTerms, "terms");

    public static WarningEstimator ForWords(MLContext ml, IEstimator<ITransformer> recipe, RecipeOptions options) =>
        new(ml, recipe, options, EnoughWords, "words");

    public ITransformer Fit(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        var count = LabelledRows.Read(input).Sum(sentence => sentence.Ranges.Count);
        if (count < enough)
        {
            var warning = Invariant($"the model is trained from nothing on {count:N0} {spans}; ")
                + Invariant($"under {enough:N0} it will do poorly on other text, so adapt a trained model instead");
            using var channel = ((IHostEnvironment)ml).Start(nameof(Recipes));
            channel.Warning(MessageSensitivity.None, warning);
            options.OnWarning?.Invoke(warning);
        }

        return recipe.Fit(input);
    }

    public SchemaShape GetOutputSchema(SchemaShape inputSchema) => recipe.GetOutputSchema(inputSchema);
}
