using Microsoft.ML;
using TranslitMl.Corpus;
using TranslitMl.Formats;
using TranslitMl.Names;
using TranslitMl.Phonology;

namespace TranslitMl.Datasets;

/// <summary>
/// Loads the corpora of the experiments. It looks in <c>$TRANSLIT_DATA</c> if that is set; otherwise in
/// <c>../shared/data</c> beside the checkout, then in the per-user folder. It never touches the network.
/// </summary>
/// <example>
/// <code>
/// var data = Corpora.OrSamples("extraction", "canon");
/// var options = new RecipeOptions { Corpus = data.Canon() };
/// var model = ExtractionRecipes.Supervised(ml, options).Fit(data.Extraction(ml, "canon-train"));
/// </code>
/// </example>
public sealed class Corpora
{
    private readonly string[] _folders;
    private readonly Lazy<TextCorpus> _canon;

    private Corpora(string[] folders, bool areSamples)
    {
        _folders = folders;
        AreSamples = areSamples;
        _canon = new(() => TextCorpus.Load(CanonFiles));
    }

    /// <summary>The small samples, under the corpora's file names. Scores on them mean nothing.</summary>
    public static Corpora Samples => new([SampleFolder.Path], areSamples: true);

    /// <summary>The files of the set <c>more-labels</c>, by the names that <see cref="Extraction"/> takes.</summary>
    public static IReadOnlyList<string> MoreLabels { get; } =
        [.. Building.LabelRecipes.Further.Select(recipe => Path.GetFileNameWithoutExtension(recipe.File))];

    /// <summary>Whether the samples stand in for the corpora.</summary>
    public bool AreSamples { get; }

    /// <summary>The canon's two files of text.</summary>
    public IReadOnlyList<string> CanonFiles => [PathOf("canon/translations.tsv.gz"), PathOf("canon/histories.tsv.gz")];

    /// <summary>The corpora in one folder.</summary>
    public static Corpora In(string folder) => new([Path.GetFullPath(folder)], areSamples: false);

    /// <summary>The corpora, or null if a file of these sets is absent.</summary>
    public static Corpora? Find(params IEnumerable<string> sets) => Absent(sets).Count == 0 ? Searched() : null;

    /// <summary>The corpora, which must hold these sets.</summary>
    /// <exception cref="InputException">A set is absent. The message gives the command that fetches it.</exception>
    public static Corpora Open(params IEnumerable<string> sets)
    {
        var absent = Absent(sets);
        if (absent.Count > 0)
        {
            throw new InputException($"This needs corpora that are not here. {HowToFetch(absent)}");
        }

        return Searched();
    }

    /// <summary>
    /// The corpora; or, if a set is absent, the samples, after a line on standard error that says so.
    /// </summary>
    public static Corpora OrSamples(params IEnumerable<string> sets)
    {
        var absent = Absent(sets);
        if (absent.Count == 0)
        {
            return Searched();
        }

        Console.Error.WriteLine($"Running on small samples, so the scores mean nothing. {HowToFetch(absent)}");
        return Samples;
    }

    /// <summary>
    /// For scripts that must not run on samples: if a set is absent, this says so in one line on standard error and
    /// ends the process with exit code 1.
    /// </summary>
    public static Corpora OrExit(params IEnumerable<string> sets)
    {
        var absent = Absent(sets);
        if (absent.Count > 0)
        {
            Console.Error.WriteLine($"This does not run on samples. {HowToFetch(absent)}");
            Environment.Exit(1);
        }

        return Searched();
    }

    /// <summary>Whether there is such a file, such as <c>origins/pairs.tsv</c>.</summary>
    public bool Has(string file) => Locate(file) is not null;

    /// <summary>The full path of a file such as <c>tagging/ewt-dev.txt.gz</c>.</summary>
    /// <exception cref="InputException">There is no such file.</exception>
    public string PathOf(string file)
    {
        if (Locate(file) is { } path)
        {
            return path;
        }

        var place = AreSamples ? "among the samples" : $"in {string.Join(" or ", _folders)}";
        var owners = DataSet.All.Where(set => set.Files.Contains(file)).ToList();
        var advice = owners.Count > 0 && !AreSamples ? $". {HowToFetch(owners)}" : "";
        throw new InputException(file, null, $"there is no such file {place}{advice}");
    }

