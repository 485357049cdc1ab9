using System.Globalization;
using System.Text.RegularExpressions;
using TranslitMl.Formats;

namespace TranslitMl.Survey.Catalogue;

/// <summary>What one row of a catalogue says. Null stands for an empty cell, which overrules nothing.</summary>
internal sealed record CatalogEntry(string Work, long Line)
{
    public string? Title { get; init; }

    public string? BylineText { get; init; }

    public Byline? Byline { get; init; }

    public string? Dynasty { get; init; }

    public YearRange? Years { get; init; }

    public bool? IsDoubtful { get; init; }
}

/// <summary>A user's table of works, with any of their titles, translators, dynasties, dates and doubts.</summary>
internal sealed partial class CatalogTable
{
    private const int MostWorksToName = 10;

    private static readonly string[] WorkNames = ["work", "code", "id", "file", "經號"];
    private static readonly string[] TitleNames = ["title", "經名"];
    private static readonly string[] TranslatorNames = ["translator", "translators", "譯者"];
    private static readonly string[] BylineNames = ["byline", "author", "作譯者"];
    private static readonly string[] DynastyNames = ["dynasty", "朝代"];
    private static readonly string[] FromNames = ["from", "year_from", "time_from"];
    private static readonly string[] ToNames = ["to", "year_to", "time_to"];
    private static readonly string[] DateNames = ["date", "dates", "year", "years", "年代"];
    private static readonly string[] DoubtNames = ["doubtful", "doubt"];

    private readonly Table _table;
    private readonly Dictionary<string, CatalogEntry> _entries = [];

    private CatalogTable(TextInput input)
    {
        string[][] facts =
            [TitleNames, TranslatorNames, BylineNames, DynastyNames, FromNames, ToNames, DateNames, DoubtNames];
        _table = Table.Read(input, [.. WorkNames, .. facts.SelectMany(names => names)]);
        if (_table.Column(WorkNames) < 0 || facts.All(names => _table.Column(names) < 0))
        {
            var choices = string.Join(", ", facts.Select(names => names[0]));
            throw new InputException(input.Name, null, $"a catalogue needs a header with 'work' and any of {choices}");
        }

        foreach (var row in _table.RowsWithinHeader)
        {
            var entry = ReadEntry(row);
            if (!_entries.TryAdd(entry.Work, entry))
            {
                throw _table.Error(row, $"{entry.Work} is also on line {_entries[entry.Work].Line}");
            }
        }
    }

    public static CatalogTable Read(string path, ReadingOptions options)
    {
        using var input = TextInput.Open(path, options with { Encoding = null });
        return new CatalogTable(input);
    }

    /// <summary>The row for a work's code, or else for the name of its file.</summary>
    public CatalogEntry? Find(string code, string file) =>
        _entries.GetValueOrDefault(code)
        ?? _entries.GetValueOrDefault(ToCode(file))
        ?? _entries.GetValueOrDefault(ToCode(Path.GetFileName(file)));

    /// <summary>A few stray rows are likely mistyped. Many are just a catalogue of more than was surveyed.</summary>
    public void WarnOfUnused(IEnumerable<CatalogEntry?> used)
    {
        var unused = _entries.Values.Except(used.OfType<CatalogEntry>()).ToList();
        if (unused.Count > 0 && (unused.Count <= MostWorksToName || unused.Count == _entries.Count))
        {
            var names = string.Join(", ", unused.Take(MostWorksToName).Select(entry => entry.Work));
            var rest = unused.Count > MostWorksToName ? ", nor any other of this catalogue" : "";
            _table.Warn($"the texts have no work {names}{rest}");
        }
    }

    private static string ToCode(string name) => WorkCodes.Normalize(WorkCodes.WithoutExtension(name));

    [GeneratedRegex(@"^(?:ca?\.\s*)?(?<from>[0-9]{1,4})(?:\s*(?<dash>[-–—~～]|\.\.|to)\s*(?<to>[0-9]{1,4})?)?$")]
    private static partial Regex DateRange();

    private CatalogEntry ReadEntry(TableRow row)
    {
        var work = Cell(row, WorkNames) ?? throw _table.Error(row, "the row names no work");
        var translator = Cell(row, TranslatorNames);
        var ascription = translator ?? Cell(row, BylineNames);
        var isQuestioned = ascription is [.., '?' or '？'];
        var plain = ascription?.TrimEnd('?', '？', ' ');
        Func<string, Byline> parse = translator is null ? Byline.Parse : Byline.ParseTranslators;
        return new CatalogEntry(ToCode(work), row.Line)
        {
            Title = Cell(row, TitleNames),
            BylineText = ascription,
            Byline = string.IsNullOrEmpty(plain) ? null : parse(plain),
            Dynasty = Cell(row, DynastyNames),
            Years = ReadYears(row),
            IsDoubtful = isQuestioned ? true : ReadDoubt(row),
        };
    }

    private string? Cell(TableRow row, string[] names) => row[_table.Column(names)] is [_, ..] cell ? cell : null;

    private bool? ReadDoubt(TableRow row) => Cell(row, DoubtNames)?.ToLowerInvariant() switch
    {
        null => null,
        "yes" or "y" or "true" or "1" or "x" or "?" or "doubtful" or "是" => true,
        "no" or "n" or "false" or "0" or "否" => false,
        var other => throw _table.Error(row, $"'doubtful' takes yes or no, not '{other}'"),
    };

    private YearRange? ReadYears(TableRow row)
    {
        var from = ReadYear(row, FromNames);
        var to = ReadYear(row, ToNames);
        if (from is null && to is not null)
        {
            // All that is known is that the work existed by then. Translation began in the Eastern Han.
            from = Math.Min(to.Value, Chronology.FindDynasty("東漢")!.Years.From);
        }

        var years = from is null ? ReadDate(row) : new YearRange(from.Value, to);
        if (years?.To < years?.From)
        {
            throw _table.Error(row, $"the dates {years} end before they begin");
        }

        return years;
    }

    private YearRange? ReadDate(TableRow row)
    {
        if (Cell(row, DateNames) is not { } cell)
        {
            return null;
        }

        if (DateRange().Match(cell) is not { Success: true, Groups: var parts })
        {
            throw _table.Error(row, $"'{cell}' is not a year or a range such as 402-412");
        }

        var from = int.Parse(parts["from"].Value, CultureInfo.InvariantCulture);
        if (parts["to"].Success)
        {
            return new YearRange(from, int.Parse(parts["to"].Value, CultureInfo.InvariantCulture));
        }

        return new YearRange(from, parts["dash"].Success ? null : from);
    }

    private int? ReadYear(TableRow row, string[] names)
    {
        if (Cell(row, names) is not { } cell)
        {
            return null;
        }

        // pandas writes 402.0 in a column that has an empty cell.
        const NumberStyles Style = NumberStyles.AllowDecimalPoint;
        if (!short.TryParse(cell, Style, CultureInfo.InvariantCulture, out var year))
        {
            throw _table.Error(row, $"'{cell}' is not a year");
        }

        return year;
    }
}
