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
    private const double DefaultEta = 1e-4;
    private const int DefaultIterations = 100_000;
    private const int MostThreads = 1024;

    // Enough to come within 0.001 of L-BFGS's F on CoNLL-2000.
    private const int QuickEpochs = 5;

    // The penalty is 1/C in single precision, where both it and C must be finite.
    private const double LargestNumber = 1e30;

    private readonly Argument<string[]> _files = new("TEMPLATE TRAIN MODEL")
    {
        Description = "The templates, the labelled data, and the zip to write.",
    };

    private readonly Option<string> _cost = new("--cost", "-c")
    {
        Description = "Higher values fit the data more closely. [default: 1]",
        HelpName = "C",
    };

    private readonly Option<string> _eta = new("--eta", "-e")
    {
        Description = "Stop when five iterations lower the objective by less than this fraction. [default: 0.0001]",
        HelpName = "E",
    };

    private readonly Option<string> _algorithm = new("--algorithm", "-a")
    {
        Description = "L-BFGS with either penalty, or SGD: a few quick stochastic epochs alone. [default: CRF-L2]",
        HelpName = "CRF-L2|CRF-L1|SGD",
    };

    private readonly Option<int> _epochs = SharedOptions.Integer(
        "--epochs", $"Stochastic epochs, before L-BFGS or alone; with SGD, 0 means {QuickEpochs}.", 0, minimum: 0);

    private readonly Option<bool> _textModel = new("--textmodel", "-t")
    {
        Description = "Also write CRF++'s text model, as MODEL.txt.",
    };

    private readonly Option<bool> _convert = new("--convert", "-C")
    {
        Description = "Convert a CRF++ text model to a zip: give TEXTMODEL MODEL.",
    };

    private readonly Option<int> _frequency = CrfFlags.Integer("--freq", "-f", "Drop features seen fewer times.", 1);

    private readonly Option<int> _iterations =
        CrfFlags.Integer("--maxiter", "-m", "The most iterations.", DefaultIterations);

    private readonly Option<int> _threads =
        CrfFlags.Integer("--thread", "-p", "The number of threads; 0 is every core.", 0, MostThreads);

    public static ToolCommand Create()
    {
        var learn = new CrfLearnCommand();
        string[] examples = ["translit crf learn -c 4 datasets/crf/template datasets/crf/train.data model.zip"];
        var command = new ToolCommand("learn", "Train a CRF, as crf_learn does.", examples, learn.Run)
        {
            learn._files, learn._cost, learn._frequency, learn._eta, learn._iterations, learn._algorithm,
            learn._epochs, learn._threads, learn._textModel, learn._convert,
            SharedOptions.Threads(), SharedOptions.Encoding(),

            // Only MIRA uses it, but scripts pass it with any algorithm.
            new Option<int>("--shrinking-size", "-H") { Hidden = true },
        };
        return CrfFlags.Complete(command, "-v");
    }

    private static double ReadNumber(Invocation run, Option<string> option, double defaultValue, bool allowsZero)
    {
        if (run.Get(option) is not { } given)
        {
            return defaultValue;
        }

        if (!double.TryParse(given, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            || !(value is > 1 / LargestNumber and < LargestNumber || (allowsZero && value == 0)))
        {
            var range = allowsZero ? "of at least 0" : "above 0";
            throw new UsageException($"{option.Name} takes a number {range}, not '{given}'");
        }

        return value;
    }

    private static CrfModel Learn(Invocation run, string templateFile, string dataFile, CrfTrainingOptions options)
    {
        using var templates = run.Open(templateFile);
        using var data = run.Open(dataFile);
        var set = ColumnFile.ReadTrainingSet(data, templates.ReadToEnd(), templateFile);
        var log = new TrainingLog(run, set, options);
        return CrfLearner.Learn(set, options with { Progress = log }, sharesEqualKeys: true);
    }

    private void Run(Invocation run)
    {
        var files = run.Get(_files) ?? [];
        var converts = run.Get(_convert);
        string[] expected = converts ? ["TEXTMODEL", "MODEL"] : ["TEMPLATE", "TRAIN", "MODEL"];
        if (files.Length != expected.Length)
        {
            var given = string.Join(' ', files);
            throw new UsageException($"crf learn takes {string.Join(' ', expected)}, but got '{given}'");
        }

        var zipPath = files[^1];
        var textPath = run.Get(_textModel) ? zipPath + ".txt" : null;
        var outputs = new[] { zipPath, textPath }.OfType<string>().Select(Path.GetFullPath);
        if (files[..^1].Select(Path.GetFullPath).Intersect(outputs).Any())
        {
            throw new UsageException($"the model '{zipPath}' would overwrite an input");
        }

        // The file is opened first, so that a path that cannot be written costs no training.
        var options = ReadOptions(run);
        SafeFile.Write(zipPath, zip =>
        {
            var model = converts ? CrfFiles.Load(files[0], run.Encoding) : Learn(run, files[0], files[1], options);
            CrfFiles.Save(model, zip);
            if (textPath is not null)
            {
                SafeFile.Write(textPath, text => CrfFiles.SaveText(model, text));
            }
        });
    }

    private CrfTrainingOptions ReadOptions(Invocation run)
    {
        var penalty = (float)(1 / ReadNumber(run, _cost, 1, allowsZero: false));
        var algorithm = run.Get(_algorithm)?.ToUpperInvariant() ?? "CRF";
        if (algorithm == "MIRA")
        {
            throw new UsageException("MIRA is not supported; use -a SGD, -a CRF-L2 or -a CRF-L1");
        }

        if (algorithm is not ("CRF" or "CRF-L2" or "CRF-L1" or "SGD"))
        {
            throw new UsageException($"--algorithm takes CRF-L2, CRF-L1 or SGD, not '{run.Get(_algorithm)}'");
        }

        var isL1 = algorithm == "CRF-L1";
        var isQuick = algorithm == "SGD";
        var epochs = run.Get(_epochs);
        return new CrfTrainingOptions
        {
            L1Regularization = isL1 ? penalty : 0,
            L2Regularization = isL1 ? 0 : penalty,
            MinimumFeatureCount = run.Get(_frequency),
            OptimizationTolerance = ReadNumber(run, _eta, DefaultEta, allowsZero: true),
            NumberOfStochasticEpochs = isQuick && epochs == 0 ? QuickEpochs : epochs,
            MaximumNumberOfIterations = isQuick ? 0 : run.Get(_iterations),
            NumberOfThreads = run.Get(_threads) is > 0 and var threads ? threads : run.Threads,
        };
    }
}
