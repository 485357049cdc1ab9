using Microsoft.ML;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Origins;
using TranslitMl.Models;
using TranslitMl.Names;

namespace TranslitMl.Cli.Names;

/// <summary><c>to-indic</c>, as a command and as a task.</summary>
internal sealed class IndicJob : NameJob
{
    public override NameDirection Direction => NameDirection.ToIndic;

    public override string Name => "to-indic";

    public override string Description =>
        "Find the Sanskrit or Pali words behind Buddhist transliterations, or the spellings of such a word.";

    public override string ExampleNames => "摩竭陀 舍利弗";

    public override string ExampleData => "datasets/origins.tsv";

    public override ChoiceOption Recipe { get; } =
        SharedOptions.Choice("--recipe", "Our best model, or a CRF that generates.", "best", "crf");

    public override Func<string, NameConversion> CreateConverter(Invocation run, NameRequest request)
    {
        if (Resolvers.Load(run, request.Glossary) is { } resolver)
        {
            return new IndicAnswers(resolver, request).Convert;
        }

        if (request.Glossary.Path is not null)
        {
            throw Resolvers.NeedsResolver("--glossary");
        }

        var convert = base.CreateConverter(run, request);
        Resolvers.NoteLackOfGlossary(run, request.Glossary);
        return convert;
    }

    public override IEstimator<ITransformer> CreateTrainer(
        Invocation run, MLContext ml, List<string>? candidates, NameTrainingOptions options) =>
        run.Choice(Recipe) == "crf"
            ? ml.Names().Trainers.Crf(NameCrfConfiguration.ChineseToEnglish, options)
            : ml.Names().Trainers.OriginalsWithStems(Pretrained.Origins(), candidates, options);

    public override IEnumerable<string> NoticesOfModel(Invocation run) => run.Choice(Recipe) == "crf"
        ? []
        : ["the model holds the shipped Indic stems, which are for non-commercial use; --recipe crf does without them"];

    protected override NameConverter LoadShippedModel(int top, List<string>? candidates) =>
        Pretrained.ToIndic(top, candidates);
}
