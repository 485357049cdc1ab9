using System.Globalization;
using System.Security.Cryptography;
using TranslitMl.Cli.Texts;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Extraction.Report;

/// <summary>
/// One self-contained page: the text with its spans highlighted, and the list of terms. Both are plain HTML; the script adds
/// searching, sorting and the concordance, which it reads from the highlights.
/// </summary>
internal sealed class ReportWriter(FindSpans find, string[] paths, Func<List<FoundTerm>, TermNotes[]> annotate) : PassageWriter
{
    private const float Sure = 0.95f;
    private const float Likely = 0.75f;

    private static readonly string Script = Resource("report.js");
    private static readonly string[] Page = Resource("report.html").Split(["<!--text-->", "<!--terms-->"], StringSplitOptions.None);

    private readonly TermCounts _counts = new();
    private long _characters;

    // The title goes in last, so that nothing in it is taken for a placeholder.
    protected override string Opening => Page[0]
        .Replace("/*style*/", Resource("report.css"))
        .Replace("{script-hash}", Convert.ToBase64String(SHA256.HashData(Encodings.Utf8.GetBytes(Script))))
        .Replace("{sure}", Sure.ToString(CultureInfo.InvariantCulture))
        .Replace("{likely}", Likely.ToString(CultureInfo.InvariantCulture))
        .Replace("{title}", Escaping.ToMarkup(Title));

    private string Title => paths switch
    {
        [Frame.Invocation.StandardStream] => "Standard input",
        [var only] => Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(only))),
        _ => $"{Path.GetFileName(Path.TrimEndingDirectorySeparator(paths[0]))} and {paths.Length - 1} more",
    };

    /// <summary>A batch is a section, which the browser lays out only when it comes into view.</summary>
    protected override void Write(List<Passage> batch, TextBuffer output)
    {
        var file = Escaping.ToMarkup(Path.GetFileName(batch[0].File));
        output.Append(batch[0].Offset == 0 ? $"<h2>{file}</h2>\n" : "");
        output.Append($"<section data-file=\"{file}\">\n");
        base.Write(batch, output);
        output.Append("</section>\n");
    }

    protected override void Write(Passage passage, TextBuffer output)
    {
        if (string.IsNullOrWhiteSpace(passage.Text))
        {
            return;
        }

        var spans = find(passage.Text);
        _counts.Add(spans);
        Interlocked.Add(ref _characters, Passages.CountCodePoints(passage.Text));
        output.Append($"<p data-line=\"{Escaping.ToMarkup(passage.Location.Split('p')[^1])}\">");
        var done = 0;
        foreach (var span in spans)
        {
            output.AppendMarkup(passage.Text.AsSpan(done..span.Range.Start));
            output.Append($"<mark class=\"{Grade(span.Confidence)}\" title=\"");
            output.AppendMarkup(passage.GetLocation(span.Range.Start.Value));
            output.Append(" · ");
            SpanWriter.AppendConfidence(output, span.Confidence);
            output.Append("\">");
            output.AppendMarkup(span.Term);
            output.Append("</mark>");
            done = span.Range.End.Value;
        }

        output.AppendMarkup(passage.Text.AsSpan(done));
        output.Append("</p>\n");
    }

    protected override void WriteClosing(TextWriter output)
    {
        var terms = _counts.ToList();
        output.Write(Page[1].Replace("{summary}", FormattableString.Invariant(
            $"{terms.Count:N0} terms · {terms.Sum(term => term.Count):N0} occurrences · {_characters:N0} characters")));
        foreach (var (term, notes) in terms.Zip(annotate(terms)))
        {
            output.WriteLine(FormattableString.Invariant(
                $"<tr><td><button>{Escaping.ToMarkup(term.Term)}</button><td>{term.Count}<td class=\"{Grade(term.MeanConfidence)}\">{term.MeanConfidence:0.00}")
                + $"<td>{string.Join(' ', notes.Variants.Select(variant => $"<button>{Escaping.ToMarkup(variant)}</button>"))}"
                + $"<td>{Escaping.ToMarkup(notes.Reading)}<td>{Escaping.ToMarkup(notes.Original)}");
        }

        output.Write(Page[2].Replace("/*script*/", Script));
    }

    private static string Grade(double confidence) => confidence >= Sure ? "sure" : confidence >= Likely ? "likely" : "unsure";

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(ReportWriter).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
