using System.CommandLine;
using System.Globalization;
using TranslitMl.Cli.Frame;
using TranslitMl.Crf;
using TranslitMl.Crf.CrfPlusPlus;
using TranslitMl.Crf.Training;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Crf;

/// <summary><c>translit crf learn</c>, as <c>crf_learn</c>.</summary>
internal sealed class CrfLearnCommand
{
    private readonly Argument<string[]> _files = new("TEMPLATE TRAIN MODEL") { Description = "The templates, the labelled data, and the zip to write." };
    private readonly Option<string> _cost = new("--cost", "-c") { Description = "Higher values fit the data more closely. [default: 1]", HelpName = "C" };
    private readonly Option<string> _eta = new("--eta", "-e") { Description = "Stop when five iterations lower the objective by less than this fraction. [default: 0.0001]", HelpName = "E" };
    private readonly Option<string> _algorithm = new("--algorithm", "-a") { Description = "The penalty. [default: CRF-L2]", HelpName = "CRF-L2|CRF-L1" };
    private readonly Option<int> _frequency = WithAlias("-f", SharedOptions.Integer("--freq", "Drop features seen fewer times.", 1, minimum: 0));
    private readonly Option<int> _iterations = WithAlias("-m", SharedOptions.Integer("--maxiter", "The most iterations.", 10_000, minimum: 0));
    private readonly Option<int> _threads = WithAlias("-p", SharedOptions.Integer("--thread", "The number of threads; 0 is every core.", 0, minimum: 0, maximum: 1024));
    private readonly Option<bool> _textModel = new("--textmodel", "-t") { Description = "Also write CRF++'s text model, as MODEL.txt." };
    private readonly Option<bool> _convert = new("--convert", "-C") { Description = "Convert a CRF++ text model to a zip: give TEXTMODEL MODEL." };
    private readonly Option<int> _shrinking = new("--shrinking-size", "-H") { Hidden = true };

    public static ToolCommand Create()
    {
        var learn = new CrfLearnCommand();
        return new ToolCommand("learn", "Train a CRF, as crf_learn does.", ["translit crf learn -c 4 datasets/crf/template datasets/crf/train.data model.zip"], learn.Run)
        {
            learn._files, learn._cost, learn._frequency, learn._eta, learn._iterations, learn._algorithm, learn._threads, learn._textModel, learn._convert,
            learn._shrinking, SharedOptions.Threads(), SharedOptions.Encoding(),
        };
    }

    private static Option<int> WithAlias(string alias, Option<int> option)
    {
        option.Aliases.Add(alias);
        return option;
    }

    private static double Positive(Invocation run, Option<string> option, double defaultValue) => run.Get(option) is not { } given ? defaultValue
        : double.TryParse(given, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value is > 1e-30 and < 1e30 ? value
        : throw new UsageException($"{option.Name} takes a number above 0, not '{given}'");

    private void Run(Invocation run)
    {
        var files = run.Get(_files) ?? [];
        if (files.Length != (run.Get(_convert) ? 2 : 3))
        {
            throw new UsageException($"crf learn takes {(run.Get(_convert) ? "TEXTMODEL MODEL" : "TEMPLATE TRAIN MODEL")}, but got '{string.Join(' ', files)}'");
        }

        if (files[..^1].Select(Path.GetFullPath).Intersect([Path.GetFullPath(files[^1]), run.Get(_textModel) ? Path.GetFullPath(files[^1] + ".txt") : ""]).Any())
        {
            throw new UsageException($"the model '{files[^1]}' would overwrite an input");
        }

        var options = Options(run);
        if (options.NumberOfThreads > 1)
        {
            Task.Run(Rehearse);
        }

        // The file is opened first, so that a path that cannot be written costs no training.
        SafeFile.Write(files[^1], zip => run.WriteText(log =>
        {
            var model = run.Get(_convert) ? CrfFiles.Load(files[0]) : Learn(run, files[0], files[1], options with { Progress = new Log(log) }, log);
            CrfFiles.Save(model, zip);
            if (run.Get(_textModel))
            {
                SafeFile.Write(files[^1] + ".txt", text => CrfFiles.SaveText(model, text));
            }
        }));
    }

    private CrfTrainingOptions Options(Invocation run)
    {
        var penalty = (float)(1 / Positive(run, _cost, 1));
        var isL1 = run.Get(_algorithm)?.ToUpperInvariant() switch
        {
            null or "CRF" or "CRF-L2" => false,
            "CRF-L1" => true,
            "MIRA" => throw new UsageException("MIRA is not supported; use -a CRF-L2 or -a CRF-L1"),
            _ => throw new UsageException($"--algorithm takes CRF-L2 or CRF-L1, not '{run.Get(_algorithm)}'"),
        };
        return new CrfTrainingOptions
        {
            L1Regularization = isL1 ? penalty : 0,
            L2Regularization = isL1 ? 0 : penalty,
            MinimumFeatureCount = run.Get(_frequency),
            OptimizationTolerance = Positive(run, _eta, 1e-4),
            MaximumNumberOfIterations = run.Get(_iterations),
            NumberOfThreads = run.Get(_threads) is > 0 and var threads ? threads : run.Threads,
        };
    }

    private static CrfModel Learn(Invocation run, string templateFile, string dataFile, CrfTrainingOptions options, TextWriter log)
    {
        using var templates = run.Open(templateFile);
        using var data = run.Open(dataFile);
        var set = ColumnFile.ReadTrainingSet(data, templates.ReadToEnd(), templateFile);
        log.Write($"Number of sentences: {set.SequenceCount}\nNumber of tokens:    {set.TokenCount}\nNumber of labels:    {set.LabelVocabulary.Tokens.Count}\n");
        return CrfLearner.Learn(set, options, sharesEqualKeys: true);
    }

    /// <summary>Reading the data takes one core. Another trains and saves a toy model meanwhile, so that the real run finds its code compiled.</summary>
    private static void Rehearse()
    {
        using var data = TextInput.FromString("a a B\na b I\nb a I\n");
        var set = ColumnFile.ReadTrainingSet(data, "U0:%x[0,0]\nU1:%x[0,1]\nU2:%x[0,0]/%x[1,0]\nB", "");
        CrfFiles.Save(CrfLearner.Learn(set, new CrfTrainingOptions { MaximumNumberOfIterations = 2, NumberOfThreads = 1 }, sharesEqualKeys: true), Stream.Null);
    }

    private sealed class Log(TextWriter log) : IProgress<CrfProgress>
    {
        public void Report(CrfProgress value)
        {
            log.Write(FormattableString.Invariant(
                $"iter={value.Iteration} terr={value.TokenErrorRate:F5} serr={value.SequenceErrorRate:F5} act={value.ActiveWeights} obj={value.Objective:F5} diff={value.RelativeChange:F5}\n"));
            log.Flush();
        }
    }
}
