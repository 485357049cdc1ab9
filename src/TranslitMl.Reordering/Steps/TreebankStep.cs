using TranslitMl.Custom;

namespace TranslitMl.Reordering;

/// <summary>See <see cref="ReorderingCatalog.ConvertToChineseTreebank"/>.</summary>
internal sealed record TreebankStep : TreeStep
{
    protected override StepColumns Columns => UnlabelledTree
        .Reads<string[]>(TreeColumns.UniversalTags)
        .Reads<string[]>(TreeColumns.Relations)
        .Adds<string[]>(TreeColumns.Tags)
        .Adds<int[]>(TreeColumns.Heads);

    protected override void Compute(StepRow row)
    {
        var sentence = ReadUnlabelledTree(row);
        sentence.UniversalTags = row.Get<string[]>(TreeColumns.UniversalTags);
        sentence.Relations = row.Get<string[]>(TreeColumns.Relations);

        var tree = new DependencyTree(sentence);
        var tags = TreebankTags.Convert(sentence, tree);
        row.Set(TreeColumns.Tags, tags);
        row.Set(TreeColumns.Heads, new TreebankHeads(sentence, tags).Convert(tree));
    }
}
