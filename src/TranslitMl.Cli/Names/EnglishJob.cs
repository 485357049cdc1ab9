using System.CommandLine;
using Microsoft.ML;
using TranslitMl.Cli.Frame;
using TranslitMl.Models;
using TranslitMl.Names;
using TranslitMl.Phonology;

namespace TranslitMl.Cli.Names;

/// <summary><c>to-english</c>, as a command and as a task.</summary>
internal sealed class EnglishJob : NameJob
{
    private readonly ChoiceOption _romanization =
        SharedOptions.Choice("--romanization", "How stm, eda and weda spell Chinese.", "wade-giles", "pinyin");

    public override NameDirection Direction => NameDirection.ToEnglish;

    public override string Name => "to-english";

    public override string Description => "Find the English names behind Chinese ones.";

    public override string ExampleNames => "史密斯 瑪麗·泰勒";

    public override string ExampleData => "datasets/names.tsv";

    public override ChoiceOption Recipe { get; } = SharedOptions.Choice(
        "--recipe",
        "Our best model, a CRF that generates, or a model of the back-transliteration paper, which only ranks.",
        ["best", "crf", "stm", "stm-prior", "eda", "weda"]);

    public override IEnumerable<Option> TrainingOptions => [_romanization];

    public override Func<string, NameConversion> CreateConverter(Invocation run, NameRequest request)
    {
        var converter = LoadWithGlossaries(run, request);
        return name => converter.Convert(name, request.WithAlignments);
    }

    public override IEstimator<ITransformer> CreateTrainer(
        Invocation run, MLContext ml, List<string>? candidates, NameTrainingOptions options)
    {
        var trainers = ml.Names().Trainers;
        var romanization = run.Choice(_romanization) == "pinyin" ? Romanization.Pinyin : Romanization.WadeGiles;
        return run.Choice(Recipe) switch
        {
            "crf" => trainers.Crf(NameCrfConfiguration.ChineseToEnglish, options),
            "stm" => trainers.StatisticalModel(candidates, romanization, options),
            "stm-prior" => trainers.NoisyChannel(candidates, romanization, options),
            "eda" => trainers.EditDistance(candidates, weighted: false, romanization),
            "weda" => trainers.EditDistance(candidates, weighted: true, romanization),
            _ => trainers.Transliterator(Direction, candidates, options),
        };
    }

    protected override NameConverter LoadShippedModel(int top, List<string>? candidates) =>
        Pretrained.ToEnglish(top, candidates);
}
