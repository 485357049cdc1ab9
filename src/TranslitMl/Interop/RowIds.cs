using Microsoft.ML.Data;

namespace TranslitMl.Interop;

/// <summary>
/// Row ids that remember a row's place in the user's data, through folds and through every later step.
/// </summary>
internal static class RowIds
{
    // "ORIGIN" in ASCII. It sets these ids apart from ML.NET's own, whose high half is 0 or a hash.
    private const ulong OriginMark = 0x4F524947494E;

    public static DataViewRowId ForOrigin(long origin) => new((ulong)origin, OriginMark);

    public static long? OriginIn(DataViewRowId id) => id.High == OriginMark ? (long)id.Low : null;

    /// <summary>
    /// The row's number from 0, if the id is ours or is one of the plain counts that ML.NET's loaders give.
    /// </summary>
    public static long? NumberIn(DataViewRowId id) =>
        id.High == 0 && id.Low < int.MaxValue ? (long)id.Low : OriginIn(id);
}
