using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Corpus;
using TranslitMl.Crf;
using TranslitMl.Models;
using TranslitMl.Names;
using TranslitMl.Origins;
using TranslitMl.Recipes;
using TranslitMl.Reordering;
using TranslitMl.Trainers;

namespace TranslitMl.Tests.Composition;

/// <summary>
/// Every public method that gives an estimator, found by reflection, with arguments made from its parameters' names and
/// types. A new estimator is therefore tested at once, or fails here until its parameters can be made.
/// </summary>
internal static class PublicEstimators
{
    private static readonly string[] Terms = ["阿難", "比丘", "舍利弗", "婆羅門"];

    private static readonly Lazy<ITransformer> Extractor = new(() => ExtractionRecipes.Supervised(Ml).Fit(Sentences));
    private static readonly Lazy<ITransformer> Segmenter = new(() =>
        SegmentationRecipes.Paper(Ml)
            .Fit(Ml.Data.TakeRows(Ml.Data.LoadSegmentedText(Repository.File("datasets/segmentation.tsv")), 12)));
    private static readonly Lazy<ITransformer> Tagger = new(() => Ml.Transforms.Text.SplitIntoCharacters("Chars")
        .Append(Ml.Transforms.Text.TokenizeIntoWords("Words", "Text", ['，']))
        .Append(Ml.Transforms.Text.MapSpansToTags())
        .Append(Crf)
        .Append(Ml.Transforms.Text.MapTagsToSpans())
        .Fit(Sentences));

    private static readonly Lazy<OriginResolver> SmallResolver = new(() =>
    {
        var pairs = Ml.Data.LoadNames(Repository.File("datasets/origins.tsv"), NameDirection.ToIndic);
        var model = Ml.Names().Trainers.Originals(new IndicSources()).Fit(pairs);
        return new OriginResolver(model, new() { UserGlossary = new([new("摩竭陀", new("magadha"))]) });
    });

    public static MLContext Ml { get; } = new(seed: 1);

    public static SortedDictionary<string, MethodInfo> Methods { get; } = new(
        new[] { typeof(ColumnNames), typeof(Pretrained), typeof(ReorderingCatalog) }
            .SelectMany(type => type.Assembly.GetExportedTypes())
            .SelectMany(type =>
                type.GetMethods(
                    BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly))
            .Where(method => !method.IsSpecialName && IsEstimator(method.ReturnType))
            .ToDictionary(method =>
                $"{method.DeclaringType.Name}.{method.Name}({string.Join(' ', method.GetParameters().Select(one => one.Name))})"),
        StringComparer.Ordinal);

    public static IDataView WithMantras => Ml.Data.LoadLabelledText(
        [.. LabelledSentences.Take(8), new("w", "說呪曰：唵嚩日囉吽。阿難喜", [10..12]) { Mantras = [4..9] }]);

    /// <summary>A resolver that is far smaller than the shipped one.</summary>
    public static OriginResolver Resolver => SmallResolver.Value;

    private static CrfTrainer Crf =>
        Ml.SequenceTagging().Trainers.Crf("Label", ["Chars"], new CrfOptions { Scheme = TaggingScheme.Bioes });

    private static IDataView Sentences => Ml.Data.LoadFromEnumerable(
        LabelledSentences.Take(12).Select((sentence, index) => new SentenceRow
        {
            Work = $"W{index % 6}",
            Text = sentence.Text,
            SpanStarts = [.. sentence.Ranges.Select(range => range.Start.Value)],
            SpanEnds = [.. sentence.Ranges.Select(range => range.End.Value)],
            SpanTypes = [.. sentence.Ranges.Select(range => "term")],
            Plain = $"佛告{Terms[index % 4]}",
            IsPartial = index % 5 == 0,
        }).ToList());

    private static IEnumerable<Formats.LabelledText> LabelledSentences =>
        Formats.LabelledText.ReadMarked(Repository.File("datasets/extraction.tsv"));

    private static TextCorpus Corpus => new(LabelledSentences.Select(sentence => sentence.Text));

    public static IEstimator<ITransformer> Create(MethodInfo method)
    {
        if (method.IsGenericMethodDefinition)
        {
            method = method.MakeGenericMethod(
                method.Name == nameof(SpanCatalog.AppendCrossFitted) ? typeof(CrfTransformer) : typeof(string));
        }

        var target = method.IsStatic ? null : Catalog(method.DeclaringType);
        return (IEstimator<ITransformer>)method.Invoke(
            target, [.. method.GetParameters().Select(parameter => Argument(method, parameter))]);
    }

