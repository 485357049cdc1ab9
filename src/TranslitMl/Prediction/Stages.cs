using TranslitMl.Lexicons;
using TranslitMl.Text;

namespace TranslitMl.Prediction;

/// <summary>What one step does to a whole batch of texts. Immutable and safe to share.</summary>
internal interface IStage
{
    /// <param name="pass">The batch, and the scratch space of the thread that works on it.</param>
    /// <param name="number">This stage's number, under which it writes its columns.</param>
    void Run(BatchPass pass, int number);
}

/// <summary>Writes characters with their variants folded, as every feature reads them.</summary>
internal sealed class FoldingStage(BatchColumn characters) : IStage
{
    public void Run(BatchPass pass, int number) =>
        CharacterVariants.Fold(pass.Batch[characters], pass.Batch.TakeColumns(number, count: 1));
}

/// <summary>Writes the columns of a feature.</summary>
internal sealed class FeatureStage(ICharacterFeature feature, BatchColumn foldedCharacters) : IStage
{
    private readonly int _columnCount = feature.Suffixes.Count;

    public void Run(BatchPass pass, int number)
    {
        var columns = pass.Batch.TakeColumns(number, _columnCount);
        columns.Clear();
        feature.Compute(pass.Batch[foldedCharacters], columns);
    }
}

/// <summary>Scores every label at every position with one of the CRFs. It writes no column.</summary>
internal sealed class ScoringStage(int tagger) : IStage
{
    public void Run(BatchPass pass, int number) => pass.Taggers[tagger].Score();
}

/// <summary>Writes the best labels of one of the CRFs, for a later step to read.</summary>
internal sealed class BestPathStage(int tagger) : IStage
{
    public void Run(BatchPass pass, int number) =>
        pass.Taggers[tagger].WriteBestPaths(pass.Batch.TakeColumns(number, count: 1));
}
