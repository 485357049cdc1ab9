namespace TranslitMl.Names.Generation;

/// <summary>A series of units that covers the start of a word, with each model's log probability of it.</summary>
/// <param name="Previous">The series without its last unit; null if this is the empty series.</param>
/// <param name="Unit">The number of the last unit.</param>
/// <param name="Position">How many source symbols it covers.</param>
/// <param name="NGramState">Where the n-gram model stands after it.</param>
/// <param name="NetworkScore">The network's log probability.</param>
/// <param name="NGramScore">The n-gram model's log probability.</param>
internal sealed record Hypothesis(
    Hypothesis? Previous, int Unit, int Position, int NGramState = 0, float NetworkScore = 0, float NGramScore = 0)
{
    public static Hypothesis Empty { get; } = new(Previous: null, Unit: 0, Position: 0);

    /// <summary>The units' numbers, from first to last.</summary>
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
            count--;
            path[count] = step.Unit;
        }

        return path;
    }
}
