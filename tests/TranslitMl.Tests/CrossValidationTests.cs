using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Corpus;
using TranslitMl.Crf;
using TranslitMl.Data;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Interop;
using TranslitMl.Recipes;
using TranslitMl.Spans;
using TranslitMl.Trainers;

namespace TranslitMl.Tests;

public class CrossValidationTests
{
    private static readonly MLContext Ml = new();
    private static readonly LabelledText[] Sentences =
        [.. LabelledText.ReadMarked(Repository.File("datasets/extraction.tsv")).Take(40)];

    [Fact]
    public void Each_fold_is_what_fitting_the_pipeline_to_its_rows_gives()
    {
        var data = Ml.Data.LoadLabelledText(Sentences);
        var pipeline = Extractor(new CrfOptions { MaximumNumberOfIterations = 10 });

        var results = Ml.SequenceTagging().CrossValidate(data, pipeline, numberOfFolds: 3);

        foreach (var (fold, split) in results.Folds.Zip(Folds.Split(data, 3, groupColumn: null)))
        {
            var expected = pipeline.Fit(split.Training);
            fold.Model.ShouldBeOfType<TransformerChain<SpanDecodingTransformer>>().Count().ShouldBe(expected.Count());
            Weights(fold.Model).ShouldBe(Weights(expected));
            Weights(expected).Count.ShouldBeGreaterThan(100);
            var metrics = Ml.SequenceTagging().Evaluate(expected.Transform(split.HeldOut));
            fold.Metrics.Occurrences.ShouldBe(metrics.Occurrences);
        }
    }

    [Fact]
    public void Steps_that_ignore_the_rows_are_fitted_once()
    {
        var shared = new CountingEstimator(Ml.Transforms.Text.SplitIntoCharacters("Other"));
        var pipeline = shared.Append(Extractor(new CrfOptions { MaximumNumberOfIterations = 1 }));

        Ml.SequenceTagging().CrossValidate(Ml.Data.LoadLabelledText(Sentences), pipeline, numberOfFolds: 3);

        shared.Fits.ShouldBe(1);
    }

    [Fact]
    public void Folds_share_the_machine_only_within_the_users_threads_and_without_the_users_code()
    {
        IFoldAware.MostFitsAtOnceOf(Extractor(new() { NumberOfThreads = 3 })).ShouldBe(3);
        IFoldAware.MostFitsAtOnceOf(Extractor(new() { Progress = new Progress<CrfProgress>() })).ShouldBe(1);
        IFoldAware.MostFitsAtOnceOf(Extractor(new()).Append(Ml.Transforms.DropColumns("Chars"))).ShouldBe(1);
    }

    [Fact]
    public void The_recipes_folds_can_share_the_machine()
    {
        var options = new RecipeOptions { NumberOfThreads = 3 };

        IFoldAware.MostFitsAtOnceOf(ExtractionRecipes.Supervised(Ml, options)).ShouldBe(3);
        IFoldAware.MostFitsAtOnceOf(SegmentationRecipes.Best(Ml, options: options)).ShouldBe(3);
        var warned = ExtractionRecipes.Supervised(Ml, options with { OnWarning = _ => { } });
        IFoldAware.MostFitsAtOnceOf(warned).ShouldBe(1);
    }

    [Theory]
    [InlineData(100, 10_000, 8)]
    [InlineData(100, 650, 3)]
    [InlineData(100, 50, 1)]
    public void Memory_limits_the_folds_at_once(long bytesForFold, long freeBytes, int expected) =>
        FoldRunner.FoldsAtOnce(threads: 8, bytesForFold, freeBytes).ShouldBe(expected);

    [Fact]
    public void Folds_after_the_first_run_side_by_side_on_a_share_of_the_threads()
    {
        using var both = new Barrier(2);

        var threads = FoldRunner.Run(folds: 3, threads: 2, fold =>
            fold == 0 || both.SignalAndWait(TimeSpan.FromMinutes(1)) ? new Workers(2).Count : 0);

        threads.ShouldBe([2, 1, 1]);
    }

    [Fact]
    public void The_first_folds_failure_is_the_one_thrown() => Should.Throw<InputException>(() =>
        FoldRunner.Run(folds: 4, threads: 3, fold => fold < 2 ? fold : throw new InputException($"fold {fold}")))
        .Message.ShouldContain("fold 2");

    private static EstimatorChain<SpanDecodingTransformer> Extractor(CrfOptions options)
    {
        var text = Ml.Transforms.Text;
        var corpus = new TextCorpus(Sentences.Select(sentence => sentence.Text));
        var crf = Ml.SequenceTagging().Trainers.Crf(
            "Label", ["Chars", "CohesionPmi", "OwnPmi", "KnownPair"], options with { Scheme = TaggingScheme.Bioes });
        return text.SplitIntoCharacters("Chars")
            .Append(text.ScoreCohesion("Cohesion", "Chars", corpus))
            .Append(text.MapSpansToTags())
            .Append(text.ScoreCohesion("Own", "Chars"))
            .Append(text.LearnLabelledSpans("Known", "Chars").AppendCrossFitted(crf, numberOfFolds: 2))
            .Append(text.MapTagsToSpans());
    }

    private static List<(string, string, string, float)> Weights(ITransformer model) =>
    [
        .. ModelFile.Steps(model).OfType<CrfTransformer>().Single().Model.GetWeights()
            .Select(weight => (weight.Feature, weight.PreviousLabel, weight.Label, weight.Value)),
    ];

    private sealed class CountingEstimator(IEstimator<ITransformer> step) : IEstimator<ITransformer>, IFoldAware
    {
        public int Fits { get; private set; }

        public bool IgnoresRows => true;

        public int MostFitsAtOnce => 1;

        public ITransformer Fit(IDataView input)
        {
            Fits++;
            return step.Fit(input);
        }

        public SchemaShape GetOutputSchema(SchemaShape inputSchema) => step.GetOutputSchema(inputSchema);
    }
}
