using System.CommandLine;
using Microsoft.ML;
using TranslitMl.Cli.Frame;
using TranslitMl.Corpus;
using TranslitMl.Crf;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Models;
using TranslitMl.Recipes;

namespace TranslitMl.Cli.Tasks;

/// <summary>What extraction and segmentation share: labelled spans in, the best recipe, and scores by offsets.</summary>
internal abstract class SpanTask : ModelTask
{
    private readonly Option<string[]> _corpus = SharedOptions.Files("--corpus", "Unlabelled texts or folders to learn from as well.");
    private readonly Option<string[]> _dictionaries = SharedOptions.Files("--dictionary", "Word lists to use as features.");
    private readonly Option<string[]> _training = SharedOptions.Files("--trained-on", "The model's training files, to score the words that they lack.");
    private readonly Option<bool> _byWork = new("--by-work") { Description = "Keep each work within one fold." };

    public override IEnumerable<Option> TrainingOptions => [_corpus, _dictionaries];

    public override IEnumerable<Option> EvaluateOnlyOptions => [_training];

    public override IEnumerable<Option> CrossValidationOptions => [_byWork];

    protected MLContext Ml { get; } = new();

    public override void Train(Invocation run, string[] data, Stream zip, ProgressBar progress)
    {
        var rows = Load(run, data);
        ModelFile.Save(Ml, Recipe(Options(run, progress)).Fit(rows), rows.Schema, zip);
    }

    public override IReadOnlyList<Score> Evaluate(Invocation run, string[] data) =>
        ToScores(Measure(LoadModel(run).Transform(Load(run, data)), run.Get(_training) is { Length: > 0 } training ? Load(run, training) : null));

    public override IReadOnlyList<IReadOnlyList<Score>> CrossValidate(Invocation run, string[] data, int folds, ProgressBar progress)
    {
        var results = new CrossValidationResults<IMetrics>(Load(run, data), Recipe(Options(run, progress)), folds, run.Get(_byWork) ? ColumnNames.Work : null, (scored, training) =>
        {
            progress.Value++;
            return Measure(scored, training);
        });
        return [.. results.Folds.Select(fold => ToScores(fold.Metrics))];
    }

    protected abstract IReadOnlyList<LabelledText> Read(TextInput input);

    protected abstract IEstimator<ITransformer> Recipe(RecipeOptions options);

    protected abstract ITransformer LoadModel(Invocation run);

    protected abstract IMetrics Measure(IDataView scored, IDataView? training);

    private static T[] ReadEach<T>(Invocation run, string[]? paths, Func<TextInput, T> read) => Array.ConvertAll(paths ?? [], path =>
    {
        using var input = run.Open(path);
        return read(input);
    });

    private IDataView Load(Invocation run, string[] paths) => Ml.Data.LoadLabelledText(ReadEach(run, paths, Read).SelectMany(sentences => sentences));

    private RecipeOptions Options(Invocation run, ProgressBar progress)
    {
        var corpus = run.Get(_corpus) ?? [];
        Array.ForEach(corpus, run.ProtectFromOutput);
        return new RecipeOptions
        {
            Corpus = corpus.Length == 0
                ? null
                : new TextCorpus(corpus.SelectMany(path => Passages.Read(path, new ReadingOptions { Encoding = run.Encoding })).Select(passage => passage.Text)),
            Dictionaries = ReadEach(run, run.Get(_dictionaries), WordList.Read),
            NumberOfThreads = run.Threads,
            Progress = new IterationLabel(progress, progress.Description),
        };
    }

    private sealed class IterationLabel(ProgressBar bar, string activity) : IProgress<CrfProgress>
    {
        public void Report(CrfProgress value) => bar.Description = $"{activity}, iteration {value.Iteration}";
    }
}

internal sealed class ExtractTask : SpanTask
{
    public override string Name => "extract";

    public override string Description => "Find transliterations. The data has [ ] round each one.";

    public override string ExampleData => "datasets/extraction.tsv";

    protected override IReadOnlyList<LabelledText> Read(TextInput input) => LabelledText.ReadMarked(input) is var sentences && sentences.Any(sentence => sentence.Ranges.Count > 0)
        ? sentences
        : throw new InputException(input.Name, null, "no transliteration is marked with [ ]");

    protected override IEstimator<ITransformer> Recipe(RecipeOptions options) => ExtractionRecipes.Best(Ml, options);

    protected override ITransformer LoadModel(Invocation run) => (run.LoadModel(model => new TransliterationExtractor(model)) ?? Pretrained.Extractor()).Model;

    protected override IMetrics Measure(IDataView scored, IDataView? training) => Ml.SequenceTagging().Evaluate(scored, training);
}

internal sealed class SegmentTask : SpanTask
{
    public override string Name => "segment";

    public override string Description => "Cut text into words. The data has spaces or slashes between them, or is word/POS or CoNLL-U.";

    public override string ExampleData => "datasets/segmentation.tsv";

    protected override IReadOnlyList<LabelledText> Read(TextInput input) => LabelledText.ReadSegmented(input);

    protected override IEstimator<ITransformer> Recipe(RecipeOptions options) => SegmentationRecipes.Best(Ml, Pretrained.Extractor().Model, options);

    protected override ITransformer LoadModel(Invocation run) => (run.LoadModel(model => new Segmenter(model)) ?? Pretrained.Segmenter()).Model;

    protected override IMetrics Measure(IDataView scored, IDataView? training) => Ml.SequenceTagging().EvaluateSegmentation(scored, training);
}
