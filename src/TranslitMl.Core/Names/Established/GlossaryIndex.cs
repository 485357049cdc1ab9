using TranslitMl.Text;

namespace TranslitMl.Names.Established;

/// <summary>Finds a glossary's rows by a name in one script, however it is typed.</summary>
internal sealed class GlossaryIndex(Func<string, string> keyOf, ILookup<string, KnownName> rows)
{
    public static GlossaryIndex ByEnglish(KnownName[] names)
    {
        var keyed = names.SelectMany(name => EnglishKeys(name).Select(key => (Key: key, Name: name)));
        return new(EnglishKey, keyed.ToLookup(row => row.Key, row => row.Name));
    }

    /// <summary>A name's own first form outranks another's second: 圣地亚哥 is Santiago before it is San Diego.</summary>
    public static GlossaryIndex ByChinese(KnownName[] names)
    {
        var mainland = names.SelectMany(name => Ranked(name.Mainland, name));
        var taiwan = names.SelectMany(name => Ranked(name.Taiwan, name));
        var ranked = mainland.Concat(taiwan).OrderBy(row => row.Rank);
        return new(ChineseKey, ranked.ToLookup(row => ChineseKey(row.Form), row => row.Name));

        static IEnumerable<(string Form, int Rank, KnownName Name)> Ranked(string[] forms, KnownName name) =>
            forms.Select((form, rank) => (form, rank, name));
    }

    /// <summary>
    /// The words in plain letters, without a first "the" and with St and Mt written out. They stay apart, or "M. Ali"
    /// would be Mali.
    /// </summary>
    public static string EnglishKey(string name)
    {
        var words = NameParts.Cut(name).Select(word => LatinLetters.Plain(word.Text) switch
        {
            "st" => "saint",
            "mt" => "mount",
            var plain => plain,
        });
        var key = string.Join(' ', words);
        return key.StartsWith("the ", StringComparison.Ordinal) ? key["the ".Length..] : key;
    }

    public IEnumerable<KnownName> Find(string name, NamePlace place) =>
        rows[keyOf(name)].Where(row => row.CanStandAt(place)).OrderByDescending(row => row.IsTypicalOf(place));

    // Taiwan's newspapers write a full name without its dot.
    private static string ChineseKey(string name)
    {
        var characters = string.Concat(NameParts.Cut(name).Select(word => word.Text.ToUpperInvariant()));
        return Characters.ToText(CharacterVariants.FoldNormalized(characters));
    }

    private static IEnumerable<string> EnglishKeys(KnownName name)
    {
        foreach (var key in name.English.Select(EnglishKey))
        {
            yield return key;

            // "River Nile" and "Nile River" are both said.
            if (name.Kind == "river")
            {
                var bare = key.Replace(" river", "", StringComparison.Ordinal);
                yield return $"river {bare}";
                yield return $"{bare} river";
            }
        }
    }
}
