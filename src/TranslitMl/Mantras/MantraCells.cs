using TranslitMl.Interop;
using TranslitMl.Spans;
using static TranslitMl.ColumnNames;

namespace TranslitMl.Mantras;

/// <summary>Reads a row's labelled or predicted mantras.</summary>
internal static class MantraCells
{
    /// <summary>The labelled mantras. Data may lack these columns.</summary>
    public static string[] Columns { get; } = [MantraStarts, MantraEnds];

    public static InputColumn[] PredictedInputs { get; } =
        [new(PredictedMantraStarts, ColumnKinds.Int32Vector), new(PredictedMantraEnds, ColumnKinds.Int32Vector)];

    /// <summary>Gives the current row's mantras, from the length of its text.</summary>
    public static Func<int, Range[]> Labelled(InputRow row)
    {
        if (row.Schema.GetColumnOrNull(MantraStarts) is null)
        {
            return _ => [];
        }

        var inputs = Array.ConvertAll(Columns, name => new InputColumn(name, ColumnKinds.Int32Vector));
        new ColumnPlan(inputs, []).Check(row.Schema);
        var cells = new SpanCells(row, MantraStarts, MantraEnds);
        return length => cells.Read(length).ToArray();
    }

    public static SpanCells Predicted(InputRow row) => new(row, PredictedMantraStarts, PredictedMantraEnds);
}
