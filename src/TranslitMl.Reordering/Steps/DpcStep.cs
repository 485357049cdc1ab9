using TranslitMl.Custom;

namespace TranslitMl.Reordering;

/// <summary>See <see cref="ReorderingCatalog.ReorderForJapanese"/>.</summary>
internal sealed record DpcStep(DpcOptions Options) : TreeStep
{
    protected override StepColumns Columns => UnlabelledTree
        .Adds<int[]>(TreeColumns.Order)
        .Adds<string[]>(TreeColumns.ReorderedWords)
        .Adds<string[]>(TreeColumns.Rules);

    protected override void Compute(StepRow row)
    {
        var dpc = new Dpc(ReadUnlabelledTree(row), Options);
        row.Set(TreeColumns.Order, Array.ConvertAll(dpc.Order, word => word + 1));
        row.Set(TreeColumns.ReorderedWords, dpc.ReorderedWords);
        row.Set(TreeColumns.Rules, dpc.Rules);
    }
}
