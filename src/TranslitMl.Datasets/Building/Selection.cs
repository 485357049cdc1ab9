using System.Globalization;

namespace TranslitMl.Datasets.Building;

/// <summary>
/// A split or a list, kept in <c>datasets/selections</c> as row numbers of upstream data, counted from 1.
/// </summary>
internal static class Selection
{
    /// <summary>The rows that a file with one number a line picks, in its order.</summary>
    public static IEnumerable<T> Pick<T>(string name, IEnumerable<T> rows) =>
        PickGroups(name, rows).Select(group => group[0]);

    /// <summary>The rows that each line of the file picks.</summary>
    public static IEnumerable<T[]> PickGroups<T>(string name, IEnumerable<T> rows)
    {
        var pool = rows.ToList();
        return Resources.Lines($"selections/{name}.txt").Select(line =>
            Array.ConvertAll(line.Split(' '), number => pool[int.Parse(number, CultureInfo.InvariantCulture) - 1]));
    }
}
