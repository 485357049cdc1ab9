using Microsoft.ML.Runtime;
using TranslitMl.Corpus;
using TranslitMl.Interop;
using TranslitMl.Storage;

namespace TranslitMl.Spans;

/// <summary>Segments text by the normalised variation of branching entropy (nVBE).</summary>
[StoredAs("BranchingEntropySegmenter")]
public sealed class BranchingEntropyTransformer : SpanFindingTransformer
{
    internal BranchingEntropyTransformer(IHostEnvironment environment, BranchingEntropySegmenter segmenter)
        : base(environment, segmenter)
    {
    }

    private BranchingEntropyTransformer(IHostEnvironment environment, ModelReader reader)
        : base(environment, BranchingEntropySegmenter.Load(reader), reader)
    {
    }
}
