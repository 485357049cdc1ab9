using Microsoft.ML;
using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Storage;

namespace TranslitMl.Custom;

/// <summary>Runs a fitted <see cref="CustomStep"/>.</summary>
[StoredAs("Custom")]
public sealed class CustomStepTransformer : ColumnTransformer
{
    private readonly StepColumns _columns;

    private CustomStepTransformer(IHostEnvironment environment, CustomStep step)
        : base(environment)
    {
        Step = step;
        _columns = step.GetColumns();
    }

    private CustomStepTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, CustomStepJson.Load(reader))
    {
    }

    /// <summary>The step, with what it has learned.</summary>
    public CustomStep Step { get; }

    internal override ColumnPlan Plan => PlanOf(_columns.Inputs, _columns);

    internal static LearningEstimator<CustomStepTransformer> CreateEstimator(
        IHostEnvironment environment, CustomStep step)
    {
        var columns = step.GetColumns();
        var inputs = columns.Inputs.AddRange(columns.Labels);
        return new(environment, PlanOf(inputs, columns), data =>
        {
            // Each fit learns on a copy, so that one fold cannot leave anything behind for the next.
            var learned = CustomStepJson.CopyAsSaved(step).LearnFrom(ReadRows(data, inputs));
            return new CustomStepTransformer(environment, CustomStepJson.CopyAsSaved(learned));
        });
    }

    internal override void Save(ModelWriter writer) => CustomStepJson.Save(Step, writer);

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var read = StepRow.CreateReader(row, _columns.Inputs, _columns.Outputs);
        StepRow current = null!;
        var compute = row.Once(() =>
        {
            current = read();
            Step.ComputeRow(current);
        });
        return [.. _columns.Outputs.Select(output => output.CreateGetter(row, () => ValueOf(output)))];

        object ValueOf(StepColumn output)
        {
            compute();
            return current.Output(output.Name);
        }
    }

    private static ColumnPlan PlanOf(IEnumerable<StepColumn> inputs, StepColumns columns) =>
        new([.. inputs.Select(input => input.AsInput)], [.. columns.Outputs.Select(output => output.AsOutput)]);

    private static IEnumerable<StepRow> ReadRows(IDataView data, IReadOnlyList<StepColumn> inputs)
    {
        using var cursor =
            Rows.OpenSerialCursor(data, Rows.ColumnsToRead(data.Schema, inputs.Select(input => input.Name)));
        var read = StepRow.CreateReader(new InputRow(cursor), inputs, outputs: []);
        while (cursor.MoveNext())
        {
            yield return read();
        }
    }
}
