using Microsoft.ML;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Mantras;
using TranslitMl.Models;
using TranslitMl.Prediction;
using TranslitMl.Recipes;
using TranslitMl.Spans;
using TranslitMl.Trainers;

namespace TranslitMl.Tests;

/// <summary>A compiled pipeline must give, to the last bit, what ML.NET's rows give through the same steps.</summary>
public class CompiledPipelineTests
{
    private static readonly MLContext Ml = new(seed: 1);
    private static readonly string Sample = File.ReadAllText(Repository.File("datasets/sample.txt"));
    private static readonly string[] Texts = [.. CreateTexts()];

    private static TransformsCatalog.TextTransforms Text => Ml.Transforms.Text;

    private static IDataView Training => Ml.Data.LoadMarkedText(Repository.File("datasets/extraction.tsv"));

    [Theory]
    [InlineData(0f)]
    [InlineData(0.001f)]
    [InlineData(0.05f)]
    [InlineData(0.5f)]
    [InlineData(0.99f)]
    [InlineData(1f)]
    public void The_shipped_extractor_agrees_at_any_minimum(float minimum)
    {
        var steps = ModelFile.Steps(Pretrained.Extractor().Model)
            .Where(step => step is not MantraTransformer)
            .Select(step => step is SpanDecodingTransformer decoder ? decoder.WithMinimum(minimum) : step);

        ShouldAgree(Chains.Of(steps), withConfidence: true, findsSpans: minimum < 1);
    }

    [Fact]
    public void The_shipped_segmenter_agrees() => ShouldAgree(Pretrained.Segmenter().Model, withConfidence: false);

    [Theory]
    [InlineData("1/best-extractor.zip", true)]
    [InlineData("2/best-segmenter.zip", false)]
    public void A_released_zip_agrees(string zip, bool withConfidence) =>
        ShouldAgree(ModelFile.Load(Ml, Repository.File($"tests/TranslitMl.Tests/Released/{zip}")), withConfidence);

    [Theory]
    [InlineData(TaggingScheme.Bio, null, false)]
    [InlineData(TaggingScheme.Bio, 0.3f, false)]
    [InlineData(TaggingScheme.Bioes, 0.3f, false)]
    [InlineData(TaggingScheme.Bioes, 0.3f, true)]
    public void A_users_pipeline_with_wide_templates_agrees(TaggingScheme scheme, float? minimum, bool isSparse)
    {
        string[] terms = ["舍利弗", "比丘", "阿難"];
        var templates = new FeatureTemplates()
            .Unigrams("Chars", -8, -8).Unigrams("Chars", -1, 3).Ngrams("Chars", 3, -1, 1)
            .Conjunction(("Listed", 0), ("Bigrams", 1)).Conjunction().Transitions();
        var options = new CrfOptions { Scheme = scheme, ObservedWeightsOnly = isSparse };
        var model = Text.SplitIntoCharacters("Chars")
            .Append(Text.MatchDictionary("Listed", "Chars", terms))
            .Append(Text.ScoreCharacterBigrams("Bigrams", "Chars", terms))
            .Append(Text.MapSpansToTags(scheme: scheme))
            .Append(Ml.SequenceTagging().Trainers.Crf("Label", templates, options))
            .Append(minimum is null ? Text.MapTagsToSpans() : Text.MapTagsToSpans(minimum))
            .Fit(Training);

        ShouldAgree(model, withConfidence: true);
    }

    [Fact]
    public void A_pipeline_with_a_step_of_another_kind_runs_by_rows()
    {
        var model = Text.NormalizeText("Text").Append(ExtractionRecipes.Supervised(Ml)).Fit(Training);
        var extractor = new TransliterationExtractor(model);

        PipelineCompiler.TryCompile(model, withConfidence: true).ShouldBeNull();
        extractor.ExtractAll(["佛告舍利弗", ""]).Select(found => found.Count).ShouldBe([1, 0]);
    }

    [Fact]
    public void Many_texts_give_what_each_gives_alone()
    {
        string[] texts = [.. Texts, string.Concat(Enumerable.Repeat(Sample, 1 + (5000 / Sample.Length))), "舍利弗"];
        var options = new ExtractionOptions { Mantras = MantraHandling.Runs, Include = ["如是"], Exclude = ["比丘"] };
        var extractor = Pretrained.Extractor().With(options);
        var segmenter = Pretrained.Segmenter();

        extractor.ExtractAll(texts).SelectMany(found => found.Append(default))
            .ShouldBe(texts.SelectMany(text => extractor.Extract(text).Append(default)));
        segmenter.SegmentAll(texts).SelectMany(words => words.Append(default))
            .ShouldBe(texts.SelectMany(text => segmenter.Segment(text).Append(default)));
    }

    [Fact]
    public void A_missing_text_is_refused() =>
        Should.Throw<ArgumentNullException>(() => Pretrained.Segmenter().SegmentAll(["佛", null]));

    private static void ShouldAgree(ITransformer model, bool withConfidence, bool findsSpans = true)
    {
        var compiled = Run(PipelineCompiler.TryCompile(model, withConfidence).ShouldNotBeNull());
        var byRows = Run(new RowPipeline(model, withConfidence));

        compiled.ShouldBe(byRows);
        if (findsSpans)
        {
            byRows.Count(spans => spans != "").ShouldBeGreaterThan(Texts.Length / 10);
        }
    }

    private static List<string> Run(ISpanPipeline pipeline)
    {
        List<string> results = [];
        pipeline.Run(SpanRunner.ToMemories(Texts), (_, spans) => results.Add(string.Join(' ', spans.ToArray())));
        return results;
    }

    /// <summary>Pieces of the sample, cut anywhere, and some with what is not one unit to a character.</summary>
    private static IEnumerable<string> CreateTexts()
    {
        string[] oddities = ["𤙖", "\u200B", "\uFE00", "\U000E0100", "\uD800", " ", "1.5", "abc", "⽐", "\0"];
        var random = new Random(7);
        for (var count = 0; count < 400; count++)
        {
            var start = random.Next(Sample.Length);
            var length = Math.Min(random.Next(count % 4 == 0 ? 120 : 14), Sample.Length - start);
            var text = Sample.Substring(start, length);
            yield return count % 3 == 0 ? text.Insert(random.Next(length + 1), random.GetItems(oddities, 1)[0]) : text;
        }
    }
}
