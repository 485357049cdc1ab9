using Microsoft.ML;
using TranslitMl.Cli.Frame;
using TranslitMl.Models;
using TranslitMl.Names;

namespace TranslitMl.Cli.Names;

/// <summary><c>to-indic</c>, as a command and as a task.</summary>
internal sealed class IndicJob : NameJob
{
    public override NameDirection Direction => NameDirection.ToIndic;

    public override string Name => "to-indic";

    public override string Description => "Find the Sanskrit or Pali words behind Buddhist transliterations.";

    public override string ExampleNames => "摩竭陀 舍利弗";

    public override string ExampleData => "datasets/origins.tsv";

    public override ChoiceOption Recipe { get; } =
        SharedOptions.Choice("--recipe", "Our best model, or a CRF that generates.", "best", "crf");

    public override IEstimator<ITransformer> CreateTrainer(
        Invocation run, MLContext ml, List<string>? candidates, NameTrainingOptions options) =>
        run.Choice(Recipe) == "crf"
            ? ml.Names().Trainers.Crf(NameCrfConfiguration.ChineseToEnglish, options)
            : ml.Names().Trainers.Transliterator(Direction, candidates, options);

    protected override NameConverter LoadShippedModel(int top, List<string>? candidates) =>
        Pretrained.ToIndic(top, candidates);
}
