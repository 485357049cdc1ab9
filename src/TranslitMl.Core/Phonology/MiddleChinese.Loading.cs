using TranslitMl.Formats;
using TranslitMl.Text;

namespace TranslitMl.Phonology;

public sealed partial class MiddleChinese
{
    /// <summary>Readings from your own tables. Each is optional; see docs/phonology.md for their columns.</summary>
    /// <param name="guangyunPath">
    /// A reading a row. It replaces the built-in table, and a character's first row is its usual reading.
    /// </param>
    /// <param name="variantsPath">
    /// Each character's variants, which are tried before the built-in ones for a character that the Guangyun lacks.
    /// </param>
    /// <param name="kangxiPath">
    /// Each character's fanqie in the Kangxi Dictionary's order. The first that matches a reading makes it the usual
    /// one.
    /// </param>
    /// <exception cref="InputException">A file cannot be read, or lacks a column.</exception>
    public static MiddleChinese Load(
        string? guangyunPath = null, string? variantsPath = null, string? kangxiPath = null)
    {
        var readings = guangyunPath is null
            ? new Dictionary<int, MiddleChineseReading[]>(Default._readings)
            : ReadGuangyun(guangyunPath);
        (int, int)[] variants = variantsPath is null ? [] : [.. ReadVariants(variantsPath)];
        if (kangxiPath is not null)
        {
            var unordered = new MiddleChinese(new Dictionary<int, MiddleChineseReading[]>(readings), variants);
            foreach (var (scalar, cells) in ReadRows(kangxiPath, "fanqie_in_order"))
            {
                if (readings.TryGetValue(scalar, out var known)
                    && unordered.FirstSpelled(known, cells[0].Split(' ')) is { } usual)
                {
                    readings[scalar] = [usual, .. known.Where(reading => reading != usual)];
                }
            }
        }

        return new MiddleChinese(readings, variants);
    }

    private static Dictionary<int, MiddleChineseReading[]> ReadGuangyun(string path) =>
        ReadRows(path, "fanqie", "initial", "openness", "division", "rhyme", "tone", "wangli", "baxter")
            .GroupBy(row => row.Scalar, row => row.Cells)
            .ToDictionary(character => character.Key, character => character.Select(ToReading).Distinct().ToArray());

    private static IEnumerable<(int, int)> ReadVariants(string path)
    {
        var links = ReadRows(path, "variants")
            .SelectMany(row =>
                row.Cells[0].Split(',', StringSplitOptions.TrimEntries).Select(variant => Characters.ToScalars(variant))
                    .Where(variant => variant.Length == 1).Select(variant => (row.Scalar, Variant: variant[0])))
                    .ToList();
        return links.Concat(links.Select(link => (link.Variant, link.Scalar)));
    }

    // Rows for what has no single Unicode form, such as CBETA's CB00001, are of no use in a look-up by scalar.
    private static List<(int Scalar, string[] Cells)> ReadRows(string path, params string[] columnNames)
    {
        using var input = TextInput.Open(path);
        string[] names = ["char", .. columnNames];
        var table = Table.Read(input, names);
        var columns = Array.ConvertAll(names, name =>
            table.Column(name) is >= 0 and var column
                ? column
                : throw new InputException(path, null, $"the header has no column '{name}'"));
        return [.. from row in table.Rows
                   let scalars = Characters.ToScalars(row[columns[0]])
                   where scalars.Length == 1
                   select (scalars[0], Array.ConvertAll(columns[1..], column => row[column]))];
    }

    // Rhyme books often spell one sound with different characters. So a fanqie that the Guangyun does not have
    // is read: its first character gives the initial, and its second the rhyme and tone.
    private MiddleChineseReading? FirstSpelled(MiddleChineseReading[] readings, string[] fanqies)
    {
        foreach (var fanqie in fanqies)
        {
            if (Characters.ToScalars(fanqie) is [var upper, var lower]
                && (Array.Find(readings, reading =>
                    CharacterVariants.Fold(reading.Fanqie).SequenceEqual(CharacterVariants.Fold(fanqie)))
                    ?? Array.Find(readings, reading => Find(upper).Any(speller => speller.Initial == reading.Initial)
                        && Find(lower)
                            .Any(speller => (speller.Rhyme, speller.Tone) == (reading.Rhyme, reading.Tone)))) is { } match)
            {
                return match;
            }
        }

        return null;
    }
}
