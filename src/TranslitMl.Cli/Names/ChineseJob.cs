using System.CommandLine;
using System.Globalization;
using Microsoft.ML;
using TranslitMl.Cli.Frame;
using TranslitMl.Models;
using TranslitMl.Names;

namespace TranslitMl.Cli.Names;

/// <summary><c>to-chinese</c>, as a command and as a task.</summary>
internal sealed class ChineseJob : NameJob
{
    private readonly ChoiceOption _script = SharedOptions.Choice(
        "--script", "The characters, and with them the mainland's or Taiwan's forms.", "simplified", "traditional");

    public override NameDirection Direction => NameDirection.ToChinese;

    public override string Name => "to-chinese";

    public override string Description => "Write names in Chinese characters.";

    public override string ExampleNames => "Shakespeare Abercrombie \"Mary O'Neil-Smith\"";

    public override string ExampleData => "datasets/names.tsv";

    public override ChoiceOption Recipe { get; } = SharedOptions.Choice(
        "--recipe",
        "Our best model, the same without its networks, or a CRF run of Jiang, Kuo and Hsu (2011).",
        ["best", "n-grams", "run1", "run2", "run3", "run4", "run5", "run6"]);

    public override IEnumerable<Option> ConversionOptions => [_script];

    public override Func<string, NameConversion> CreateConverter(Invocation run, NameRequest request)
    {
        var isTraditional = run.Choice(_script) == "traditional";
        var converter = LoadWithGlossaries(run, request);
        if (isTraditional)
        {
            converter = converter.WithScript(ChineseScript.Traditional);
        }

        return name => converter.Convert(name, request.WithAlignments);
    }

    public override IEstimator<ITransformer> CreateTrainer(
        Invocation run, MLContext ml, List<string>? candidates, NameTrainingOptions options)
    {
        var trainers = ml.Names().Trainers;
        return run.Choice(Recipe) switch
        {
            "best" => trainers.Transliterator(Direction, options: options),
            "n-grams" => trainers.JointNGrams(options),
            var paperRun => trainers.Crf(NameCrfConfiguration.PaperRun(NumberOf(paperRun)), options),
        };

        static int NumberOf(string paperRun) => int.Parse(paperRun["run".Length..], CultureInfo.InvariantCulture);
    }

    protected override NameConverter LoadShippedModel(int top, List<string>? candidates) => Pretrained.ToChinese(top);
}
