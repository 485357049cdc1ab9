using Microsoft.ML;
using TranslitMl.Models;

namespace TranslitMl.Datasets.Tests;

/// <summary>A test that skips unless these sets have been fetched, or stand beside the checkout.</summary>
internal sealed class CorpusFactAttribute : FactAttribute
{
    public CorpusFactAttribute(params string[] sets) =>
        Skip = Corpora.Find(sets) is null ? $"Needs: translit data fetch {string.Join(' ', sets)}" : null;
}

public class ShippedAccuracyTests
{
    private readonly MLContext _ml = new();

    [CorpusFact("extraction")]
    public void The_extractor_keeps_its_accuracy_and_calibration()
    {
        var dev = Corpora.Open("extraction").ExtractionSentences("canon-dev");
        var sure = Pretrained.Extractor(0.9f);

        var scored = Pretrained.Extractor().Model.Transform(_ml.Data.LoadLabelledText(dev));
        var isRight = dev.SelectMany(row => sure.Extract(row.Text).Select(found => row.Ranges.Contains(found.Range)));

        _ml.SequenceTagging().Evaluate(scored).Occurrences.F1.ShouldBeGreaterThan(0.948);
        isRight.Average(right => right ? 1.0 : 0).ShouldBeGreaterThan(0.95);
    }

    [CorpusFact("extraction")]
    public void The_extractor_keeps_its_accuracy_on_other_genres_and_on_mantras()
    {
        var scored = Pretrained.Extractor().Model.Transform(Corpora.Open("extraction").Extraction(_ml, "wider-dev"));

        _ml.SequenceTagging().Evaluate(scored).Occurrences.F1.ShouldBeGreaterThan(0.96);
        _ml.SequenceTagging().EvaluateMantras(scored).F1.ShouldBeGreaterThan(0.93);
    }

    [CorpusFact("segmentation")]
    public void The_segmenter_keeps_its_accuracy()
    {
        var scored = Pretrained.Segmenter().Model.Transform(Corpora.Open("segmentation").Segmentation(_ml, "dev"));

        _ml.SequenceTagging().EvaluateSegmentation(scored).Words.F1.ShouldBeGreaterThan(0.925);
    }
}
