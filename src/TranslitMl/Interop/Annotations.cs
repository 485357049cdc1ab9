using Microsoft.ML;

namespace TranslitMl.Interop;

/// <summary>
/// The names of what steps note on their columns. The order of columns tells nothing of which step came first,
/// so whatever a later step must know of a column's origin is noted here.
/// </summary>
internal static class Annotations
{
    /// <summary>ML.NET's own: the value of each key.</summary>
    public const string KeyValues = "KeyValues";

    /// <summary>The integers are Unicode scalars.</summary>
    public const string Characters = "HoldsCharacters";

    /// <summary>
    /// On offsets: which of the columns named <c>Text</c> they count in, from 0, hidden ones included.
    /// </summary>
    public const string TextNumber = "TextNumber";

    /// <summary>On predicted starts: any column <c>Confidences</c> belongs to the spans of an earlier step.</summary>
    public const string NoConfidences = "HasNoConfidences";

    /// <summary>
    /// On predicted starts: any column <c>PredictedTypes</c> belongs to the spans of an earlier step.
    /// </summary>
    public const string NoTypes = "HasNoTypes";

    /// <summary>On predicted tags: any <c>Chunk</c> columns belong to an earlier tagger.</summary>
    public const string NoScheme = "HasNoScheme";

    public static bool Has(this DataViewSchema.Column column, string annotation) =>
        column.Annotations.Schema.GetColumnOrNull(annotation) is not null;

    public static bool Has(this SchemaShape.Column column, string annotation) =>
        column.Annotations.Any(other => other.Name == annotation);
}
