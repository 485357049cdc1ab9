using System.Text.RegularExpressions;

namespace TranslitMl.Datasets.Building;

/// <summary>
/// Cuts a file of DILA's segmented corpus into sentences. Upstream separates words by slashes and line ends. Some files
/// have a paragraph a line, with blank lines between; others break their lines anywhere.
/// </summary>
internal sealed partial class DilaSentences
{
    private readonly List<string> _sentences = [];
    private readonly List<string> _open = [];

    /// <summary>Whether the open sentence has had its stop. Closing quotes may still follow.</summary>
    private bool HasStopped => _open.FindLast(word => !IsClosingQuote(word)) is "。" or "！" or "？";

    /// <summary>The sentences and headings, with a space between words.</summary>
    public static List<string> Read(IEnumerable<string> lines)
    {
        var reader = new DilaSentences();
        foreach (var line in lines.Where(line => !CatalogNumber().IsMatch(line)))
        {
            reader.ReadLine(line);
        }

        reader.Close();
        return reader._sentences;
    }

    private static bool IsClosingQuote(string word) => word is "」" or "』";

    private void ReadLine(string line)
    {
        var words = Word().Captured(line).ToList();
        if (words.Count == 0)
        {
            EndParagraph();
            return;
        }

        var isHeading = (_open.Count == 0 || HasStopped) && !SentencePunctuation().IsMatch(line);
        foreach (var word in words)
        {
            if (HasStopped && !IsClosingQuote(word))
            {
                Close();
            }

            _open.Add(word);
        }

        if (isHeading)
        {
            Close();
        }
    }

    // After a comma or a colon the sentence goes on: each line of a verse is a paragraph.
    private void EndParagraph()
    {
        if (_open is [.., var last] && Words.CountHan(last) > 0)
        {
            Close();
        }
    }

    private void Close()
    {
        if (_open.Count > 0)
        {
            _sentences.Add(string.Join(' ', _open));
            _open.Clear();
        }
    }

    // Such as "/No/./63/[/No/./26/]/" or "[/209/]/".
    [GeneratedRegex(@"^[/\s]*(No/?\.|\[/?[0-9])")]
    private static partial Regex CatalogNumber();

    [GeneratedRegex("[。！？，；：「」『』]")]
    private static partial Regex SentencePunctuation();

    // Upstream writes a double dash as one word. We take each dash alone, like every other mark.
    [GeneratedRegex(@"(—|[^/\s—]+)")]
    private static partial Regex Word();
}
