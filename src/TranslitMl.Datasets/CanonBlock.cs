using System.Globalization;
using System.IO.Compression;

namespace TranslitMl.Datasets;

/// <summary>A row of the canon's files.</summary>
/// <param name="Work">CBETA's id of the work, such as <c>T0262</c>.</param>
/// <param name="Fascicle">The number of the fascicle; 0 before the first.</param>
/// <param name="Line">The printed line that it starts on, such as <c>0001c19</c>.</param>
/// <param name="Kind">
/// What the edition marks it as: <c>prose</c>, <c>verse</c>, <c>dharani</c>, <c>head</c> and so on.
/// </param>
/// <param name="Text">Its text.</param>
public sealed record CanonBlock(string Work, int Fascicle, string Line, string Kind, string Text)
{
    internal static IEnumerable<CanonBlock> Read(string path)
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        reader.ReadLine();
        for (var number = 2; reader.ReadLine() is { } row; number++)
        {
            if (row.Split('\t') is not [var work, var juan, var line, var kind, var text]
                || !int.TryParse(juan, CultureInfo.InvariantCulture, out var fascicle))
            {
                throw new InputException(path, number, "the row should be work, juan, line, kind, text");
            }

            yield return new CanonBlock(work, fascicle, line, kind, text);
        }
    }
}
