using System.CommandLine;
using TranslitMl.Cli.Frame;
using TranslitMl.Crf;
using TranslitMl.Crf.CrfPlusPlus;

namespace TranslitMl.Cli.Crf;

/// <summary><c>translit crf test</c>, as <c>crf_test</c>.</summary>
internal sealed class CrfTestCommand
{
    private const float LargestFactor = 1e6f;

    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "The data to tag. [default: standard input]",
    };

    private readonly Option<string> _model = new("--model", "-m")
    {
        Description = "Our zip, or a CRF++ text model.",
        HelpName = "MODEL",
        Required = true,
    };

    private readonly Option<int> _verbosity = CrfFlags.Integer(
        "--verbose", "-v", "1 adds the probabilities of the path and its tags; 2 those of every label.", 0);

    private readonly Option<int> _paths = CrfFlags.Integer("--nbest", "-n", "List this many paths, best first.", 0);

    private readonly Option<float?> _factor = new("--cost-factor", "-c")
    {
        Description = "Multiply every weight by this. [default: 1]",
        HelpName = "C",
    };

    public static ToolCommand Create()
    {
        var test = new CrfTestCommand();
        string[] examples = ["translit crf test -v1 -m model.zip datasets/crf/train.data"];
        return CrfFlags.Complete(new ToolCommand("test", "Tag data with a CRF, as crf_test does.", examples, test.Run)
        {
            test._files, test._model, test._verbosity, test._paths, test._factor,
            SharedOptions.Output(), SharedOptions.Threads(), SharedOptions.Encoding(),
        });
    }

    private static CrfModel Scale(CrfModel model, float? factor)
    {
        if (factor is null)
        {
            return model;
        }

        if (factor is not (> 0 and < LargestFactor))
        {
            throw new UsageException("--cost-factor takes a number above 0 and under a million");
        }

        return new CrfModel(model.Structure, Array.ConvertAll(model.Values, weight => weight * factor.Value));
    }

    private void Run(Invocation run)
    {
        var modelPath = run.ModelPath!;
        run.ProtectFromOutput(modelPath);
        var model = CrfFiles.Load(modelPath, run.Encoding, out var legacyEncoding);
        var scaled = Scale(model, run.Get(_factor));
        run.WriteBytes(output =>
        {
            var tagger = new ColumnFileTagger(scaled, run.Get(_verbosity), run.Get(_paths), output);
            foreach (var path in run.Get(_files) is { Length: > 0 } given ? given : [Invocation.StandardStream])
            {
                using var input = run.OpenFlowing(path);

                // CRF++ compares bytes, so data for its model is in the model's encoding.
                input.LegacyEncoding = legacyEncoding;
                tagger.Tag(input);
            }
        });
    }
}
