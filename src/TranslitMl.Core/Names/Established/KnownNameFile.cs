using TranslitMl.Formats;

namespace TranslitMl.Names.Established;

/// <summary>Reads a glossary of names: plain pairs, or a table with a column for each script.</summary>
internal static class KnownNameFile
{
    private static readonly string[] MainlandHeaders = ["mainland", "simplified", "简体", "簡體", "大陆", "大陸"];
    private static readonly string[] TaiwanHeaders = ["taiwan", "traditional", "繁體", "繁体", "臺灣", "台灣", "台湾"];

    public static KnownName[] Read(TextInput input)
    {
        var table = Table.Read(input, [.. NameFiles.PairHeaders, .. MainlandHeaders, .. TaiwanHeaders]);
        KnownName[] names = table.Column([.. MainlandHeaders, .. TaiwanHeaders]) >= 0
            ? [.. ReadScripts(table)]
            : [.. NameFiles.ReadPairs(table).Select(pair => KnownName.OfPair(pair.Latin, pair.Chinese))];
        if (names.Length == 0)
        {
            throw new InputException(input.Name, null, "there are no pairs of names");
        }

        return names;
    }

    private static IEnumerable<KnownName> ReadScripts(Table table)
    {
        var english = NameHeaders.FindColumns(table, CellKind.Alphabetic);
        var mainland = table.Column([.. MainlandHeaders, .. NameHeaders.Chinese]);
        var taiwan = table.Column([.. TaiwanHeaders, .. NameHeaders.Chinese]);
        var kind = table.Column("kind");
        foreach (var row in table.Rows)
        {
            // A table of Taiwan's forms alone is all that its owner wants, whatever the script.
            var name = new KnownName(
                Forms(NameHeaders.Join(row, english)),
                Forms(row[mainland >= 0 ? mainland : taiwan]),
                Forms(row[taiwan]),
                row[kind].ToLowerInvariant());
            string[] chinese = [.. name.Mainland, .. name.Taiwan];
            if (name.English.Length == 0 || chinese.Length == 0 || !chinese.All(Cells.HasChinese))
            {
                throw table.Error(row, "a row needs a name in Latin letters and a form in Chinese characters");
            }

            yield return name;
        }
    }

    private static string[] Forms(string cell) =>
        cell.Split('|', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}
