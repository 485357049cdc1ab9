using TranslitMl.Interop;

namespace TranslitMl.Custom;

/// <summary>One row as a <see cref="CustomStep"/> sees it. Its values are copies, which the step may keep.</summary>
public sealed class StepRow
{
    private readonly Dictionary<string, object> _inputs;
    private readonly IReadOnlyList<StepColumn> _outputColumns;
    private readonly Dictionary<string, object> _outputs = [];

    private StepRow(long number, Dictionary<string, object> inputs, IReadOnlyList<StepColumn> outputColumns)
    {
        Number = number;
        _inputs = inputs;
        _outputColumns = outputColumns;
    }

    /// <summary>The row's number in its source, from 1, for error messages.</summary>
    public long Number { get; }

    /// <summary>The value of a column that the step reads.</summary>
    /// <exception cref="InvalidOperationException">The step does not declare that column with that type.</exception>
    public T Get<T>(string column)
    {
        if (_inputs.GetValueOrDefault(column) is not T value)
        {
            throw new InvalidOperationException(
                $"The step does not declare that it reads '{column}' as {typeof(T).Name}.");
        }

        return value;
    }

    /// <summary>Sets a column that the step adds.</summary>
    /// <exception cref="InvalidOperationException">The step does not declare that column with that type.</exception>
    public void Set<T>(string column, T value)
    {
        ArgumentNullException.ThrowIfNull(value);
        if (!_outputColumns.Any(output => output.Name == column && output.ValueType == typeof(T)))
        {
            throw new InvalidOperationException(
                $"The step does not declare that it adds '{column}' as {typeof(T).Name}.");
        }

        _outputs[column] = value;
    }

    /// <summary>What copies a cursor's current row.</summary>
    internal static Func<StepRow> CreateReader(
        InputRow row, IEnumerable<StepColumn> inputs, IReadOnlyList<StepColumn> outputs)
    {
        var readers = inputs.DistinctBy(input => input.Name)
            .ToDictionary(input => input.Name, input => input.CreateReader(row));
        return () =>
            new StepRow(row.Number, readers.ToDictionary(reader => reader.Key, reader => reader.Value()), outputs);
    }

    internal object Output(string column) => _outputs.GetValueOrDefault(column)
        ?? throw new InvalidOperationException($"The step did not set its column '{column}' in row {Number}.");
}
