using System.Text;

namespace TranslitMl.Formats.Editions;

/// <summary>
/// The Unicode characters that are two others side by side, one above the other, or one round the other.
/// </summary>
internal static class Compositions
{
    /// <summary>
    /// By a first part and its sign, such as <c>目*</c>: each second part, then the character they make.
    /// </summary>
    private static readonly Lazy<Dictionary<string, string>> Rows = new(Load);

    /// <summary>The character for a composition such as <c>[目*侯]</c>, or null if none is known.</summary>
    public static string? Find(string composition)
    {
        var sign = composition.AsSpan().IndexOfAny("*/@");
        if (sign < 1 || !Rows.Value.TryGetValue(composition[1..(sign + 1)], out var row))
        {
            return null;
        }

        var secondPart = composition[(sign + 1)..].TrimEnd(']');
        if (secondPart.EnumerateRunes().Count() != 1)
        {
            return null;
        }

        // Each entry of a row starts with a space.
        var key = " " + secondPart;
        var entry = row.IndexOf(key, StringComparison.Ordinal);
        return entry < 0 ? null : Rune.GetRuneAt(row, entry + key.Length).ToString();
    }

    private static Dictionary<string, string> Load()
    {
        var resource = typeof(Compositions).Assembly.GetManifestResourceStream("compositions.txt")!;
        using var table = new StreamReader(resource);
        var rows = new Dictionary<string, string>();
        while (table.ReadLine() is { } line)
        {
            var space = line.IndexOf(' ', StringComparison.Ordinal);
            rows.Add(line[..space], line[space..]);
        }

        return rows;
    }
}
