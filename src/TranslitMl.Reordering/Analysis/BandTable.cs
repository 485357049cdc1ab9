using Microsoft.Data.Analysis;
using TranslitMl.Evaluation;

namespace TranslitMl.Reordering;

/// <summary>Counts by band of Kendall's tau. A band is 0.1 wide and holds its upper edge, as in (0.9, 1.0].</summary>
public sealed class BandTable
{
    /// <summary>A share in fewer sentences than this is mostly chance, and would stretch the chart.</summary>
    public const int DefaultMinimumSentences = 10;

    private readonly string _title;
    private readonly List<Band> _bands;

    /// <param name="title">What is counted, in the plural.</param>
    /// <param name="columns">The kinds of it.</param>
    /// <param name="sentences">Each sentence's tau, and the kind of each thing counted in it.</param>
    internal BandTable(
        string title, IEnumerable<string> columns, IEnumerable<(double Tau, IEnumerable<string> Kinds)> sentences)
    {
        _title = title;
        Columns = [.. columns];
        _bands =
        [
            .. sentences
                .Where(sentence => !double.IsNaN(sentence.Tau))
                .GroupBy(sentence => TauBand.Of(sentence.Tau), sentence => sentence.Kinds)
                .OrderBy(band => band.Key.Middle)
                .Select(band => new Band(band.Key, band.Count(), [.. band.SelectMany(kinds => kinds)])),
        ];
    }

    /// <summary>What is counted: tags, the commonest first; patterns; or types of pattern.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>For each band in use: <c>Band</c>, <c>Sentences</c>, <c>All</c> and the counts.</summary>
    /// <param name="columns">The counts to show; all of <see cref="Columns"/> if none is named.</param>
    public DataFrame ToDataFrame(params IEnumerable<string> columns) => new(
    [
        new StringDataFrameColumn("Band", _bands.Select(band => band.Tau.Name)),
        new Int32DataFrameColumn("Sentences", _bands.Select(band => band.Sentences)),
        new Int32DataFrameColumn("All", _bands.Select(band => band.Total)),
        .. Choose(columns).Select(kind => new Int32DataFrameColumn(kind, _bands.Select(band => band.Count(kind)))),
    ]);

    /// <summary>Each column's share of all that is counted in a band, against the band's middle.</summary>
    /// <param name="columns">The lines to draw; all of <see cref="Columns"/> if none is named.</param>
    /// <param name="minimumSentences">Bands with fewer sentences are left out.</param>
    public Plot ToPlot(IEnumerable<string>? columns = null, int minimumSentences = DefaultMinimumSentences)
    {
        var bands = _bands.Where(band => band.Sentences >= minimumSentences && band.Total > 0);
        var lines = Choose(columns ?? []).Select(column => new PlotLine(
            column, [.. bands.Select(band => (band.Tau.Middle, 100.0 * band.Count(column) / band.Total))]));
        return new Plot(_title, "Kendall's tau, Auto-DPC to Gold-DPC", "Share of the band's errors, %", [.. lines]);
    }

    private IReadOnlyList<string> Choose(IEnumerable<string> columns)
    {
        List<string> chosen = [.. columns];
        if (chosen.Except(Columns).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException($"'{unknown}' is not one of {string.Join(", ", Columns)}.", nameof(columns));
        }

        return chosen.Count > 0 ? chosen : Columns;
    }

    private sealed record Band(TauBand Tau, int Sentences, List<string> Kinds)
    {
        public int Total => Kinds.Count;

        public int Count(string kind) => Kinds.Count(counted => counted == kind);
    }
}
