using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace TranslitMl.Evaluation;

/// <summary>Draws a <see cref="Plot"/> with OxyPlot, whose SVG needs no native code.</summary>
internal static class SvgChart
{
    // On a line with more points, the markers would run together.
    private const int MostMarkers = 40;

    // Okabe and Ito's colours, which stay distinct for colour-blind readers.
    private static readonly string[] Colours =
        ["#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9", "#000000"];
    private static readonly MarkerType[] Markers =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    public static string Draw(Plot plot)
    {
        var chart = new PlotModel
        {
            Title = plot.Title,
            Culture = CultureInfo.InvariantCulture,
            Background = OxyColors.White,
            DefaultFont = "Arial",
            DefaultColors = [.. Colours.Select(OxyColor.Parse)],
            PlotAreaBorderColor = OxyColors.Gray,
            Padding = new OxyThickness(16),
        };
        var isCounted = plot.Lines.All(line => line.Points.All(point => double.IsInteger(point.X)));
        chart.Axes.Add(CreateAxis(AxisPosition.Bottom, plot.XLabel, smallestStep: isCounted ? 1 : 0));
        chart.Axes.Add(CreateAxis(AxisPosition.Left, plot.YLabel, smallestStep: 0));
        chart.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,

            // Room for a wider font than the one that the text was measured in.
            LegendPadding = 16,
            LegendItemSpacing = 32,
        });
        foreach (var (index, line) in plot.Lines.Index())
        {
            var series = new LineSeries
            {
                Title = line.Name,
                MarkerType = line.Points.Count <= MostMarkers ? Markers[index % Markers.Length] : MarkerType.None
            };
            series.Points.AddRange(line.Points.Select(point => new DataPoint(point.X, point.Y)));
            chart.Series.Add(series);
        }

        return SvgExporter.ExportToString(chart, width: 720, height: 440, isDocument: true).TrimStart('\uFEFF');
    }

    private static LinearAxis CreateAxis(AxisPosition position, string title, double smallestStep) => new()
    {
        Position = position,
        Title = title,
        AxisTitleDistance = 10,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = OxyColor.FromRgb(230, 230, 230),
        MinorTickSize = 0,
        MinimumMajorStep = smallestStep,
        MinimumPadding = 0.04,
        MaximumPadding = 0.04,
    };
}
