using Microsoft.ML;
using TranslitMl.Formats;

namespace TranslitMl;

/// <summary>Loads texts and editions as data views.</summary>
public static class PassageCatalog
{
    /// <summary>
    /// Loads a file, or every file under a folder, in any format that <see cref="Passages"/> reads. A row is a passage, with the
    /// text columns <c>Text</c>, <c>File</c> and <c>Location</c>, and <c>Offset</c> (Int64). Each cursor reads the files anew.
    /// </summary>
    /// <param name="catalog">The data catalog.</param>
    /// <param name="path">A file or a folder.</param>
    /// <param name="options">Choices other than the defaults.</param>
    /// <exception cref="InputException">There is no such file or folder. Other faults are thrown by cursors.</exception>
    public static IDataView LoadPassages(this DataOperationsCatalog catalog, string path, ReadingOptions? options = null) =>
        Path.Exists(path) ? catalog.LoadPassages(Passages.Read(path, options)) : throw new InputException(path, null, "no such file");

    /// <summary>Gives passages the columns that <see cref="LoadPassages(DataOperationsCatalog, string, ReadingOptions?)"/> does.</summary>
    /// <param name="catalog">The data catalog.</param>
    /// <param name="passages">The passages, which each cursor enumerates anew.</param>
    public static IDataView LoadPassages(this DataOperationsCatalog catalog, IEnumerable<Passage> passages)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        return catalog.LoadFromEnumerable(passages.Select(passage => new Row(passage.Text, passage.File, passage.Location, passage.Offset)));
    }

    private sealed record Row(string Text, string File, string Location, long Offset);
}