    /// <summary>The full paths of the files under a folder such as <c>entities</c>, by name.</summary>
    /// <exception cref="InputException">There is no such folder.</exception>
    public IReadOnlyList<string> FilesIn(string folder) => [.. Files.Under(PathOf(folder))];

    /// <summary>The unlabelled canon. It is read once.</summary>
    public TextCorpus Canon() => _canon.Value;

    /// <summary>The canon's paragraphs, headings and verses, each with its place. They stream.</summary>
    public IEnumerable<CanonBlock> CanonBlocks() => CanonFiles.SelectMany(CanonBlock.Read);

    /// <summary>The blocks of every collection of CBETA, from the set <c>cbeta</c>. They stream.</summary>
    public IEnumerable<CanonBlock> Collections() => FilesIn("cbeta").SelectMany(CanonBlock.Read);

    /// <summary>The headwords of a dictionary such as <c>ding-fubao</c>.</summary>
    public IReadOnlyList<string> Dictionary(string name) => WordList.Read(PathOf($"dictionaries/{name}.txt"));

    /// <summary>All five lists, as the extractor's teacher takes them. The first is <c>transliterations</c>.</summary>
    public IReadOnlyList<IReadOnlyCollection<string>> ExtractionDictionaries() =>
        Dictionaries("transliterations", "ding-fubao", "nti-reader", "soothill-hodous", "dila-persons");

    /// <summary>The four dictionaries that stand in for those of Wang (2020).</summary>
    public IReadOnlyList<IReadOnlyCollection<string>> SegmentationDictionaries() =>
        Dictionaries("ding-fubao", "soothill-hodous", "nti-reader", "dila-persons");

    /// <summary>The headwords of each of these dictionaries.</summary>
    public IReadOnlyList<IReadOnlyCollection<string>> Dictionaries(params IEnumerable<string> names) =>
        [.. names.Select(Dictionary)];

    /// <summary>The rows of files with marked transliterations, such as <c>canon-train</c>.</summary>
    public IDataView Extraction(MLContext ml, params IEnumerable<string> names) =>
        ml.Data.LoadMarkedTextWithMantras(names.Select(name => PathOf($"extraction/{name}.tsv")));

    /// <summary>The sentences of a file with marked transliterations, such as <c>canon-dev</c>.</summary>
    public IReadOnlyList<LabelledText> ExtractionSentences(string name) =>
        LabelledText.ReadMarkedWithMantras(PathOf($"extraction/{name}.tsv"));

    /// <summary>The rows of DILA's segmented text: <c>train</c>, <c>dev</c> or both.</summary>
    public IDataView Segmentation(MLContext ml, params IEnumerable<string> splits) =>
        ml.Data.LoadSegmentedText(splits.Select(split => PathOf($"segmentation/{split}.tsv")));

    /// <summary>The name pairs of a file such as <c>cedpane/train</c>, <c>dict/dev</c> or <c>back/test</c>.</summary>
    public IDataView Names(MLContext ml, string name, NameDirection direction) =>
        ml.Data.LoadNames(PathOf($"names/{name}.tsv"), direction);

    /// <summary>Transliterations with their originals: <c>train</c>, <c>dev</c> or <c>test</c>.</summary>
    public IDataView Origins(MLContext ml, string split) =>
        ml.Data.LoadNames(PathOf($"origins/{split}.tsv"), NameDirection.ToIndic);

    /// <summary>Readings from the Guangyun and the Kangxi Dictionary; with the samples, the built-in ones.</summary>
    public MiddleChinese Readings()
    {
        if (AreSamples)
        {
            return MiddleChinese.Default;
        }

        return MiddleChinese.Load(
            PathOf("phonology/guangyun.tsv"),
            PathOf("phonology/variant-characters.tsv"),
            PathOf("phonology/kangxi-fanqie.tsv"));
    }

    private static Corpora Searched() => new(DataFolders.Searched, areSamples: false);

    private static List<DataSet> Absent(IEnumerable<string> sets)
    {
        var corpora = Searched();
        return [.. sets.Select(DataSet.Named).Where(set => !set.Files.All(corpora.Has))];
    }

    private static string HowToFetch(List<DataSet> sets) =>
        $"To get the data: translit data fetch {string.Join(' ', sets.Select(set => set.Name))}";

    private string? Locate(string file) =>
        _folders.Select(folder => Path.Join(folder, file)).FirstOrDefault(Path.Exists);
}