    /// <summary>Rows that have every column which the method's estimator could want.</summary>
    public static IDataView DataFor(MethodInfo method)
    {
        if (method.DeclaringType == typeof(ReorderingCatalog))
        {
            var trees = Ml.Data.LoadTrees(
                Directory.GetFiles(Repository.File("datasets"), "*gold.conllu", SearchOption.AllDirectories)
                    .Order()
                    .First());
            return method.Name == nameof(ReorderingCatalog.ConvertToChineseTreebank)
                ? trees
                : Ml.Transforms.ConvertToChineseTreebank().Fit(trees).Transform(trees);
        }

        if (method.DeclaringType == typeof(MantraCatalog))
        {
            return Extractor.Value.Transform(WithMantras);
        }

        if (!IsForNames(method))
        {
            return Tagger.Value.Transform(Sentences);
        }

        if (method.DeclaringType.Name.Contains("Indic"))
        {
            return Ml.Data.TakeRows(
                Ml.Data.LoadNames(Repository.File("datasets/origins.tsv"), NameDirection.ToIndic), 12);
        }

        var readsChinese = method.Name is "EditDistance" or "StatisticalModel" or "NoisyChannel" or "GroupSpellings" or "ResolveOriginal";
        var names = Ml.Data.TakeRows(
            Ml.Data.LoadNames(
                Repository.File("datasets/names.tsv"),
                readsChinese ? NameDirection.ToEnglish : NameDirection.ToChinese),
            12);
        return method.Name == "ReadAlignmentTags"
            ? Ml.Names().Trainers.Crf(NameCrfConfiguration.PaperRun(3)).Fit(names).Transform(names)
            : names;
    }

    private static bool IsEstimator(Type type) =>
        type.GetInterfaces().Append(type)
            .Any(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IEstimator<>));

    private static bool IsForNames(MethodInfo method) => Regex.IsMatch(method.DeclaringType.Name, "Name|Origin|Indic");

    private static object Catalog(Type type) =>
        new object[]
        {
            Ml,
            Ml.Data,
            Ml.Transforms,
            Ml.Transforms.Text,
            Ml.Names(),
            Ml.Names().Trainers,
            Ml.SequenceTagging().Trainers
        }
            .FirstOrDefault(type.IsInstanceOfType);

    private static object Argument(MethodInfo method, ParameterInfo parameter) => parameter.Name switch
    {
        "outputColumnName" => "Output",
        "inputColumnName" when method.Name == nameof(OriginCatalog.ResolveOriginals) => "References",
        "inputColumnName" when IsForNames(method) => "Name",
        "inputColumnName" when method.Name.StartsWith("Parse", StringComparison.Ordinal) => "Plain",
        "inputColumnName" when method.Name == "SplitIntoCharacters" => "Text",
        "inputColumnName" when method.DeclaringType == typeof(WordCatalog)
            || method.Name is "MapWords" or "MatchGazetteer" => "Words",
        "inputColumnName" => "Chars",
        "labelColumnName" or "tagColumnName" => "Label",
        "isPartialColumnName" => "IsPartial",
        "featureColumnNames" => new[] { "Chars" },
        "candidates" when method.Name != "Transliterator" => new[] { "Adam", "Martin", "Maria" },
        _ when parameter.HasDefaultValue => parameter.DefaultValue,
        "length" => 2,
        "direction" => NameDirection.ToChinese,
        "configuration" => NameCrfConfiguration.PaperRun(4),
        "resolver" or "stemsFrom" => Resolver,
        "sources" => new IndicSources(),
        "grouper" => Pretrained.SpellingGrouper(),
        "templates" => FeatureTemplates.Window("Chars"),
        "tagger" or "extractor" or "fitted" => Extractor.Value,
        "segmenter" => Segmenter.Value,
        "teacher" => ExtractionRecipes.Paper(Ml, Terms, Corpus),
        "features" => Ml.Transforms.Text.LearnLabelledSpans("Known", "Chars"),
        "learner" => Crf,
        "step" => new CustomStepTests.CharacterCounts("Output", "Chars"),
        "describe" => (Func<string, string>)(text => text[0] == '比' ? "monk" : null),
        "table" or "gazetteer" => new Dictionary<string, string>
        {
            ["比"] = "monk",
            ["如是我聞"[method.Name == "MapCharacters" ? ..1 : ..]] = "opening"
        },
        "dictionaries" => new[] { Terms },
        _ when parameter.ParameterType == typeof(CrfModel) =>
            ModelFile.Steps(Tagger.Value).OfType<CrfTransformer>().Single().Model,
        _ when parameter.ParameterType == typeof(TextCorpus) => Corpus,
        _ when parameter.ParameterType.IsInstanceOfType(Terms) => Terms,
        _ => Catalog(parameter.ParameterType)
            ?? throw new NotSupportedException($"Say here what to give {method.Name} for '{parameter.Name}'."),
    };

    private sealed class SentenceRow
    {
        public string Work { get; set; }

        public string Text { get; set; }

        public int[] SpanStarts { get; set; }

        public int[] SpanEnds { get; set; }

        public string[] SpanTypes { get; set; }

        public string Plain { get; set; }

        public bool IsPartial { get; set; }
    }
}
