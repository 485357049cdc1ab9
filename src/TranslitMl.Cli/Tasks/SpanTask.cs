using System.CommandLine;
using Microsoft.ML;
using TranslitMl.Cli.Frame;
using TranslitMl.Corpus;
using TranslitMl.Crf;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Interop;
using TranslitMl.Recipes;

namespace TranslitMl.Cli.Tasks;

/// <summary>What extraction and segmentation share: labelled spans in, a recipe, and scores by offsets.</summary>
/// <param name="shippedName">What <c>--from</c> calls the shipped model.</param>
internal abstract class SpanTask(string shippedName) : ModelTask
{
    private readonly Option<string[]> _corpus =
        SharedOptions.Files("--corpus", "Unlabelled texts or folders to learn from as well.");
    private readonly Option<string[]> _dictionaries =
        SharedOptions.Files("--dictionary", "Word lists to use as features.");
    private readonly Option<string[]> _training =
        SharedOptions.Files("--trained-on", "The model's training files, to score the words that they lack.");

    private readonly Option<bool> _byWork = new("--by-work") { Description = "Keep each work within one fold." };
    private readonly Option<string> _from = new("--from")
    {
        Description = "Adapt a model to the data instead of training from nothing: "
            + $"'{shippedName}' for the shipped one, or your zip.",
        HelpName = $"{shippedName}|ZIP",
    };

    public override IEnumerable<Option> TrainingOptions => [_from, .. FeatureOptions];

    public override IEnumerable<Option> EvaluateOnlyOptions => [_training];

    public override IEnumerable<Option> CrossValidationOptions => [_byWork];

    protected MLContext Ml { get; } = new();

    /// <summary>The options that choose a new model's features, which an adapted model has already.</summary>
    protected virtual IEnumerable<Option> FeatureOptions => [_corpus, _dictionaries];

    public override IEnumerable<string> NoticesOfModel(Invocation run) =>
        run.Get(_from) == shippedName
            ? [$"the model holds the shipped {shippedName}, which is for non-commercial use"]
            : [];

    public override void Train(Invocation run, string[] data, Stream zip, ProgressBar progress)
    {
        var iterations = new IterationLabel(progress, progress.Description);
        var pipeline = Pipeline(run, iterations, warning => run.Warn($"{warning} (--from {shippedName})"));
        var rows = Load(run, data, IsAdapting(run));
        ModelFile.Save(Ml, pipeline.Fit(rows), rows.Schema, zip);
    }

    public override IReadOnlyList<Score> Evaluate(Invocation run, string[] data)
    {
        var model = LoadModel(run, run.ModelPath);
        var scored = PredictionSteps.ForText(model, [ColumnNames.PredictedStarts]).Transform(Load(run, data));
        var training = run.Get(_training) is { Length: > 0 } paths ? Load(run, paths) : null;
        return ToScores(Measure(scored, training));
    }

    public override IReadOnlyList<IReadOnlyList<Score>> CrossValidate(
        Invocation run, string[] data, int folds, ProgressBar progress)
    {
        // The scores themselves show what too few labels are worth. With nobody to tell, folds can run side by side.
        var pipeline = Pipeline(run, iterations: null, onWarning: null);
        var group = run.Get(_byWork) ? ColumnNames.Work : null;
        var rows = Load(run, data, IsAdapting(run));
        var results = new CrossValidationResults<IMetrics>(rows, pipeline, folds, group, MeasureFold);
        return [.. results.Folds.Select(fold => ToScores(fold.Metrics))];

        IMetrics MeasureFold(IDataView scored, IDataView? training)
        {
            lock (progress)
            {
                progress.Value++;
            }

            return Measure(scored, training);
        }
    }

    protected bool IsAdapting(Invocation run) => run.Get(_from) is not null;

    protected abstract IReadOnlyList<LabelledText> Read(Invocation run, TextInput input, bool isForAdapting);

    protected abstract IEstimator<ITransformer> Recipe(Invocation run, RecipeOptions options);

    protected abstract IEstimator<ITransformer> Adapt(ITransformer model, RecipeOptions options);

    /// <summary>The model in a zip, or without a path the shipped one.</summary>
    protected abstract ITransformer LoadModel(Invocation run, string? path);

    protected abstract IMetrics Measure(IDataView scored, IDataView? training);

    private static bool IsGiven(Invocation run, Option option) =>
        option is Option<string[]> files
            ? run.Get(files) is { Length: > 0 }
            : run.Get((Option<string>)option) is not null;

    private static T[] ReadEach<T>(Invocation run, string[]? paths, Func<TextInput, T> read) =>
        Array.ConvertAll(paths ?? [], path =>
        {
            using var input = run.Open(path);
            return read(input);
        });

    private IDataView Load(Invocation run, string[] paths, bool isForAdapting = false)
    {
        var files = ReadEach(run, paths, input => Read(run, input, isForAdapting));
        return Ml.Data.LoadLabelledText(files.SelectMany(sentences => sentences));
    }

    private IEstimator<ITransformer> Pipeline(Invocation run, IterationLabel? iterations, Action<string>? onWarning)
    {
        var options = new RecipeOptions
        {
            NumberOfThreads = run.Threads,
            Progress = iterations,
            OnWarning = onWarning,
        };
        if (run.Get(_from) is not { } from)
        {
            var corpus = ReadCorpus(run);
            var dictionaries = ReadEach(run, run.Get(_dictionaries), WordList.ReadChinese);
            return Recipe(run, options with { Corpus = corpus, Dictionaries = dictionaries });
        }

        if (FeatureOptions.FirstOrDefault(option => IsGiven(run, option)) is { } unused)
        {
            throw new UsageException($"{unused.Name} has no effect with --from, which keeps the model's features");
        }

        return Adapt(LoadModel(run, from == shippedName ? null : from), options);
    }

    private TextCorpus? ReadCorpus(Invocation run)
    {
        if (run.Get(_corpus) is not { Length: > 0 } paths)
        {
            return null;
        }

        Array.ForEach(paths, run.ProtectFromOutput);
        var passages = paths.SelectMany(path => Passages.Read(path, run.ReadingOptions));
        return new TextCorpus(passages.Select(passage => passage.Text));
    }

    private sealed class IterationLabel(ProgressBar bar, string activity) : IProgress<CrfProgress>
    {
        public void Report(CrfProgress value) => bar.Description = $"{activity}, iteration {value.Iteration}";
    }
}
