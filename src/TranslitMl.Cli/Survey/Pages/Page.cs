using System.Globalization;
using System.Text;
using TranslitMl.Cli.Frame;
using TranslitMl.Survey;

namespace TranslitMl.Cli.Survey.Pages;

/// <summary>
/// A self-contained page with no script: a list of figures, each of which opens on its concordance lines. Markup comes
/// only from the literal parts of what is written, and every value in it is escaped.
/// </summary>
internal sealed class Page(string kind, string subject)
{
    private readonly StringBuilder _body = new();
    private string _group = "";

    public static string Count(long number, string noun) =>
        FormattableString.Invariant($"{number:N0} {noun}{(number == 1 ? "" : "s")}");

    public static string Describe(Roles roles) => roles == Roles.MainText
        ? "the main text, without headings, bylines, prefaces, notes and appendices"
        : string.Join(", ", RoleNames.Each.Where(role => roles.HasFlag(role)).Select(RoleNames.ToName));

    public static string Join(params string[] parts) => string.Join(" · ", parts.Where(part => part.Length > 0));

    public void Write(FormattableString markup)
    {
        var values = Array.ConvertAll(
            markup.GetArguments(),
            value => value is IFormattable ? value : Texts.Escaping.ToMarkup(value?.ToString() ?? ""));
        _body.AppendFormat(CultureInfo.InvariantCulture, markup.Format, values).Append('\n');
    }

    public void Note(string text) => Write($"""<p class="note">{text}</p>""");

    /// <summary>A heading, if the rows that follow are of another group than the last.</summary>
    public void Group(string name)
    {
        if (name != _group)
        {
            Write($"""<h2 lang="zh-Hant">{name}</h2>""");
            _group = name;
        }
    }

    /// <summary>The names of the three columns of figures. <see cref="EndHead"/> follows that of the chart.</summary>
    public void StartHead(string name, string number, string remark) => Write(
        $"""<div class="row head"><span>{name}</span><span class="number">{number}</span><span>{remark}</span>""");

    public void EndHead() => Write($"</div>");

    public void Head(string name, string number, string remark, string chart)
    {
        StartHead(name, number, remark);
        Write($"""<span class="chart">{chart}</span>""");
        EndHead();
    }

    /// <summary>A figure, with its chart, and what opens behind it.</summary>
    public void Row(Figure figure, Action chart, Action behind)
    {
        Write($"""<details{(figure.IsOpen ? " open" : "")}><summary class="row">""");
        Write($"""<span class="name"><b lang="zh-Hant">{figure.Name}</b> <i>{figure.Gloss}</i></span>""");
        Write($"""<span class="number">{figure.Number}<small>{figure.BelowNumber}</small></span>""");
        Write($"""<span class="remark" lang="zh-Hant">{figure.Remark}<small>{figure.BelowRemark}</small></span>""");
        chart();
        Write($"""</summary><div class="behind">""");
        behind();
        Write($"</div></details>");
    }

    public void Bar(double share)
    {
        var percent = Math.Clamp(share, 0, 1) * 100;
        Write($"""<span class="chart"><span class="bar" style="width:{percent:F2}%"></span></span>""");
    }

    /// <param name="lines">The concordance lines.</param>
    /// <param name="namesWorks">Whether each needs its work, date and translator.</param>
    public void Lines(IEnumerable<ConcordanceLine> lines, bool namesWorks)
    {
        Write($"""<ol class="lines" lang="zh-Hant">""");
        foreach (var (work, line, left, term, right, role) in lines)
        {
            var place = char.IsAsciiDigit(line.FirstOrDefault()) ? $"{work.Code}:{line}" : line;
            var source = namesWorks ? Join(work.DateLabel, work.TranslatorLabel, work.Title) : "";
            Write($"""<li><span class="place">{place}</span><span class="left">{left}</span><mark>{term}</mark>""");
            Write($"""<span class="right">{right}</span>""");
            Write($"""<span class="source">{Join(role == Roles.MainText ? "" : role.ToName(), source)}</span></li>""");
        }

        Write($"</ol>");
    }

    public void WriteTo(TextWriter output)
    {
        var style = EmbeddedText.Read("report.theme.css") + EmbeddedText.Read("survey.css");
        var title = Texts.Escaping.ToMarkup(subject);
        output.Write(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{kind} {title}</title>
            <style>
            {style}</style>
            </head>
            <body>
            <h1><small>{kind}</small> {title}</h1>
            {_body}</body>
            </html>

            """);
    }
}

/// <summary>The words of one row of a page.</summary>
internal sealed record Figure(string Name, string Gloss, string Number, string Remark)
{
    public string BelowNumber { get; init; } = "";

    public string BelowRemark { get; init; } = "";

    public bool IsOpen { get; init; }
}
