using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using Microsoft.ML;
using TranslitMl.Corpus;
using TranslitMl.Formats;
using TranslitMl.Mantras;
using TranslitMl.Recipes;
using TranslitMl.Recipes.SelfTraining;

namespace TranslitMl.Datasets;

/// <summary>
/// What the shipped extractor learns from, with the labels of the dev and test files' works left out.
/// </summary>
/// <example>
/// <code>
/// var sources = new ExtractorData(Corpora.Open("extraction", "more-labels"));
/// var model = ExtractionRecipes.Best(ml).Fit(ml.Data.LoadLabelledText(sources.Labels()));
/// </code>
/// </example>
public sealed partial class ExtractorData
{
    private static readonly string[] HeldOutFiles =
        ["canon-dev", "wider-dev", "footnotes-test", "lotus-test", "samyukta-test"];

    private readonly Corpora _data;
    private readonly HashSet<string> _heldOutWorks;

    /// <summary>Reads which works are held out, from the set <c>extraction</c>.</summary>
    public ExtractorData(Corpora data)
    {
        ArgumentNullException.ThrowIfNull(data);
        _data = data;
        _heldOutWorks = [.. HeldOutFiles.SelectMany(data.ExtractionSentences).Select(row => WholeWork(row.Work))];
    }

    /// <summary>
    /// The terms and non-terms of a folder such as <c>datasets/glossary</c>, each with its right marks. Its
    /// <c>other-languages.tsv</c> and <c>rare/corrections.tsv</c> are read too, if it has them.
    /// </summary>
    public static IReadOnlyList<LabelledText> ReadGlossary(string folder)
    {
        var terms = Rows(File.ReadLines(Path.Join(folder, "terms.tsv")))
            .Concat(RowsIfAny(Path.Join(folder, "other-languages.tsv")))
            .Select(row => $"[{row[0]}]")
            .Distinct();
        var others = Rows(File.ReadLines(Path.Join(folder, "non-terms.tsv")))
            .Select(row => row[2].Length > 0 ? row[2] : row[0]);
        var rare = ReadCorrections(Path.Join(folder, "rare", "corrections.tsv"));
        return [.. terms.Concat(others).Concat(rare).Select(marked => MarkedText.Parse(marked, withMantras: false))];
    }

    /// <summary>
    /// All the training labels, which need the set <c>more-labels</c>. The Samyuktagama is the one work that is both
    /// trained and tested on, in different fascicles, as in Wang et al. (2014).
    /// </summary>
    public IReadOnlyList<LabelledText> Labels() =>
    [
        .. _data.ExtractionSentences("samyukta-train"),
        .. Corpora.MoreLabels.Prepend("canon-train")
            .SelectMany(_data.ExtractionSentences)
            .Where(row => !IsHeldOut(row.Work)),
    ];

    /// <summary>The unlabelled text of every collection, from the set <c>cbeta</c>.</summary>
    public TextCorpus Collections() => new(_data.Collections().Select(block => block.Text));

    /// <summary>
    /// CBETA's dharani markup, and the words that its editors give. It needs <c>cbeta</c> and <c>origins</c>.
    /// </summary>
    public MantraOptions Mantras()
    {
        var works = _data.Collections().Where(block => !IsHeldOut(block.Work))
            .GroupBy(block => block.Work, block => (block.Kind, block.Text));
        return new()
        {
            Passages = [.. DharaniMarkup.Passages(works)],
            Words = [.. FootnoteWords().Concat(WordsOfSiddham()).Where(phrase => !IsHeldOut(phrase.Work))],
        };
    }

    /// <summary>
    /// Trains <see cref="ExtractionRecipes.Best"/> on all of this and on the set <c>dictionaries</c>. The corpus is
    /// read once for two models: one to use, and one to measure, since a glossary may hold the test files' terms.
    /// </summary>
    public (ITransformer WithGlossary, ITransformer WithoutGlossary) Train(
        MLContext ml, IReadOnlyList<LabelledText> glossary)
    {
        ArgumentNullException.ThrowIfNull(ml);
        ArgumentNullException.ThrowIfNull(glossary);
        var options = new RecipeOptions
        {
            Corpus = Collections(),
            Dictionaries = _data.ExtractionDictionaries(),
            Glossary = glossary,
            Mantras = Mantras(),
        };
        var labels = ml.Data.LoadLabelledText(Labels());
        return SelfTrainingEstimator.FitWithAndWithoutGlossary(ml, options, options.Corpus, labels);
    }

    /// <summary>Phrases of the held-out works' mantras, cut into the words of the Taisho editors' footnotes.</summary>
    public IReadOnlyList<LabelledText> HeldOutMantraWords() =>
        [.. FootnoteWords().Where(phrase => IsHeldOut(phrase.Work))];

    private static IEnumerable<string[]> Rows(IEnumerable<string> lines) =>
        lines.Skip(1).Select(line => line.Split('\t'));

    private static IEnumerable<string[]> RowsIfAny(string path) => File.Exists(path) ? Rows(File.ReadLines(path)) : [];

    /// <summary>Each wrong string, and then the terms that stand in its place, marked.</summary>
    private static IEnumerable<string> ReadCorrections(string path) =>
        RowsIfAny(path).SelectMany(row =>
            row[1].Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(term => $"[{term}]").Prepend(row[0]));

    /// <summary>T0893a and T0893b are versions of one work.</summary>
    private static string WholeWork(string work) => VersionLetter().Replace(work, "");

    [GeneratedRegex("(?<=[0-9])[A-Za-z]$")]
    private static partial Regex VersionLetter();

    private bool IsHeldOut(string work) => _heldOutWorks.Contains(WholeWork(work));

    private IEnumerable<(string Work, string Chinese, string Syllables)> Phrases(string kind) =>
        Rows(File.ReadLines(_data.PathOf("origins/mantras.tsv")))
            .Where(row => row[4] == kind)
            .Select(row => (row[0], row[2], row[5]));

    private IEnumerable<LabelledText> FootnoteWords() => Phrases("footnote").Select(phrase =>
    {
        var words = phrase.Chinese.Split(' ');
        List<Range> ranges = [];
        var start = 0;
        foreach (var word in words)
        {
            ranges.Add(start..(start + word.Length));
            start += word.Length;
        }

        return new LabelledText(phrase.Work, string.Concat(words), ranges);
    });

    private IEnumerable<LabelledText> WordsOfSiddham()
    {
        var path = _data.PathOf("origins/lexicon/sanskrit-counts.tsv.gz");
        using var reader = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        var rows = Rows(reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries));
        var words = new SiddhamWords(rows.Select(row => (row[0], long.Parse(row[1], CultureInfo.InvariantCulture))));
        return Phrases("siddham").Select(phrase => words.Label(phrase.Work, phrase.Syllables));
    }
}
