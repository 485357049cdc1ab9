using System.Buffers;
using System.Text.Json;

namespace TranslitMl.Formats;

/// <summary>Knows HTML and JSON by their first characters, without loading the libraries that read them.</summary>
internal static class MarkupSignatures
{
    private static readonly SearchValues<char> NameEnds = SearchValues.Create(" \t\r\n/>");

    // TEI has p, div and head too, but never as the root.
    private static readonly string[] FirstHtmlTags =
    [
        "html", "head", "body", "article", "section", "main", "header", "div", "p", "h1", "h2", "h3", "h4", "table",
        "ul", "ol", "dl", "blockquote", "pre", "span", "font", "center",
    ];

    // These show nothing, so without a later sign of a page, its text would be lost for a line that quotes a tag.
    private static readonly string[] FirstHeadTags = ["meta", "title", "link", "style", "script"];

    private static readonly SearchValues<string> SignsOfPage =
        SearchValues.Create(["<html", "<body", "<div", "<p>", "<p ", "<br"], StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether this starts an HTML or XHTML page, or a piece of one.</summary>
    public static bool IsHtml(ReadOnlySpan<char> start)
    {
        start = SkipPreamble(start);
        if (start.StartsWith("<!doctype", StringComparison.OrdinalIgnoreCase))
        {
            return start["<!doctype".Length..].TrimStart().StartsWith("html", StringComparison.OrdinalIgnoreCase);
        }

        var nameEnd = start.IndexOfAny(NameEnds);
        if (!start.StartsWith('<') || nameEnd <= 1)
        {
            return false;
        }

        var name = start[1..nameEnd].ToString().ToLowerInvariant();
        return FirstHtmlTags.Contains(name) || (FirstHeadTags.Contains(name) && start.ContainsAny(SignsOfPage));
    }

    /// <summary>
    /// Whether this starts JSON or JSON Lines that holds a string. Text can start with a bracket too.
    /// </summary>
    public static bool IsJson(ReadOnlySpan<char> start)
    {
        start = start.TrimStart();
        while (IsBesideJson(start) && start.IndexOfAny('\n', '\r') is > 0 and var end)
        {
            start = start[end..].TrimStart();
        }

        return start is ['{' or '[', ..] && start.Contains('"') && ReachesString(start);
    }

    /// <summary>Whether a line is a comment, or the fence round JSON that was copied from Markdown.</summary>
    public static bool IsBesideJson(ReadOnlySpan<char> line) =>
        line.TrimStart().StartsWith("//") || line.TrimStart().StartsWith("```");

    public static bool IsXml(ReadOnlySpan<char> start) =>
        start.TrimStart().StartsWith("<?xml") || start.TrimStart().StartsWith("<TEI");

    /// <summary>Passes white space, comments and XML's declarations.</summary>
    private static ReadOnlySpan<char> SkipPreamble(ReadOnlySpan<char> text)
    {
        while (true)
        {
            text = text.TrimStart();
            var isComment = text.StartsWith("<!--");
            var closing = isComment ? "-->" : "?>";
            var end = isComment || text.StartsWith("<?") ? text.IndexOf(closing) : -1;
            if (end <= 0)
            {
                return text;
            }

            text = text[(end + closing.Length)..];
        }
    }

    /// <summary>A fault after the first key or string is for the JSON reader to report.</summary>
    private static bool ReachesString(ReadOnlySpan<char> start)
    {
        var options = new JsonReaderOptions { MaxDepth = start.Length, CommentHandling = JsonCommentHandling.Skip };
        var bytes = Encodings.Utf8.GetBytes(start.ToArray());
        var json = new Utf8JsonReader(bytes, isFinalBlock: false, new JsonReaderState(options));
        try
        {
            while (json.Read())
            {
                if (json.TokenType is JsonTokenType.PropertyName or JsonTokenType.String)
                {
                    return true;
                }
            }
        }
        catch (JsonException)
        {
            return false;
        }

        // The first string runs on past the preview.
        return true;
    }
}
