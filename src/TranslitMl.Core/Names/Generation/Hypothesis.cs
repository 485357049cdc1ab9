namespace TranslitMl.Names.Generation;

/// <summary>A series of units that covers the start of a word, with each model's log probability of it.</summary>
internal sealed record Hypothesis(
    Hypothesis? Previous, int Unit, int Position, int NGramState, float Network, float NGram)
{
    public int[] Path()
    {
        var count = 0;
        for (var step = Previous; step is not null; step = step.Previous)
        {
            count++;
        }

        var path = new int[count];
        for (var step = this; step.Previous is not null; step = step.Previous)
        {
            path[--count] = step.Unit;
        }

        return path;
    }
}
