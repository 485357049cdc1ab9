using System.CommandLine;
using System.Globalization;
using TranslitMl.Cli.Frame;
using TranslitMl.Formats;
using TranslitMl.Models;

namespace TranslitMl.Cli.Extraction;

/// <summary>The flags that say what is extracted, which mean the same in every command.</summary>
internal sealed class ExtractorOptions
{
    private readonly Option<string> _minConfidence = new("--min-confidence")
    {
        Description = "Give every term at least this probable: lower finds more, higher errs less.",
        HelpName = "P",
    };

    private readonly ChoiceOption _mantras = SharedOptions.Choice(
        "--mantras", "Leave mantras out, or list each as one run, or list their words.", "skip", "runs", "words");

    private readonly Option<string> _include = new("--include")
    {
        Description = "A list of terms that are always marked.",
        HelpName = "FILE",
    };

    private readonly Option<string> _exclude = new("--exclude")
    {
        Description = "A list of strings that are never marked.",
        HelpName = "FILE",
    };

    /// <summary>With <c>--model</c>.</summary>
    public IEnumerable<Option> All => [_minConfidence, _mantras, _include, _exclude, SharedOptions.Model()];

    public MantraHandling Mantras(Invocation run) => Enum.Parse<MantraHandling>(run.Choice(_mantras), ignoreCase: true);

    public TransliterationExtractor Read(Invocation run)
    {
        var threshold = ParseProbability(run.Get(_minConfidence));
        var options = new ExtractionOptions { Mantras = Mantras(run) };
        var extractor = run.LoadModel(model => new TransliterationExtractor(model, threshold).With(options))
            ?? Pretrained.Extractor(threshold);
        if (!extractor.FindsMantras && run.Get(_mantras) is not null)
        {
            run.Warn("the model cannot find mantras, so it lists pieces of them as terms");
        }

        options = options with { Include = ReadList(run, _include), Exclude = ReadList(run, _exclude) };
        return options is { Mantras: MantraHandling.Skip, Include.Count: 0, Exclude.Count: 0 }
            ? extractor
            : extractor.With(options);
    }

    private static IReadOnlyList<string> ReadList(Invocation run, Option<string> option)
    {
        using var input = run.Get(option) is { } path ? run.Open(path) : null;
        return input is null ? [] : WordList.ReadChinese(input);
    }

    private static float? ParseProbability(string? text)
    {
        if (text is null)
        {
            return null;
        }

        if (!float.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            || value is not (>= 0 and <= 1))
        {
            throw new UsageException($"--min-confidence takes a number from 0 to 1, not '{text}'");
        }

        return value;
    }
}
