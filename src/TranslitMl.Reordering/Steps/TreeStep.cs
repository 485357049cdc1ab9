using TranslitMl.Custom;

namespace TranslitMl.Reordering;

/// <summary>A step that reads trees. Zips hold the full names of its subclasses and their properties.</summary>
internal abstract record TreeStep : CustomStep
{
    protected static StepColumns UnlabelledTree => new StepColumns()
        .Reads<string>(TreeColumns.Id)
        .Reads<string[]>(TreeColumns.Words)
        .Reads<string[]>(TreeColumns.Tags)
        .Reads<int[]>(TreeColumns.Heads);

    protected static Sentence ReadUnlabelledTree(StepRow row) => new()
    {
        Id = row.Get<string>(TreeColumns.Id),
        Words = row.Get<string[]>(TreeColumns.Words),
        Tags = row.Get<string[]>(TreeColumns.Tags),
        Heads = row.Get<int[]>(TreeColumns.Heads),
    };
}
