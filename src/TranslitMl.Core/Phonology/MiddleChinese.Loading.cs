using TranslitMl.Formats;
using TranslitMl.Text;

namespace TranslitMl.Phonology;

public sealed partial class MiddleChinese
{
    private const string CharacterColumn = "char";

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
            PutUsualReadingsFirst(readings, variants, kangxiPath);
        }

        return new MiddleChinese(readings, variants);
    }

    private static void PutUsualReadingsFirst(
        Dictionary<int, MiddleChineseReading[]> readings, (int, int)[] variants, string kangxiPath)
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

    private static Dictionary<int, MiddleChineseReading[]> ReadGuangyun(string path) =>
        ReadRows(path, "fanqie", "initial", "openness", "division", "rhyme", "tone", "wangli", "baxter")
            .GroupBy(row => row.Scalar, row => row.Cells)
            .ToDictionary(character => character.Key, character => character.Select(ToReading).Distinct().ToArray());

    /// <summary>Each character with each of its variants, and then the same pairs the other way round.</summary>
    private static IEnumerable<(int, int)> ReadVariants(string path)
    {
        List<(int Character, int Variant)> links = [];
        foreach (var (scalar, cells) in ReadRows(path, "variants"))
        {
            foreach (var variant in cells[0].Split(',', StringSplitOptions.TrimEntries))
            {
                if (Characters.ToScalars(variant) is [var only])
                {
                    links.Add((scalar, only));
                }
            }
        }

        return links.Concat(links.Select(link => (link.Variant, link.Character)));
    }

    /// <summary>Each row's character, from the column <c>char</c>, with its cells in the named columns.</summary>
    private static List<(int Scalar, string[] Cells)> ReadRows(string path, params string[] columnNames)
    {
        using var input = TextInput.Open(path);
        var table = Table.Read(input, [CharacterColumn, .. columnNames]);

        int ColumnOf(string name)
        {
            var column = table.Column(name);
            if (column < 0)
            {
                throw new InputException(path, null, $"the header has no column '{name}'");
            }

            return column;
        }

        var characterColumn = ColumnOf(CharacterColumn);
        var columns = Array.ConvertAll(columnNames, ColumnOf);
        List<(int Scalar, string[] Cells)> rows = [];
        foreach (var row in table.Rows)
        {
            // What has no single Unicode form, such as CBETA's CB00001, is of no use in a look-up by scalar.
            if (Characters.ToScalars(row[characterColumn]) is [var scalar])
            {
                rows.Add((scalar, Array.ConvertAll(columns, column => row[column])));
            }
        }

        return rows;
    }

    /// <summary>The reading that the first usable fanqie spells; null if none spells any.</summary>
    private MiddleChineseReading? FirstSpelled(MiddleChineseReading[] readings, string[] fanqies) =>
        fanqies.Select(fanqie => Spelled(readings, fanqie)).FirstOrDefault(reading => reading is not null);

    private MiddleChineseReading? Spelled(MiddleChineseReading[] readings, string fanqie)
    {
        if (Characters.ToScalars(fanqie) is not [var upper, var lower])
        {
            return null;
        }

        bool HasThatFanqie(MiddleChineseReading reading) =>
            CharacterVariants.Fold(reading.Fanqie).SequenceEqual(CharacterVariants.Fold(fanqie));

        // Rhyme books often spell one sound with different characters. So a fanqie that the Guangyun does not have
        // is read: its first character gives the initial, and its second the rhyme and tone.
        bool SoundsSo(MiddleChineseReading reading) =>
            Find(upper).Any(speller => speller.Initial == reading.Initial)
            && Find(lower).Any(speller => speller.Rhyme == reading.Rhyme && speller.Tone == reading.Tone);

        return Array.Find(readings, HasThatFanqie) ?? Array.Find(readings, SoundsSo);
    }
}
