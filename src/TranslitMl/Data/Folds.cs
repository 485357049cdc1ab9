using System.Globalization;
using Microsoft.ML;

namespace TranslitMl.Data;

/// <summary>Cuts rows into folds, the same way every time.</summary>
internal static class Folds
{
    /// <summary>Each fold's rows, as <see cref="Assign"/> deals them, with all the others.</summary>
    public static IEnumerable<(RowTable Training, RowTable HeldOut)> Split(
        IDataView data, int count, string? groupColumn)
    {
        var table = RowTable.From(data);
        var foldOfRow = Assign(table, count, groupColumn);
        return Enumerable.Range(0, count)
            .Select(fold => (table.Where(row => foldOfRow[row] != fold), table.Where(row => foldOfRow[row] == fold)));
    }

    /// <summary>
    /// Each row's fold. Without a group column, row i is in fold i mod <paramref name="count"/>. With one, each group
    /// stays whole: the largest goes first, each into the fold that has the fewest rows so far.
    /// </summary>
    public static int[] Assign(RowTable table, int count, string? groupColumn)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 2);
        var groups = GroupRows(table, groupColumn);
        if (groups.Count < count)
        {
            var needed = groupColumn is null ? "rows" : $"distinct values of '{groupColumn}'";
            throw new InputException($"{count} folds need as many {needed}, but the data has {groups.Count}");
        }

        var foldOfRow = new int[table.Count];
        var sizes = new int[count];
        foreach (var group in groups.OrderByDescending(rows => rows.Length))
        {
            var fold = Array.IndexOf(sizes, sizes.Min());
            sizes[fold] += group.Length;
            Array.ForEach(group, row => foldOfRow[row] = fold);
        }

        return foldOfRow;
    }

    public static List<int[]> GroupRows(RowTable table, string? groupColumn) =>
        [
            .. NameGroups(table, groupColumn)
                .Index()
                .GroupBy(row => row.Item, row => row.Index)
                .Select(rows => rows.ToArray())
        ];

    /// <summary>Each row's group. Without a column, each row of the user's data is a group.</summary>
    public static IEnumerable<string> NameGroups(RowTable table, string? groupColumn)
    {
        if (groupColumn is null)
        {
            return table.Origins.Select(origin => origin.ToString(CultureInfo.InvariantCulture));
        }

        if (table.Schema.GetColumnOrNull(groupColumn) is not { } column)
        {
            throw new ArgumentException(
                $"Column '{groupColumn}' is to group the rows, but the data has no such column.", nameof(groupColumn));
        }

        return table.Describe(column);
    }
}
