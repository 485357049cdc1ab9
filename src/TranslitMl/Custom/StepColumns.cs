using System.Collections.Immutable;

namespace TranslitMl.Custom;

/// <summary>
/// The columns of a <see cref="CustomStep"/>. Each holds a <c>string</c>, <c>int</c>, <c>float</c> or <c>bool</c>, or
/// an array of one of them. A column of keys is read as its values. Immutable: each method returns a longer list.
/// </summary>
public sealed class StepColumns
{
    /// <summary>An empty list to build on.</summary>
    public StepColumns()
    {
    }

    private StepColumns(StepColumns other)
    {
        Inputs = other.Inputs;
        Labels = other.Labels;
        Outputs = other.Outputs;
    }

    internal ImmutableList<StepColumn> Inputs { get; private init; } = [];

    internal ImmutableList<StepColumn> Labels { get; private init; } = [];

    internal ImmutableList<StepColumn> Outputs { get; private init; } = [];

    /// <summary>Adds a column that the step reads, in training and afterwards.</summary>
    public StepColumns Reads<T>(string name) => new(this) { Inputs = Inputs.Add(StepColumn.Of<T>(name)) };

    /// <summary>Adds a column that only training reads, such as the labels.</summary>
    public StepColumns LearnsFrom<T>(string name) => new(this) { Labels = Labels.Add(StepColumn.Of<T>(name)) };

    /// <summary>Adds a column that the step writes.</summary>
    public StepColumns Adds<T>(string name) => new(this) { Outputs = Outputs.Add(StepColumn.Of<T>(name)) };
}
