using System.CommandLine;
using Microsoft.ML;
using TranslitMl.Cli.Frame;
using TranslitMl.Crf;
using TranslitMl.Evaluation;
using TranslitMl.Interop;
using TranslitMl.Storage;
using TranslitMl.Trainers;
using static System.FormattableString;

namespace TranslitMl.Cli.Crf;

/// <summary><c>translit inspect</c>: a model's steps, labels, sizes and heaviest features.</summary>
internal static class InspectCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("ZIP")
        {
            Description = "A model zip, a CRF++ text model, or a shipped model's name, such as extractor or segmenter."
        };
        var top = SharedOptions.Integer("--top", "How many of each CRF's heaviest weights to list.", 20, minimum: 0);
        return new ToolCommand(
            "inspect",
            "Show a model's steps, labels, sizes and heaviest features.",
            ["translit inspect extractor --top 10"],
            run =>
            {
                run.ProtectFromOutput(run.Get(file)!);
                var steps = ModelFile.Steps(Load(run.Get(file)!)).ToList();
                run.WriteText(output =>
                {
                    output.Write("step\tname\tbytes\treads\tadds\n");
                    steps.Index().ToList().ForEach(step =>
                        output.Write(Invariant($"{step.Index + 1}\t{Describe(step.Item)}\n")));
                    foreach (var (index, step) in steps.Index().Where(step => step.Item is CrfTransformer))
                    {
                        WriteCrf(output, index + 1, ((CrfTransformer)step).Model, steps, run.Get(top));
                    }
                });
            })
        { file, top, SharedOptions.Output() };
    }

    private static ITransformer Load(string path)
    {
        var ml = new MLContext();
        if (!File.Exists(path) && typeof(Models.Pretrained).Assembly.GetManifestResourceInfo($"{path}.zip") is not null)
        {
            using var zip = Models.Pretrained.OpenZip(path);
            return ModelFile.Load(ml, zip, path);
        }

        return CrfFiles.IsZip(path)
            ? ModelFile.Load(ml, path)
            : new CrfTransformer(ml, CrfFiles.Load(path), new CrfColumns());
    }

    private static string Describe(ITransformer step)
    {
        if (step is not ColumnTransformer ours)
        {
            return $"{step.GetType().Name}\t\t\t";
        }

        var state = new ModelWriter();
        ours.Save(state);
        var (reads, adds) =
            (ours.Plan.Inputs.Select(column => column.Name), ours.Plan.Outputs.Select(column => column.Name));
        return Invariant(
            $"{StepFormat.NameOf(step.GetType())}\t{state.Written.Length}\t{string.Join(' ', reads)}\t{string.Join(' ', adds)}");
    }

    private static void WriteCrf(TextWriter output, int number, CrfModel model, List<ITransformer> steps, int top)
    {
        output.Write(
            Invariant(
                $"\nStep {number}: {model.Labels.Count} labels, scheme {model.Scheme}, {model.Templates.Items.Length} templates, "));
        output.Write(
            Invariant(
                $"{model.FeatureCount} features, {model.WeightCount} weights\nlabels\t{string.Join(' ', model.Labels)}\nweight\tlabel\tfeature\n"));

        foreach (var weight in CrfInspection.Weights(model, steps).Take(top))
        {
            var label = weight.PreviousLabel is null ? weight.Label : $"{weight.PreviousLabel}>{weight.Label}";
            output.Write(
                Invariant(
                    $"{weight.Value:F4}\t{label}\t{(weight.ColumnNames.Count > 0 ? weight.Feature : weight.Template)}\n"));
        }
    }
}
