using System.CommandLine;
using Microsoft.ML;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Tasks;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Names;

namespace TranslitMl.Cli.Names;

/// <summary>Trains and scores name models: by the NEWS metrics, or with --candidates by rank.</summary>
internal sealed class NameTask(NameJob job) : ModelTask
{
    private const int SkippedPairsShown = 10;

    private readonly Option<string> _results = new("--results")
    {
        Description = "Score this NEWS XML file instead of a model.",
        HelpName = "FILE",
    };

    private readonly ChoiceOption _ties = SharedOptions.Choice(
        "--ties",
        "With --candidates: a right answer ranks below its ties, or shares their best rank.",
        ["worst", "shared"]);

    public override string Name => job.Name;

    public override string Description => job.Description;

    public override string ExampleData => job.ExampleData;

    public override IEnumerable<Option> TrainingOptions => [job.Recipe, .. job.TrainingOptions];

    public override IEnumerable<Option> EvaluationOptions => job.Candidates is { } candidates ? [candidates] : [];

    public override IEnumerable<Option> EvaluateOnlyOptions =>
        job.Candidates is null ? [_results] : [_results, _ties];

    public override IEnumerable<string> NoticesOfModel(Invocation run) => job.NoticesOfModel(run);

    public override void Train(Invocation run, string[] data, Stream zip, ProgressBar progress)
    {
        var ml = new MLContext();
        var rows = ml.Data.LoadFromEnumerable(ReadPairs(run, data));
        var model = WithTrainer(run, ml, candidates: null, trainer => trainer.Fit(rows));
        ModelFile.Save(ml, model, rows.Schema, zip);
    }

    public override IReadOnlyList<Score> Evaluate(Invocation run, string[] data)
    {
        var candidates = job.ReadCandidates(run);
        var resultsPath = run.Get(_results);
        if (resultsPath is not null && (run.ModelPath is not null || candidates is not null))
        {
            throw new UsageException("--results takes the place of --model and --candidates");
        }

        var references = ReadAll(run, data, input => NameFiles.ReadReferences(input, job.Direction));
        if (resultsPath is not null)
        {
            var results = ReadAll(run, [resultsPath], input => NewsXml.Read(input, needsTargets: true));
            return ToScores(NewsMetrics.Compute(references, results));
        }

        var ml = new MLContext();
        var converter = job.LoadModel(run, candidates?.Count ?? NewsScore.MaxCandidates, candidates);
        var scored = converter.WithoutGlossaries().Model.Transform(ml.Data.LoadFromEnumerable(references));
        if (candidates is null)
        {
            return ToScores(ml.Names().Evaluate(scored));
        }

        var ties = run.Choice(_ties) == "shared" ? RankTies.Shared : RankTies.Worst;
        return ToScores(ml.Names().EvaluateRanks(scored, ties));
    }

    public override IReadOnlyList<IReadOnlyList<Score>> CrossValidate(
        Invocation run, string[] data, int folds, ProgressBar progress)
    {
        var candidates = job.ReadCandidates(run);
        var recipe = run.Choice(job.Recipe);
        if (candidates is null && recipe is ("stm" or "stm-prior" or "eda" or "weda"))
        {
            throw new UsageException($"--recipe {recipe} needs --candidates");
        }

        if (candidates is not null && recipe is "crf")
        {
            throw new UsageException($"--recipe {recipe} cannot rank --candidates");
        }

        var ml = new MLContext();
        var rows = ml.Data.LoadFromEnumerable(ReadPairs(run, data));

        // The spellings of one word stay in one fold, or the model would have seen the answer.
        var group = job.Direction == NameDirection.ToChinese ? null : NameColumns.References;
        return WithTrainer<IReadOnlyList<Score>[]>(run, ml, candidates, trainer =>
        {
            var counted = trainer.WithOnFitDelegate(_ => progress.Value++);
            return candidates is null
                ? ScoresByFold(ml.Names().CrossValidate(rows, counted, folds, group))
                : ScoresByFold(ml.Names().CrossValidateRanks(rows, counted, folds, group));
        });
    }

    private static Score[][] ScoresByFold<TMetrics>(CrossValidationResults<TMetrics> results)
        where TMetrics : IMetrics => [.. results.Folds.Select(fold => ToScores(fold.Metrics))];

    private static List<T> ReadAll<T>(Invocation run, string[] paths, Func<TextInput, IEnumerable<T>> read)
    {
        var items = new List<T>();
        foreach (var path in paths)
        {
            using var input = run.Open(path);
            items.AddRange(read(input));
        }

        return items;
    }

    private List<NameEntry> ReadPairs(Invocation run, string[] paths) =>
        NameFiles.Orient(ReadAll(run, paths, NameFiles.ReadPairs), job.Direction);

    // Works with the chosen recipe, and then tells of the pairs that it could not use.
    private T WithTrainer<T>(
        Invocation run, MLContext ml, List<string>? candidates, Func<IEstimator<ITransformer>, T> work)
    {
        var skipped = new List<string>();
        var options = new NameTrainingOptions
        {
            NumberOfThreads = run.Threads,
            PairSkipped = (name, reference) => skipped.Add($"{name} = {reference}"),
        };
        var result = work(job.CreateTrainer(run, ml, candidates, options));

        var pairs = skipped.Distinct().ToList();
        if (pairs.Count > 0)
        {
            var shown = string.Join("; ", pairs.Take(SkippedPairsShown));
            var rest = pairs.Count > SkippedPairsShown ? $"; and {pairs.Count - SkippedPairsShown} more" : "";
            run.Warn($"left out of training, as they cannot be read or aligned: {shown}{rest}");
        }

        return result;
    }
}
