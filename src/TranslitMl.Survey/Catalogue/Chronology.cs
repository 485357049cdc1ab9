using System.Globalization;
using TranslitMl.Origins;

namespace TranslitMl.Survey.Catalogue;

/// <summary>A dynasty and its years, or a translator and the years of his work.</summary>
internal sealed record Period(string Name, YearRange Years, string[] OtherNames, string Dynasty)
{
    public IEnumerable<string> Names => OtherNames.Prepend(Name);
}

/// <summary>The dynasties and the chief translators, under all the names that bylines give them.</summary>
internal static class Chronology
{
    /// <summary>Bylines put a translator under a dynasty that he outlived, or that followed his work.</summary>
    private const int YearsOfGrace = 30;

    private static readonly ILookup<string, Period> DynastiesByName = Load("dynasties.tsv");
    private static readonly ILookup<string, Period> TranslatorsByName = Load("translators.tsv");
    private static readonly Period Song = DynastiesByName[Glossary.Fold("宋")].Single();
    private static readonly Period LiuSong = DynastiesByName[Glossary.Fold("劉宋")].Single();

    /// <summary>Every name of every translator, the longest first.</summary>
    public static string[] TranslatorNames { get; } = NamesIn(TranslatorsByName);

    /// <summary>Every name of every dynasty, the longest first.</summary>
    public static string[] DynastyNames { get; } = NamesIn(DynastiesByName);

    /// <summary>The dynasty of that name. 宋 is the Liu Song where the work's years say so.</summary>
    public static Period? FindDynasty(string name, YearRange? years = null)
    {
        var dynasty = DynastiesByName[Glossary.Fold(name)].FirstOrDefault();
        var isEarlierSong = dynasty == Song && years?.GapTo(LiuSong.Years) <= YearsOfGrace;
        return isEarlierSong ? LiuSong : dynasty;
    }

    /// <summary>The one translator of that name who fits the dynasty, or else the years, if known.</summary>
    public static Period? FindTranslator(string name, string dynasty, YearRange? years)
    {
        var fitting = TranslatorsByName[Glossary.Fold(name)].Where(Fits).ToList();
        if (fitting.Count > 1)
        {
            fitting.RemoveAll(translator => Glossary.Fold(translator.Name) != Glossary.Fold(name));
        }

        return fitting is [var only] ? only : null;

        bool Fits(Period translator)
        {
            var era = FindDynasty(dynasty, years ?? translator.Years)?.Years ?? years;
            return era is null || era.GapTo(translator.Years) <= YearsOfGrace;
        }
    }

    private static string[] NamesIn(ILookup<string, Period> periods)
    {
        var names = periods.SelectMany(namesakes => namesakes).SelectMany(period => period.Names).Distinct();
        return [.. names.OrderByDescending(name => name.Length)];
    }

    /// <summary>A table's periods, under each of their names with its variants folded.</summary>
    private static ILookup<string, Period> Load(string resource)
    {
        var entries = from period in Resources.ReadRows(resource).Select(ToPeriod)
                      from name in period.Names.Select(Glossary.Fold).Distinct()
                      select (Name: name, Period: period);
        return entries.ToLookup(entry => entry.Name, entry => entry.Period);
    }

    /// <summary>A row has a name, two years and other names. A translator's also has his dynasty.</summary>
    private static Period ToPeriod(string[] cells) => new(
        Name: cells[0],
        Years: new YearRange(ToYear(cells[1]), ToYear(cells[2])),
        OtherNames: cells[3].Split(',', StringSplitOptions.RemoveEmptyEntries),
        Dynasty: cells.ElementAtOrDefault(4) ?? cells[0]);

    private static int ToYear(string cell) => int.Parse(cell, CultureInfo.InvariantCulture);
}
