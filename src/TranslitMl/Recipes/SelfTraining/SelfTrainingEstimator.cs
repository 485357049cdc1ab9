using Microsoft.ML;
using TranslitMl.Corpus;
using TranslitMl.Interop;
using TranslitMl.Mantras;
using TranslitMl.Spans;
using TranslitMl.Text;

namespace TranslitMl.Recipes.SelfTraining;

/// <summary>
/// Teachers tag a corpus, and a <see cref="Student"/> learns from what they found. The result holds no teacher and no
/// dictionary.
/// </summary>
internal sealed class SelfTrainingEstimator(
    MLContext ml, RecipeOptions options, TextCorpus corpus, MantraFinder? mantras)
    : IEstimator<ITransformer>
{
    private readonly Student _student = new(ml, options);

    /// <summary>
    /// What <see cref="ExtractionRecipes.Best"/> gives with the options' glossary and without it, for the price of one
    /// reading of the corpus. Both find mantras.
    /// </summary>
    public static (ITransformer With, ITransformer Without) FitWithAndWithoutGlossary(
        MLContext ml, RecipeOptions options, TextCorpus corpus, IDataView input)
    {
        var mantras = ProseEstimator.LearnMantras(ml, input, options);
        var prose = ProseEstimator.WithoutMantras(ml, input);
        var knowledge = new SelfTrainingEstimator(ml, options, corpus, mantras.Finder).Mine(prose);
        var student = new Student(ml, options);
        return (
            student.Fit(prose, knowledge, withGlossary: true).Append(mantras),
            student.Fit(prose, knowledge, withGlossary: false).Append(mantras));
    }

    public ITransformer Fit(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        GetOutputSchema(Shapes.Of(input.Schema));
        return _student.Fit(input, Mine(input), withGlossary: true);
    }

    public SchemaShape GetOutputSchema(SchemaShape inputSchema) => _student.GetOutputSchema(inputSchema);

    private MinedKnowledge Mine(IDataView input)
    {
        var first = RecipeSteps.Characters(ml, options, hanOrNot: true).Fit(input);
        var recipe = TeacherRecipe.Of(ml, options);
        var features = first.Append(recipe.Fixed.Fit(first.Transform(input)));
        var teachers = Teachers.Fit(ml, recipe, features, input);

        List<string> prose = [.. corpus.Texts.SelectMany(OutsideMantras)];
        var folds = Teachers.Split(input).ConvertAll(fold => LabelledRows.Read(fold.HeldOut));
        var workers = new Workers(options.NumberOfThreads, options.CancellationToken);
        var mined = new CorpusMiner(teachers, folds).Mine(prose, workers);
        return new MinedKnowledge(mined, options.Glossary, prose);
    }

    /// <summary>A mantra's pieces would pass for terms.</summary>
    private IEnumerable<string> OutsideMantras(string text)
    {
        var runs = mantras?.Find(text) ?? [];
        return SortedRanges.Without(0..text.Length, runs.Select(run => run.Range)).Select(stretch => text[stretch]);
    }
}
