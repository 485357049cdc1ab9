using System.CommandLine;
using Microsoft.ML;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Tasks;
using TranslitMl.Evaluation;
using TranslitMl.Names;
using TranslitMl.Phonology;

namespace TranslitMl.Cli.Names;

/// <summary>Trains and scores name models: by the NEWS metrics, or with --candidates by rank.</summary>
internal sealed class NameTask(NameJob job) : ModelTask
{
    private const int SkippedPairsShown = 10;

    private readonly ChoiceOption _recipe = job.Direction switch
    {
        NameDirection.ToChinese => SharedOptions.Choice(
            "--recipe", "Our best model, or a run of the CRF paper.", "best", "run1", "run2", "run3", "run4", "run5", "run6"),
        NameDirection.ToEnglish => SharedOptions.Choice(
            "--recipe", "Our best model, a CRF that generates, or a model of the back-transliteration paper, which only ranks.", "best", "crf", "stm", "eda", "weda"),
        _ => SharedOptions.Choice("--recipe", "Our best model, or a CRF that generates.", "best", "crf"),
    };

    private readonly ChoiceOption _romanization = SharedOptions.Choice("--romanization", "How stm, eda and weda spell Chinese.", "wade-giles", "pinyin");
    private readonly Option<string> _results = new("--results") { Description = "Score this NEWS XML file instead of a model.", HelpName = "FILE" };

    public override string Name => job.Name;

    public override string Description => job.Description;

    public override string ExampleData => job.ExampleData;

    public override IEnumerable<Option> TrainingOptions => job.Direction == NameDirection.ToEnglish ? [_recipe, _romanization] : [_recipe];

    public override IEnumerable<Option> EvaluationOptions => job.Candidates is { } candidates ? [candidates] : [];

    public override IEnumerable<Option> EvaluateOnlyOptions => [_results];

    public override void Train(Invocation run, string[] data, Stream zip, ProgressBar progress)
    {
        var ml = new MLContext();
        var rows = ml.Data.LoadFromEnumerable(Read(run, data));
        ModelFile.Save(ml, WithPipeline(run, ml, candidates: null, pipeline => pipeline.Fit(rows)), rows.Schema, zip);
    }

    public override IReadOnlyList<Score> Evaluate(Invocation run, string[] data)
    {
        var (ml, candidates) = (new MLContext(), job.ReadCandidates(run));
        if (run.Get(_results) is { } results)
        {
            return run.ModelPath is null && candidates is null
                ? ToScores(NewsMetrics.Compute(ReadReferences(run, data), ReadXml(run, results)))
                : throw new UsageException("--results takes the place of --model and --candidates");
        }

        var entries = ReadReferences(run, data);
        var scored = job.CreateConverter(run, candidates?.Count ?? NewsScore.MaxCandidates, candidates).Model.Transform(ml.Data.LoadFromEnumerable(entries));
        return ToScores(candidates is null ? ml.Names().Evaluate(scored) : ml.Names().EvaluateRanks(scored));
    }

    public override IReadOnlyList<IReadOnlyList<Score>> CrossValidate(Invocation run, string[] data, int folds, ProgressBar progress)
    {
        var (ml, candidates) = (new MLContext(), job.ReadCandidates(run));
        var (ranksOnly, generatesOnly) = (run.Choice(_recipe) is "stm" or "eda" or "weda", run.Choice(_recipe) is "crf");
        if (candidates is null ? ranksOnly : generatesOnly)
        {
            throw new UsageException($"--recipe {run.Choice(_recipe)} {(ranksOnly ? "needs" : "cannot rank")} --candidates");
        }

        // The spellings of one word stay in one fold, or the model would have seen the answer.
        var (rows, group) = (ml.Data.LoadFromEnumerable(Read(run, data)), job.Direction == NameDirection.ToChinese ? null : NameColumns.References);
        return WithPipeline<IReadOnlyList<Score>[]>(run, ml, candidates, pipeline =>
        {
            var counted = pipeline.WithOnFitDelegate(_ => progress.Value++);
            return candidates is null
                ? [.. ml.Names().CrossValidate(rows, counted, folds, group).Folds.Select(fold => ToScores(fold.Metrics))]
                : [.. ml.Names().CrossValidateRanks(rows, counted, folds, group).Folds.Select(fold => ToScores(fold.Metrics))];
        });
    }

    private static List<NameEntry> ReadXml(Invocation run, string path)
    {
        using var input = run.Open(path);
        return NewsXml.Read(input, needsTargets: true);
    }

    private List<NameEntry> Read(Invocation run, string[] paths) => NameFiles.Orient(
        paths.SelectMany(path =>
        {
            using var input = run.Open(path);
            return NameFiles.ReadPairs(input);
        }),
        job.Direction);

    private List<NameEntry> ReadReferences(Invocation run, string[] paths) =>
    [
        .. paths.SelectMany(path =>
        {
            using var input = run.Open(path);
            return NameFiles.ReadReferences(input, job.Direction);
        }),
    ];

    // Runs the chosen recipe, and then tells of the pairs that it could not use.
    private T WithPipeline<T>(Invocation run, MLContext ml, List<string>? candidates, Func<IEstimator<ITransformer>, T> work)
    {
        var (skipped, trainers) = (new List<string>(), ml.Names().Trainers);
        var options = new NameTrainingOptions { NumberOfThreads = run.Threads, PairSkipped = (name, reference) => skipped.Add($"{name} = {reference}") };
        var romanization = job.Direction == NameDirection.ToEnglish && run.Choice(_romanization) == "pinyin" ? Romanization.Pinyin : Romanization.WadeGiles;
        var result = work(run.Choice(_recipe) switch
        {
            "best" => trainers.Transliterator(job.Direction, candidates, options),
            "crf" => trainers.Crf(NameCrfConfiguration.ChineseToEnglish, options),
            "stm" => trainers.StatisticalModel(candidates, romanization, options),
            "eda" => trainers.EditDistance(candidates, weighted: false, romanization),
            "weda" => trainers.EditDistance(candidates, weighted: true, romanization),
            var paperRun => trainers.Crf(NameCrfConfiguration.PaperRun(paperRun[^1] - '0'), options),
        });
        if (skipped.Distinct().ToList() is [_, ..] pairs)
        {
            var rest = pairs.Count > SkippedPairsShown ? $"; and {pairs.Count - SkippedPairsShown} more" : "";
            run.Warn($"left out of training, as they cannot be read or aligned: {string.Join("; ", pairs.Take(SkippedPairsShown))}{rest}");
        }

        return result;
    }
}
