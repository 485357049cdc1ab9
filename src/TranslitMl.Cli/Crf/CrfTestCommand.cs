using System.CommandLine;
using TranslitMl.Cli.Frame;
using TranslitMl.Crf;
using TranslitMl.Crf.CrfPlusPlus;

namespace TranslitMl.Cli.Crf;

/// <summary><c>translit crf test</c>, as <c>crf_test</c>.</summary>
internal static class CrfTestCommand
{
    public static ToolCommand Create()
    {
        var files = new Argument<string[]>("FILE") { Description = "The data to tag. [default: standard input]" };
        var model = new Option<string>("--model", "-m") { Description = "Our zip, or a CRF++ text model.", HelpName = "MODEL", Required = true };
        var verbosity = SharedOptions.Integer("--verbose", "1 adds the probabilities of the path and its tags; 2 those of every label.", 0, minimum: 0);
        var paths = SharedOptions.Integer("--nbest", "List this many paths, best first.", 0, minimum: 0);
        var factor = new Option<float?>("--cost-factor", "-c") { Description = "Multiply every weight by this. [default: 1]", HelpName = "C" };
        verbosity.Aliases.Add("-v");
        paths.Aliases.Add("-n");
        return new ToolCommand("test", "Tag data with a CRF, as crf_test does.", ["translit crf test -v1 -m model.zip datasets/crf/train.data"], run =>
        {
            run.ProtectFromOutput(run.ModelPath!);
            var tagger = new ColumnFileTagger(Scale(CrfFiles.Load(run.ModelPath!), run.Get(factor)), run.Get(verbosity), run.Get(paths));
            run.WriteText(output =>
            {
                foreach (var path in run.Get(files) is { Length: > 0 } given ? given : [Invocation.StandardStream])
                {
                    using var input = run.Open(path);
                    tagger.Tag(input, output);
                }
            });
        })
        { files, model, verbosity, paths, factor, SharedOptions.Output(), SharedOptions.Threads(), SharedOptions.Encoding() };
    }

    private static CrfModel Scale(CrfModel model, float? factor) => factor switch
    {
        null => model,
        > 0 and < 1e6f => new CrfModel(model.Structure, Array.ConvertAll(model.Values, weight => weight * factor.Value)),
        _ => throw new UsageException("--cost-factor takes a number above 0 and under a million"),
    };
}
