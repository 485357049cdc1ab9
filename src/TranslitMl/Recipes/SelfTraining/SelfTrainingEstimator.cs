using Microsoft.ML;
using TranslitMl.Corpus;
using TranslitMl.Crf;
using TranslitMl.Data;
using TranslitMl.Features;
using TranslitMl.Interop;
using TranslitMl.Lexicons;
using TranslitMl.Mantras;
using TranslitMl.Spans;
using TranslitMl.Text;
using TranslitMl.Trainers;
using static TranslitMl.Recipes.RecipeSteps;

namespace TranslitMl.Recipes.SelfTraining;

/// <summary>
/// A teacher tags a corpus, and a quick student learns from the labels how far to trust what was found. The student
/// sees each row with what a teacher found that lacked the row's work. The result holds no teacher and no dictionary.
/// </summary>
internal sealed class SelfTrainingEstimator(
    MLContext ml, RecipeOptions options, TextCorpus corpus, MantraFinder? mantras)
    : IEstimator<ITransformer>
{
    private const string Mined = "Mined";

    // The mined pairs make rare character pairs redundant, so a cut-off keeps the model small and quick.
    private CrfTrainer Student => ml.SequenceTagging().Trainers.Crf(
        ColumnNames.Label,
        CharacterWindow.Clusters().TermKnowledge(Mined).Bigrams("MinedPair", 0, 1).OwnFeatures(options),
        options.ToCrfOptions(l2: 20) with { MinimumFeatureCount = 5 });

    public ITransformer Fit(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        GetOutputSchema(Shapes.Of(input.Schema));
        var first = TeacherRecipe.FirstSteps(ml, options).Fit(input);
        var recipe = TeacherRecipe.Of(ml, options);
        var features = first.Append(recipe.Fixed.Fit(first.Transform(input)));
        var teachers = Teachers.Fit(ml, recipe, features, input);

        var prose = ReadProse();
        var folds = Teachers.Split(input).ConvertAll(fold => LabelledRows.Read(fold.HeldOut));
        var workers = new Workers(options.NumberOfThreads, options.CancellationToken);
        var mined = new CorpusMiner(teachers, folds).Mine(prose, workers);
        return FitStudent(input, first, new MinedKnowledge(mined, options.Glossary, prose));
    }

    public SchemaShape GetOutputSchema(SchemaShape inputSchema) => TeacherRecipe.FirstSteps(ml, options)
        .Append(ml.Transforms.Text.LearnLabelledSpans(Mined, Chars))
        .Append(Student)
        .Append(ml.Transforms.Text.MapTagsToSpans())
        .GetOutputSchema(inputSchema);

    /// <summary>The corpus without its mantras, whose pieces would pass for terms.</summary>
    internal List<string> ReadProse() => [.. corpus.Texts.SelectMany(text =>
    {
        var runs = mantras?.Find(text) ?? [];
        return SortedRanges.Without(0..text.Length, runs.Select(run => run.Range)).Select(stretch => text[stretch]);
    })];

    internal ITransformer FitStudent(IDataView input, ITransformer first, MinedKnowledge knowledge)
    {
        IDataView WithFeatures(IDataView rows, ITransformer mined) =>
            mined.Transform(first.Transform(ml.Data.AddUnpunctuatedCopies(rows)));

        var fromAll = Apply(knowledge.Grade(fold: null, minimumCount: 1));
        var whole = WithFeatures(input, fromAll);
        var folds = Teachers.Split(input);
        var parts = folds.Select(
            (fold, number) => WithFeatures(fold.HeldOut, Apply(knowledge.Grade(number, minimumCount: 1))));
        var table = folds.Count == 0 ? whole : RowTable.Join(whole.Schema, parts);
        var crf = Student.Fit(table);
        return Chains.Of([first, fromAll, crf, ml.Transforms.Text.MapTagsToSpans().Fit(crf.Transform(table))]);
    }

    private SpanKnowledgeTransformer Apply(SpanKnowledge knowledge) =>
        new(ml.Transforms.Text.Environment(), new FeatureColumns(Mined, Chars), knowledge);
}
