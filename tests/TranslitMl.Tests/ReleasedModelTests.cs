using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Corpus;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Names;
using TranslitMl.Recipes;
using TranslitMl.Tests.Composition;

namespace TranslitMl.Tests;

/// <summary>
/// Guards the promise that a released zip opens in every later release. Released/N holds zips saved in format version
/// N, each with what it gave then. They are never rewritten. For a new version or step, run these tests once with
/// TRANSLIT_SAVE_RELEASED=1, which adds what is missing.
/// </summary>
public class ReleasedModelTests
{
    private static readonly MLContext Ml = new(seed: 1);
    private static readonly string Folder = Repository.File("tests/TranslitMl.Tests/Released");

    private static readonly Dictionary<string, Func<ITransformer>> Pipelines = new()
    {
        ["paper-extractor"] = () => Text.ParseMarkedText("Marked")
            .Append(
                ExtractionRecipes.Paper(Ml, Terms, Corpus, LanguageModels.Characters | LanguageModels.Pronunciation))
            .Fit(
                Ml.Data.CreateTextLoader([new("Marked", DataKind.String, 1)], hasHeader: true)
                    .Load(Repository.File("datasets/extraction.tsv"))),
        ["best-extractor"] = () => ExtractionRecipes.Best(Ml, new() { Corpus = Corpus }).Fit(Extraction),
        ["best-segmenter"] = () =>
            SegmentationRecipes.Best(
                Ml,
                ExtractionRecipes.Supervised(Ml).Fit(Extraction),
                new() { Corpus = Corpus, Dictionaries = [Terms] }).Fit(Segmentation),
        ["recurrence"] = () =>
            Text.SplitIntoCharacters("Chars")
                .Append(Text.ScoreRecurrence("Recurrence", "Chars", Corpus))
                .Fit(Extraction),
        ["clusters"] = () => Text.SplitIntoCharacters("Chars")
            .Append(Text.ClusterCharacters("Cluster", "Chars", Corpus, numberOfClusters: 8))
            .Fit(Extraction),
        ["maximum-match"] = () => Text.SegmentByMaximumMatch(Terms).Fit(Segmentation),
        ["branching-entropy"] = () => Text.SegmentByBranchingEntropy().Fit(Segmentation),
        ["text-crf"] = () =>
            Text.TokenizeIntoWords("Words", "Text", ['，']).Append(Ml.Transforms.CopyColumns("Tags", "Words"))
                .Append(Ml.SequenceTagging().Trainers.Crf(
                    "Tags",
                    FeatureTemplates.Window("Words").Transitions(("Words", 0)),
                    new() { L1Regularization = 0.1f, NumberOfPaths = 2, IncludeMarginals = true }))
                .Fit(Ml.Data.TakeRows(Extraction, 3)),
        ["to-chinese"] =
            () => Ml.Names().Trainers.Transliterator(NameDirection.ToChinese).Fit(Names(NameDirection.ToChinese)),
        ["to-indic"] = () =>
            Ml.Names().Trainers.Transliterator(NameDirection.ToIndic)
                .Fit(Ml.Data.LoadNames(Repository.File("datasets/origins.tsv"), NameDirection.ToIndic)),
        ["name-crf"] =
            () => Ml.Names().Trainers.Crf(NameCrfConfiguration.PaperRun(4)).Fit(Names(NameDirection.ToChinese)),
        ["name-alignment"] = () => Ml.Names().Align("Tags").Fit(Names(NameDirection.ToChinese)),
        ["statistical-model"] =
            () => Ml.Names().Trainers.StatisticalModel(["Adam", "Martin", "Maria"]).Fit(Names(NameDirection.ToEnglish)),
        ["edit-distance"] = () =>
            Ml.Names().Trainers.EditDistance(["Adam", "Martin", "Maria"], weighted: true)
                .Fit(Names(NameDirection.ToEnglish)),
        ["spelling-groups"] =
            () => Ml.Names().GroupSpellings("Group", "Name", Models.Pretrained.SpellingGrouper()).Fit(Probe),
        ["joint-n-grams"] = () => Ml.Names().Trainers.JointNGrams().Fit(Names(NameDirection.ToChinese))
            .WithGlossary(new NameGlossary([new("Martin", ["马田"])]))
            .WithScript(ChineseScript.Traditional),
        ["noisy-channel"] =
            () => Ml.Names().Trainers.NoisyChannel(["Adam", "Martin", "Maria"]).Fit(Names(NameDirection.ToEnglish)),
        ["origins"] = () => Text.ResolveOriginal(PublicEstimators.Resolver, "Name", minimumConfidence: 0).Fit(Probe),
        ["mantras"] = () => ExtractionRecipes.Supervised(Ml).Fit(PublicEstimators.WithMantras),
        ["adapted"] = () =>
            ExtractionRecipes.Adapt(Ml, ExtractionRecipes.Supervised(Ml).Fit(Ml.Data.TakeRows(Extraction, 5)))
                .Fit(Ml.Data.SkipRows(Extraction, 55)),
        ["own-features"] = () => Text.SplitIntoCharacters("Chars")
            .Append(
                Text.MapCharacters(
                    "Vector", "Chars", new Dictionary<string, float[]> { ["比"] = [1, 0.5f], ["佛"] = [-1, 2] }))
            .Append(Text.MapTerms("Term", "Chars", Terms, term => term.Length))
            .Append(Ml.Transforms.Custom(new CustomStepTests.CharacterCounts("Counts", "Chars")))
            .Append(Text.MapSpansToTags())
            .Append(Ml.Transforms.Conversion.MapValueToKey("Label"))
            .Append(Ml.SequenceTagging().Trainers.Crf("Label", ["Vector", "Term", "Counts"]))
            .Fit(Extraction),
        ["typed-words"] = () => Text.TokenizeIntoWords("Words", "Text", ['，', '、', '。'])
            .Append(Text.TakeSuffixes("Suffix", "Words", 1))
            .Append(Text.DescribeShapes("Shape", "Words"))
            .Append(Text.MatchGazetteer("Time", "Words", new Dictionary<string, string> { ["一時"] = "time" }))
            .Append(Text.MapTypedSpansToTags(wordColumnName: "Words"))
            .Append(
                Ml.SequenceTagging().Trainers.Crf(
                    "Label", ["Suffix", "Shape", "Time"], new() { Scheme = TaggingScheme.Bioes }))
            .Append(Text.MapTagsToTypedSpans("Words"))
            .Fit(Text.ParseTypedText("Text").Fit(TypedWords).Transform(TypedWords)),
    };

