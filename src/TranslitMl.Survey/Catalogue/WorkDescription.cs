namespace TranslitMl.Survey.Catalogue;

/// <summary>What a work's own file says of it.</summary>
/// <param name="Title">From the header, or else from the first heading.</param>
/// <param name="Byline">From the header.</param>
/// <param name="PrintedByline">The first byline in the text that names a known translator.</param>
internal sealed record OwnDescription(string? Title, string? Byline, string? PrintedByline);

/// <summary>A work's title, makers and date: its file's word, overruled by each catalogue in turn.</summary>
internal sealed class WorkDescription
{
    /// <summary>A range longer than any working life is a dynasty's, put down for want of a date.</summary>
    private const int LongestCareer = 80;

    private Byline _byline = Byline.None;

    public WorkDescription(string code, OwnDescription own, IEnumerable<CatalogEntry?> entries)
    {
        Code = code;
        Title = own.Title;
        BylineText = own.Byline ?? own.PrintedByline;
        _byline = Byline.Parse(own.Byline ?? "");
        if (_byline is { Names: [], IsTranslation: false } && own.PrintedByline is not null)
        {
            _byline = Byline.ParsePrinted(own.PrintedByline);
        }

        foreach (var entry in entries.OfType<CatalogEntry>())
        {
            Overrule(entry);
        }

        Complete();
    }

    public string Code { get; }

    public string? Title { get; private set; }

    public string? BylineText { get; private set; }

    public string[] People { get; private set; } = [];

    public bool IsTranslation => _byline.IsTranslation;

    public string? Dynasty { get; private set; }

    public YearRange? Years { get; private set; }

    /// <summary>Whose years they are: <c>catalog</c>, <c>translator</c> or <c>dynasty</c>.</summary>
    public string? DateBasis { get; private set; }

    public bool IsDoubtful { get; private set; }

    /// <summary>Adds the dynasty to each name that people of different ages share: 智嚴 (劉宋) and 智嚴 (唐).</summary>
    public static void TellNamesakesApart(IEnumerable<WorkDescription> works)
    {
        var credits =
            from work in works
            let era = Chronology.FindDynasty(work.Dynasty ?? "")
            where era is not null
            from index in Enumerable.Range(0, work.People.Length)
            orderby era.Years.From, era.Years.To
            group (Work: work, Index: index, Era: era) by work.People[index];
        foreach (var namesakes in credits.ToList())
        {
            var ages = new List<Period>();
            var named = new List<(WorkDescription Work, int Index, Period Age)>();
            foreach (var (work, index, era) in namesakes)
            {
                if (ages.Count == 0 || ages[^1].Years.GapTo(era.Years) > LongestCareer)
                {
                    ages.Add(era);
                }

                named.Add((work, index, ages[^1]));
            }

            if (ages.Count == 1)
            {
                continue;
            }

            foreach (var (work, index, age) in named)
            {
                work.People[index] = $"{namesakes.Key} ({age.Name})";
            }
        }
    }

    private void Overrule(CatalogEntry entry)
    {
        if (entry.Byline is { } byline)
        {
            // The date and the doubt belonged to the ascription that is overruled.
            if (!byline.Names.SequenceEqual(_byline.Names))
            {
                Dynasty = null;
                Years = null;
                IsDoubtful = false;
            }
            else if (byline.Dynasties is [])
            {
                byline = byline with { Dynasties = _byline.Dynasties };
            }

            _byline = byline;
            BylineText = entry.BylineText;
        }

        Title = entry.Title ?? Title;
        Dynasty = entry.Dynasty ?? Dynasty;
        Years = entry.Years ?? Years;
        IsDoubtful = entry.IsDoubtful ?? IsDoubtful;
    }

    /// <summary>Gives people and dynasty their usual names, and takes from them what dates are missing.</summary>
    private void Complete()
    {
        var written = Dynasty ?? _byline.Dynasties.LastOrDefault("");
        var known = Array.ConvertAll(_byline.Names, name => Chronology.FindTranslator(name, written, Years));
        People = [.. _byline.Names.Select((name, index) => known[index]?.Name ?? name).Distinct()];

        var translator = IsTranslation ? known.FirstOrDefault() : null;
        var dynasty = Chronology.FindDynasty(written, Years ?? translator?.Years);
        Dynasty = dynasty?.Name ?? (written.Length > 0 ? written : translator?.Dynasty);
        if (Years is not null)
        {
            var narrowed = translator is null ? Years : Narrow(Years, translator.Years);
            DateBasis = narrowed == Years ? "catalog" : "translator";
            Years = narrowed;
        }
        else if (translator is not null)
        {
            Years = translator.Years;
            DateBasis = "translator";
        }
        else if (dynasty is not null)
        {
            // A commentary may have been added to under several dynasties.
            var first = _byline.Dynasties is [var name, _, ..] ? Chronology.FindDynasty(name)! : dynasty;
            Years = new YearRange(
                Math.Min(first.Years.From, dynasty.Years.From), Math.Max(first.Years.Latest, dynasty.Years.Latest));
            DateBasis = "dynasty";
        }
    }

    /// <summary>Cuts a vague date down to the translator's working life, if the two meet.</summary>
    private static YearRange Narrow(YearRange given, YearRange career)
    {
        var isVague = given.To is null || given.To - given.From > LongestCareer;
        if (!isVague || given.GapTo(career) > 0)
        {
            return given;
        }

        return new YearRange(Math.Max(given.From, career.From), Math.Min(given.To ?? int.MaxValue, career.Latest));
    }
}
