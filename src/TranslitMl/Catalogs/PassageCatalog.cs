using Microsoft.ML;
using TranslitMl.Formats;

namespace TranslitMl;

/// <summary>Loads texts and editions as data views.</summary>
public static class PassageCatalog
{
    private const long NoAnchor = -1;

    /// <summary>
    /// Loads a file, or every file under a folder, in any format that <see cref="Passages"/> reads. Each cursor reads
    /// the files anew.
    /// </summary>
    /// <remarks>
    /// A row is a passage. Its columns are <c>Text</c>, <c>File</c> and <c>Location</c> (text), <c>Offset</c> (Int64),
    /// <c>Role</c> (text: a name of <see cref="PassageRole"/>), <c>AnchorOffset</c> (Int64: the offset at which a note
    /// stood, or -1) and <c>IsDharani</c> (Boolean).
    /// </remarks>
    /// <param name="catalog">The data catalog.</param>
    /// <param name="path">A file or a folder.</param>
    /// <param name="options">Choices other than the defaults.</param>
    /// <exception cref="InputException">There is no such file or folder. Cursors throw other faults.</exception>
    /// <example>
    /// <code>
    /// IDataView all = ml.Data.LoadPassages("T51n2087.xml");
    /// IDataView notes = ml.Data.LoadPassages(
    ///     Passages.Read("T51n2087.xml").Where(passage => passage.Role == PassageRole.SmallPrint));
    /// </code>
    /// </example>
    public static IDataView LoadPassages(
        this DataOperationsCatalog catalog, string path, ReadingOptions? options = null)
    {
        if (!Path.Exists(path))
        {
            throw new InputException(path, null, "no such file");
        }

        return catalog.LoadPassages(Passages.Read(path, options));
    }

    /// <summary>
    /// Gives passages the columns that <see cref="LoadPassages(DataOperationsCatalog, string, ReadingOptions?)"/> does.
    /// </summary>
    /// <param name="catalog">The data catalog.</param>
    /// <param name="passages">The passages, which each cursor enumerates anew.</param>
    public static IDataView LoadPassages(this DataOperationsCatalog catalog, IEnumerable<Passage> passages)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        return catalog.LoadFromEnumerable(passages.Select(passage => new Row(
            passage.Text,
            passage.File,
            passage.Location,
            passage.Offset,
            passage.Role.ToString(),
            passage.NoteAnchor?.Offset ?? NoAnchor,
            passage.IsDharani)));
    }

    private sealed record Row(
        string Text, string File, string Location, long Offset, string Role, long AnchorOffset, bool IsDharani);
}
