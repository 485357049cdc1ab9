using TranslitMl.Storage;

namespace TranslitMl.Names.Established;

/// <summary>Where some words stand within a name.</summary>
internal enum NamePlace
{
    Whole,
    BeforeLast,
    Last,
}

/// <summary>A row of a glossary. Each list has its commonest form first.</summary>
/// <param name="English">Its spellings in Latin letters.</param>
/// <param name="Mainland">Its forms in mainland China; none where they are unknown.</param>
/// <param name="Taiwan">Its forms in Taiwan; none where they are unknown.</param>
/// <param name="Kind"><c>given</c>, <c>surname</c>, <c>person</c>, a kind of place, or empty.</param>
internal sealed record KnownName(string[] English, string[] Mainland, string[] Taiwan, string Kind)
{
    /// <summary>A user's pair, which holds for either script.</summary>
    public static KnownName OfPair(string english, string chinese) =>
        new([english], [chinese], TraditionalCharacters.CouldBe(chinese) ? [chinese] : [], Kind: "");

    public static KnownName Load(ModelReader reader)
    {
        var english = reader.ReadStrings();
        var mainland = reader.ReadStrings();
        var taiwan = reader.ReadStrings();
        var kind = reader.ReadString();
        return new(english, mainland, taiwan, kind);
    }

    /// <summary>A place is no part of a person's name: Michael Jordan is 乔丹, and never 约旦.</summary>
    public bool CanStandAt(NamePlace place) =>
        place == NamePlace.Whole || Kind is "" or "given" or "surname" or "person";

    public bool IsTypicalOf(NamePlace place) =>
        (place, Kind) is (NamePlace.BeforeLast, "given") or (NamePlace.Last, "surname");

    /// <summary>In traditional characters, the mainland's forms follow Taiwan's, or stand in for them.</summary>
    public IEnumerable<string> InChinese(ChineseScript script) =>
        script == ChineseScript.Simplified ? Mainland : Taiwan.Concat(Mainland.Select(TraditionalCharacters.Write));

    public void Save(ModelWriter writer)
    {
        writer.WriteStrings(English);
        writer.WriteStrings(Mainland);
        writer.WriteStrings(Taiwan);
        writer.Write(Kind);
    }
}
