namespace TranslitMl.Datasets.Labels;

/// <summary>A tab-separated table whose cells are kept exactly, since a stripped space would shift a label.</summary>
/// <param name="lines">The header and the rows.</param>
/// <param name="file">The table's name, for errors.</param>
/// <param name="required">The columns that it must have.</param>
/// <param name="own">The columns that a conversion replaces. The others pass through.</param>
internal sealed class LabelTable(IEnumerable<string> lines, string file, string[] required, string[] own)
{
    /// <summary>The lines of a table with <paramref name="added"/> in place of this one's own columns.</summary>
    public IEnumerable<string> Convert(
        string[] added, Action<InputException> reject, Func<Dictionary<string, string>, string[]> convertRow)
    {
        using var reader = lines.GetEnumerator();
        var header = reader.MoveNext() ? reader.Current.Split('\t') : [];
        if (required.Except(header).Any() || header.Distinct().Count() < header.Length)
        {
            throw new InputException(
                file, 1, $"the header must name each of these once: {string.Join(", ", required)}");
        }

        var passed = header.Except(own).ToList();
        yield return DataFile.Row([.. passed, .. added]);
        for (var lineNumber = 2; reader.MoveNext(); lineNumber++)
        {
            if (reader.Current.Length == 0)
            {
                continue;
            }

            string converted;
            try
            {
                var row = ParseRow(header, reader.Current);
                converted = DataFile.Row([.. passed.Select(column => row[column]), .. convertRow(row)]);
            }
            catch (InputException fault) when (fault.File is null)
            {
                reject(new InputException(file, lineNumber, fault.Cause));
                continue;
            }

            yield return converted;
        }
    }

    // Editors strip the tabs of empty cells from the end of a line.
    private static Dictionary<string, string> ParseRow(string[] header, string line)
    {
        var cells = line.Split('\t');
        if (cells.Length > header.Length)
        {
            throw new InputException($"the row has {cells.Length} cells, but the header has {header.Length}");
        }

        return header.Index()
            .ToDictionary(column => column.Item, column => cells.ElementAtOrDefault(column.Index) ?? "");
    }
}