    public static TheoryData<string> Zips =>
    [
        .. Directory.EnumerateFiles(Folder, "*.zip", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Folder, path))
    ];

    public static TheoryData<string> PipelineNames => [.. Pipelines.Keys];

    private static TransformsCatalog.TextTransforms Text => Ml.Transforms.Text;

    private static IDataView TypedWords => Ml.Texts("[一時|time]，佛告，[阿難|person]。", "[爾時|time]，[比丘|person]，來。");

    private static string[] Terms => ["阿難", "比丘", "舍利弗", "婆羅門"];

    private static IDataView Extraction => Ml.Data.LoadMarkedText(Repository.File("datasets/extraction.tsv"));

    private static IDataView Segmentation => Ml.Data.LoadSegmentedText(Repository.File("datasets/segmentation.tsv"));

    private static TextCorpus Corpus =>
        new(Enumerable.Repeat(Extraction.GetColumn<string>("Text"), 4).SelectMany(texts => texts));

    private static IDataView Probe => Ml.Data.LoadFromEnumerable(new ProbeRow[]
    {
        new() { Text = "一時，佛告舍利弗、阿难及𤙖比丘。", Name = "Martin", References = ["马丁"], SpanStarts = [5], SpanEnds = [8] },
        new() { Text = "", Name = "摩竭陀" },
        new() { Text = "婆羅門3人", Name = "摩伽陀" },
    });

    [Theory]
    [MemberData(nameof(Zips))]
    public void A_released_zip_gives_what_it_gave(string zip) =>
        ShouldAgree(
            Describe(Ml.Model.Load(Path.Combine(Folder, zip), out _)),
            File.ReadAllText(Path.Combine(Folder, Path.ChangeExtension(zip, "txt"))));

    [Theory]
    [MemberData(nameof(Zips))]
    public void Our_own_loader_gives_the_same_steps_and_results_as_that_of_ML_NET(string zip)
    {
        var ours = ModelFile.Load(Ml, Path.Combine(Folder, zip));
        var theirs = Ml.Model.Load(Path.Combine(Folder, zip), out _);

        ours.GetType().ShouldBe(theirs.GetType());
        ModelFile.Steps(ours).Select(step => step.GetType())
            .ShouldBe(ModelFile.Steps(theirs).Select(step => step.GetType()));
        Describe(ours).ShouldBe(Describe(theirs));
    }

    [Theory]
    [MemberData(nameof(PipelineNames))]
    public void A_pipeline_gives_the_same_after_plain_save_and_load(string name)
    {
        var model = Pipelines[name]();
        using var zip = new MemoryStream();
        Ml.Model.Save(model, null, zip);

        Describe(Ml.Model.Load(zip, out _)).ShouldBe(Describe(model));

        var path = Path.Combine(Folder, $"{StepFormat.Version}", $"{name}.zip");
        if (Environment.GetEnvironmentVariable("TRANSLIT_SAVE_RELEASED") == "1" && !File.Exists(path))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path));
            Ml.Model.Save(model, null, path);
            File.WriteAllText(Path.ChangeExtension(path, "txt"), Describe(model));
        }
    }

    [Fact]
    public void Every_kind_of_step_is_in_a_zip_of_the_current_version() => StepFormat.StoredTypes.ShouldBeSubsetOf(
        Directory.EnumerateFiles(Path.Combine(Folder, $"{StepFormat.Version}"), "*.zip")
            .SelectMany(path => ModelFile.Steps(Ml.Model.Load(path, out _)))
            .Select(step => step.GetType())
            .ToList());

    private static IDataView Names(NameDirection direction) =>
        Ml.Data.LoadNames(Repository.File("datasets/names.tsv"), direction);

    /// <summary>Every column that the model adds, hidden ones too, for each probe row.</summary>
    private static string Describe(ITransformer model)
    {
        static string Show(object value) =>
            value.GetType().GetMethod("DenseValues")?.Invoke(value, null) is System.Collections.IEnumerable items
                ? string.Join(' ', items.Cast<object>().Select(Show))
                : string.Format(CultureInfo.InvariantCulture, value is float ? "{0:F6}" : "{0}", value);

        return string.Concat(model.Transform(Probe).Preview().ColumnView.Skip(Probe.Schema.Count)
            .Select(column =>
                $"{column.Column.Name}: {string.Join(" | ", column.Values.Select(Show))}".TrimEnd() + "\n"));
    }

    // Hardware may round differently.
    private static void ShouldAgree(string actual, string expected)
    {
        var fraction = new Regex(@"-?\d+\.\d{6}");
        fraction.Replace(actual, "x").ShouldBe(fraction.Replace(expected, "x"));
        fraction.Matches(actual)
            .Zip(
                fraction.Matches(expected),
                (left, right) =>
                    double.Parse(left.Value, CultureInfo.InvariantCulture) - double.Parse(
                        right.Value, CultureInfo.InvariantCulture))
            .ShouldAllBe(difference => Math.Abs(difference) < 1e-3);
    }

    private sealed class ProbeRow
    {
        public string Text { get; set; }

        public string Name { get; set; }

        public string[] References { get; set; } = [];

        public int[] SpanStarts { get; set; } = [];

        public int[] SpanEnds { get; set; } = [];
    }
}
