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
            Description = "A model zip, a CRF++ text model, or a shipped model's name, such as extractor or segmenter.",
        };
        var top = SharedOptions.Integer(
            "--top", "How many of each CRF's heaviest weights to list.", defaultValue: 20, minimum: 0);
        return new ToolCommand(
            "inspect",
            "Show a model's steps, labels, sizes and heaviest features.",
            ["translit inspect extractor --top 10"],
            run => Inspect(run, run.Get(file)!, run.Get(top)))
        { file, top, SharedOptions.Output() };
    }

    private static void Inspect(Invocation run, string path, int top)
    {
        run.ProtectFromOutput(path);
        var steps = ModelFile.Steps(Load(path)).ToList();
        run.WriteText(output =>
        {
            output.WriteLine("step\tname\tbytes\treads\tadds");
            foreach (var (index, step) in steps.Index())
            {
                output.WriteLine(Invariant($"{index + 1}\t{Describe(step)}"));
            }

            foreach (var (index, step) in steps.Index())
            {
                if (step is CrfTransformer crf)
                {
                    WriteSizes(output, index + 1, crf.Model);
                    WriteWeights(output, CrfInspection.Weights(crf.Model, steps).Take(top));
                }
            }
        });
    }

    private static ITransformer Load(string path)
    {
        var ml = new MLContext();
        if (!File.Exists(path) && IsShipped(path))
        {
            using var zip = Models.Pretrained.OpenZip(path);
            return ModelFile.Load(ml, zip, path);
        }

        return CrfFiles.IsZip(path)
            ? ModelFile.Load(ml, path)
            : new CrfTransformer(ml, CrfFiles.Load(path), new CrfColumns());
    }

    private static bool IsShipped(string name) =>
        typeof(Models.Pretrained).Assembly.GetManifestResourceInfo($"{name}.zip") is not null;

    /// <summary>A step's cells of the table. Of one that is not ours, only the name is known.</summary>
    private static string Describe(ITransformer step)
    {
        if (step is not ColumnTransformer ours)
        {
            return $"{step.GetType().Name}\t\t\t";
        }

        var state = new ModelWriter();
        ours.Save(state);
        var reads = string.Join(' ', ours.Plan.Inputs.Select(column => column.Name));
        var adds = string.Join(' ', ours.Plan.Outputs.Select(column => column.Name));
        return Invariant($"{StepFormat.NameOf(step.GetType())}\t{state.Written.Length}\t{reads}\t{adds}");
    }

    private static void WriteSizes(TextWriter output, int stepNumber, CrfModel model)
    {
        output.WriteLine();
        output.Write(Invariant($"Step {stepNumber}: {model.Labels.Count} labels, scheme {model.Scheme}, "));
        output.Write(Invariant($"{model.Templates.Items.Length} templates, "));
        output.WriteLine(Invariant($"{model.FeatureCount} features, {model.WeightCount} weights"));
        output.WriteLine($"labels\t{string.Join(' ', model.Labels)}");
    }

    private static void WriteWeights(TextWriter output, IEnumerable<FeatureWeight> weights)
    {
        output.WriteLine("weight\tlabel\tfeature");
        foreach (var weight in weights)
        {
            var label = weight.PreviousLabel is null ? weight.Label : $"{weight.PreviousLabel}>{weight.Label}";
            var feature = weight.ColumnNames.Count > 0 ? weight.Feature : weight.Template;
            output.WriteLine(Invariant($"{weight.Value:F4}\t{label}\t{feature}"));
        }
    }
}
