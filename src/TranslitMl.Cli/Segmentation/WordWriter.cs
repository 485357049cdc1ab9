using TranslitMl.Cli.Texts;

namespace TranslitMl.Cli.Segmentation;

/// <summary>An output format for each passage's words.</summary>
internal abstract class WordWriter(Segmenter segmenter)
    : ResultWriter<IReadOnlyList<Range>>(batch => segmenter.SegmentAll(batch.ConvertAll(passage => passage.Text)));
