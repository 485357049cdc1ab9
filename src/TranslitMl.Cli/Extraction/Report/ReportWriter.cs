using System.Globalization;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Origins;
using TranslitMl.Cli.Texts;
using TranslitMl.Formats;
using TranslitMl.Names;

namespace TranslitMl.Cli.Extraction.Report;

/// <summary>
/// One self-contained page: the text with its spans highlighted, and the list of terms. Both are plain HTML; the script
/// adds searching, sorting, the concordance and the reader's decisions.
/// </summary>
internal sealed partial class ReportWriter(
    SpanFinder finder, string[] paths, TermResolution resolution, List<string>? candidates) : PassageWriter
{
    private static readonly string Script = EmbeddedText.Read("report.js") + EmbeddedText.Read("report.review.js");
    private static readonly string[] Page =
        EmbeddedText.Read("report.html").Split(["<!--text-->", "<!--terms-->"], StringSplitOptions.None);

    private readonly ReportText _text = new(finder);
    private string? _workTitle;

    /// <summary>It is asked for once the first batch is written, which tells the work's title.</summary>
    protected override string Opening => Fill(Page[0], new()
    {
        ["style"] = EmbeddedText.Read("report.theme.css") + EmbeddedText.Read("report.css"),
        ["script-hash"] = Convert.ToBase64String(SHA256.HashData(Encodings.Utf8.GetBytes(Script))),
        ["sure"] = ReportText.Sure.ToString(CultureInfo.InvariantCulture),
        ["likely"] = ReportText.Likely.ToString(CultureInfo.InvariantCulture),
        ["title"] = Escaping.ToMarkup(_workTitle ?? SourceName),
        ["source"] = Escaping.ToMarkup(_workTitle is null ? "" : SourceName),
    });

    private string SourceName => paths switch
    {
        [Frame.Invocation.StandardStream] => "Standard input",
        [var only] => Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(only))),
        _ => $"{Path.GetFileName(Path.TrimEndingDirectorySeparator(paths[0]))} and {paths.Length - 1} more",
    };

    /// <summary>A batch is a section, which the browser lays out only when it comes into view.</summary>
    protected override void Write(List<Passage> batch, TextBuffer output)
    {
        var file = Escaping.ToMarkup(Path.GetFileName(batch[0].File));
        if (batch[0].Offset == 0)
        {
            var title = batch.Select(passage => passage.Title).FirstOrDefault(title => title is not null);
            output.Append($"<h2>{(title is null ? "" : Escaping.ToMarkup(title) + " · ")}{file}</h2>\n");
            if (paths is [var only] && (only == batch[0].File || only == Frame.Invocation.StandardStream))
            {
                _workTitle = title;
            }
        }

        batch.ForEach(resolution.Add);
        output.Append($"<section data-file=\"{file}\">\n");
        _text.Write(batch, output);
        output.Append("</section>\n");
    }

    protected override void Write(Passage passage, TextBuffer output) => Write([passage], output);

    protected override void WriteClosing(TextWriter output)
    {
        var terms = _text.Counts.ToList();
        var uses = terms.Sum(term => term.Count);
        var notes = TermNotes.For(terms, resolution, candidates);
        output.Write(Fill(Page[1], new()
        {
            ["summary"] = FormattableString.Invariant(
                $"{terms.Count:N0} terms · {uses:N0} occurrences · {_text.Characters:N0} characters"),
        }));
        foreach (var (term, note) in terms.Zip(notes))
        {
            WriteRow(output, term, note);
        }

        output.Write(Fill(Page[2], new()
        {
            ["least"] = TermNotes.LeastConfidence.ToString(CultureInfo.InvariantCulture),
            ["search"] = Escaping.ToMarkup(Resolvers.DescribeSearch().Replace("`", "", StringComparison.Ordinal)),
            ["data"] = ReportData.ToJson(terms, notes),
            ["script"] = Script,
        }));
    }

    private static void WriteRow(TextWriter output, FoundTerm term, TermNotes notes)
    {
        var origin = notes.Origins is [var best, ..] ? best : null;
        var variants = notes.Variants.Select(variant => FormattableString.Invariant(
            $"<button title=\"Link {variant.Score:0.00}\">{Escaping.ToMarkup(variant.Term)}</button>"));
        var readings = notes.Readings.Select(character => character.Readings is [var meant, ..] ? meant.Baxter : "?");
        output.Write($"<tr><td><button>{Escaping.ToMarkup(term.Term)}</button>");
        output.Write(FormattableString.Invariant(
            $"<td>{term.Count}<td class=\"{ReportText.Grade(term.MeanConfidence)}\">{term.MeanConfidence:0.00}"));
        output.Write($"<td>{string.Join(' ', variants)}<td>{Escaping.ToMarkup(string.Join(' ', readings))}");
        output.WriteLine($"<td>{Escaping.ToMarkup(origin?.Word ?? "")}\n<td>{origin?.Basis.ToText() ?? "unknown"}");
    }

    // In one pass, so that nothing in a value is taken for a placeholder.
    private static string Fill(string template, Dictionary<string, string> values) =>
        Placeholder().Replace(template, match => values[match.Groups[1].Value]);

    [GeneratedRegex(@"\{([a-z-]+)\}")]
    private static partial Regex Placeholder();
}
