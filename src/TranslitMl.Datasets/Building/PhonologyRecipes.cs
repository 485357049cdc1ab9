using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using TranslitMl.Phonology;
using static TranslitMl.Datasets.DataFile;

namespace TranslitMl.Datasets.Building;

/// <summary>The tables that <see cref="MiddleChinese.Load"/> reads.</summary>
internal static partial class PhonologyRecipes
{
    private static readonly Rune Alike = Rune.GetRuneAt("𡘋", 0);
    private static readonly string[] PartsOfPosition = ["initial", "openness", "division", "chongniu", "rhyme", "tone"];

    public static IEnumerable<Recipe> All =>
    [
        Recipe.From("phonology/guangyun.tsv", "guangyun", "廣韻.csv", Guangyun),
        new("phonology/kangxi-fanqie.tsv", () => UpstreamSource.Named("kangxi").Files, KangxiFanqie),
        Recipe.From("phonology/variant-characters.tsv", "metadata", "vars-for-cbdata.json", Variants),
    ];

    private static IEnumerable<string> Guangyun(UpstreamStore store, UpstreamFile file)
    {
        var entries = store.ReadLines(file).Skip(1).Select(ParseEntry).ToList();

        // Upstream has no reconstructions. The built-in table has them, and they follow from the position.
        var reconstructions = entries
            .GroupBy(entry => entry.Position)
            .ToDictionary(homophones => homophones.Key, CommonestReconstruction);

        yield return Row(
            ["char", "xiaoyun", "fanqie", "rhyme_heading", "position", .. PartsOfPosition, "wangli", "baxter"]);
        foreach (var entry in entries)
        {
            var parts = Position().Match(entry.Position).Groups;
            yield return Row([
                entry.Character, entry.HomophoneGroup, entry.Fanqie, entry.Heading, entry.Position,
                .. PartsOfPosition.Select(part => parts[part].Value),
                reconstructions[entry.Position],
            ]);
        }
    }

    private static GuangyunEntry ParseEntry(string line)
    {
        var cells = line.Split(',');
        return new(
            Character: cells[5], HomophoneGroup: cells[0], Fanqie: cells[4], Heading: cells[2], Position: cells[3]);
    }

    /// <summary>Two cells, Wang Li's form and Baxter's. They are empty if the built-in table has neither.</summary>
    private static string CommonestReconstruction(IEnumerable<GuangyunEntry> homophones) => homophones
        .SelectMany(BuiltInReadings)
        .CountBy(reading => Row(reading.WangLi, reading.Baxter))
        .OrderByDescending(form => form.Value)
        .Select(form => form.Key)
        .FirstOrDefault(Row("", ""));

    /// <summary>The built-in reading that an entry is, if there is one.</summary>
    private static IEnumerable<MiddleChineseReading> BuiltInReadings(GuangyunEntry entry)
    {
        var parts = Position().Match(entry.Position).Groups;
        var readings = entry.Character.EnumerateRunes().Take(1)
            .SelectMany(character => MiddleChinese.Default.GetReadings(character.Value))
            .Where(reading => reading.Initial == parts["initial"].Value
                && reading.Openness == parts["openness"].Value
                && reading.Division == parts["division"].Value
                && reading.Rhyme == parts["rhyme"].Value
                && reading.Tone == parts["tone"].Value)
            .ToList();

        // The two readings of a chongniu pair agree in all of that, and differ in their fanqie.
        return readings.OrderByDescending(reading => reading.Fanqie == entry.Fanqie).Take(1);
    }

    private static IEnumerable<string> KangxiFanqie(UpstreamStore store)
    {
        var rows =
            from file in UpstreamSource.Named("kangxi").Files
            from entry in KangxiEntry().Matches(store.ReadText(file))
            let headword = entry.Groups["headword"].Value
            where headword.EnumerateRunes().Count() == 1
            select Row(headword, string.Join(' ', FanqieIn(entry.Groups["body"].Value).Distinct()));
        return rows.Prepend("char\tfanqie_in_order");
    }

    // A reading proper follows punctuation or 𡘋, "alike". After any other character, a fanqie is quoted in passing
    // or was made up to fit a rhyme.
    private static IEnumerable<string> FanqieIn(string entry)
    {
        Rune[] text = [.. Words.WithoutTags(entry).EnumerateRunes()];
        for (var end = 2; end < text.Length; end++)
        {
            var isFanqie = text[end].Value == '切' && Words.IsHan(text[end - 2]) && Words.IsHan(text[end - 1]);
            var standsApart = end == 2 || !Words.IsHan(text[end - 3]) || text[end - 3] == Alike;
            if (isFanqie && standsApart)
            {
                yield return $"{text[end - 2]}{text[end - 1]}";
            }
        }
    }

    private static IEnumerable<string> Variants(UpstreamStore store, UpstreamFile file)
    {
        using var variants = JsonDocument.Parse(store.Open(file));
        var rows = variants.RootElement.EnumerateObject().Select(entry => Row(entry.Name, $"{entry.Value}"));
        return ["char\tvariants", .. rows];
    }

    [GeneratedRegex("^(?<initial>.)(?<openness>[開合]?)(?<division>[一二三四])(?<chongniu>[ABC]?)(?<rhyme>.)(?<tone>.)$")]
    private static partial Regex Position();

    [GeneratedRegex(@"<wh [^>]*>(?<headword>[^<]*)</wh>(?<body>.*?)(?=<wh |\z)", RegexOptions.Singleline)]
    private static partial Regex KangxiEntry();

    private sealed record GuangyunEntry(
        string Character, string HomophoneGroup, string Fanqie, string Heading, string Position);
}
