using Microsoft.ML;

namespace TranslitMl.Custom;

/// <summary>
/// The base of a step with your own code. Its public properties are its settings and what it has learned, and a zip
/// stores them as JSON. A program that loads the zip must reference your assembly, and needs no registration.
/// </summary>
/// <example>
/// <code>
/// public sealed record MeanLength : CustomStep
/// {
///     public float Mean { get; init; }
///
///     protected override StepColumns Columns =>
///         new StepColumns().Reads&lt;string&gt;("Text").Adds&lt;bool&gt;("IsLong");
///
///     protected override CustomStep Learn(IEnumerable&lt;StepRow&gt; rows) =>
///         this with { Mean = (float)rows.Average(row => row.Get&lt;string&gt;("Text").Length) };
///
///     protected override void Compute(StepRow row) =>
///         row.Set("IsLong", row.Get&lt;string&gt;("Text").Length > Mean);
/// }
///
/// var estimator = ml.Transforms.Custom(new MeanLength());
/// </code>
/// </example>
public abstract record CustomStep
{
    /// <summary>The columns that the step reads and adds. Learning must not change them.</summary>
    protected abstract StepColumns Columns { get; }

    internal StepColumns GetColumns() => Columns;

    internal CustomStep LearnFrom(IEnumerable<StepRow> rows) => Learn(rows);

    internal void ComputeRow(StepRow row) => Compute(row);

    /// <summary>Returns a copy that holds what the training rows teach. By default the step learns nothing.</summary>
    /// <param name="rows">The training rows, with the columns that the step reads or learns from.</param>
    protected virtual CustomStep Learn(IEnumerable<StepRow> rows) => this;

    /// <summary>Sets every column that the step adds to one row. It is called from many threads at once.</summary>
    /// <param name="row">The row, with the columns that the step reads.</param>
    protected abstract void Compute(StepRow row);
}
