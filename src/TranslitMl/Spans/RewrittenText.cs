using Microsoft.ML;
using TranslitMl.Interop;
using TranslitMl.Text;

namespace TranslitMl.Spans;

/// <summary>An earlier <c>Text</c> of the current row, which some step has replaced, beside the present one.</summary>
internal sealed class RewrittenText(InputRow row, DataViewSchema.Column earlier)
{
    private readonly Cell<ReadOnlyMemory<char>> _before = row.Scalar<ReadOnlyMemory<char>>(earlier);
    private readonly Cell<ReadOnlyMemory<char>> _after = row.Text(ColumnNames.Text);

    public int EarlierLength => _before.Read().Length;

    /// <summary>Every column of text that is or was named <c>Text</c>, the oldest first.</summary>
    public static DataViewSchema.Column[] Versions(DataViewSchema schema) =>
        [.. schema.Where(column => column.Name == ColumnNames.Text)];

    /// <summary>Null if that version is the present one, or is not text.</summary>
    public static RewrittenText? Of(InputRow row, int version)
    {
        var versions = Versions(row.Schema);
        var isEarlier = version < versions.Length - 1 && ColumnType.Of(versions[version]).Kinds == ColumnKinds.Text;
        return isEarlier ? new RewrittenText(row, versions[version]) : null;
    }

    /// <summary>How offsets carry over, or null if the row's text is unchanged.</summary>
    public TextAlignment? Align()
    {
        var before = _before.Read().Span;
        var after = _after.Read().Span;
        if (before.SequenceEqual(after))
        {
            return null;
        }

        var alignment = TextAlignment.Of(before, after, unit => CharacterVariants.Fold(char.ToLowerInvariant(unit)));
        return alignment ?? throw row.Fault(
            $"a step has changed '{ColumnNames.Text}' too much for spans to be carried between the two texts");
    }
}
