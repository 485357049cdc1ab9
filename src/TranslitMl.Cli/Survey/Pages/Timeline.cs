using TranslitMl.Survey;

namespace TranslitMl.Cli.Survey.Pages;

/// <summary>One axis of years for all the rows of a page. A mark spans the range of its works' date.</summary>
internal sealed class Timeline
{
    private const int Century = 100;
    private const int MostTicks = 8;

    // In pixels.
    private const double Height = 34;
    private const double LowestMark = 5;

    /// <summary>In percent of the axis, so that a single year can be seen.</summary>
    private const double NarrowestMark = 0.5;

    /// <summary>A mark for more years than this is drawn faint, since it says little of when.</summary>
    private const int LongestSharpRange = 60;

    private readonly int _first;
    private readonly int _last;
    private readonly int _step;
    private readonly double _mostCount;

    public Timeline(IReadOnlyList<Spelling> rows)
    {
        var marks = rows.SelectMany(row => MarksOf(row.Attestations)).ToList();
        _first = marks.Count == 0 ? 0 : marks.Min(mark => mark.Years.From) / Century * Century;
        _last = marks.Count == 0 ? 0 : ((marks.Max(mark => mark.Years.Latest) / Century) + 1) * Century;
        _step = Century * (1 + ((_last - _first) / Century / MostTicks));
        _mostCount = marks.Select(mark => mark.Count).DefaultIfEmpty().Max();
    }

    private IEnumerable<int> Ticks =>
        Enumerable.Range(0, (_last - _first + _step - 1) / _step).Select(tick => _first + (tick * _step));

    public void DrawAxis(Page page)
    {
        page.Write($"""<svg class="chart axis" height="18" role="img" aria-label="Years">""");
        foreach (var year in Ticks)
        {
            page.Write($"""<text x="{Place(year):F2}%" y="13">{year}</text>""");
        }

        page.Write($"</svg>");
    }

    public void Draw(Page page, IReadOnlyList<Attestation> attestations)
    {
        page.Write($"""<svg class="chart" height="{Height}" role="img" aria-label="When it is attested">""");
        foreach (var year in Ticks)
        {
            page.Write($"""<line x1="{Place(year):F2}%" x2="{Place(year):F2}%" y2="100%"/>""");
        }

        foreach (var mark in MarksOf(attestations))
        {
            var left = Place(mark.Years.From);
            var width = Math.Max(NarrowestMark, Place(mark.Years.Latest + 1) - left);
            var height = LowestMark + ((Height - LowestMark) * Math.Log(mark.Count) / Math.Log(_mostCount + 1));
            page.Write(
                $"""
                <rect class="{StyleOf(mark)}" x="{left:F2}%" width="{width:F2}%" y="{Height - height:F1}"
                height="{height:F1}"><title>{mark.Label}</title></rect>
                """);
        }

        page.Write($"</svg>");
    }

    private static string StyleOf(Mark mark) => mark switch
    {
        { IsDoubtful: true } => "doubtful",
        _ when mark.Years.Latest - mark.Years.From > LongestSharpRange => "vague",
        _ => "dated",
    };

    /// <summary>The widest first, so that the narrow ones lie on top.</summary>
    private static IEnumerable<Mark> MarksOf(IEnumerable<Attestation> attestations) =>
        from attestation in attestations
        where attestation.Work.Years is not null
        group attestation by attestation.Work.DateLabel into dated
        let work = dated.First().Work
        let count = dated.Sum(attestation => attestation.Count)
        let people = dated.Select(attestation => attestation.Work.TranslatorLabel).Distinct()
        let label = Page.Join([dated.Key, Page.Count(count, "time"), Page.Count(dated.Count(), "work"), .. people])
        orderby work.Years!.Latest - work.Years!.From descending
        select new Mark(work.Years!, work.IsDoubtful, count, label);

    private double Place(int year) => 100.0 * (year - _first) / (_last - _first);

    private sealed record Mark(YearRange Years, bool IsDoubtful, long Count, string Label);
}
