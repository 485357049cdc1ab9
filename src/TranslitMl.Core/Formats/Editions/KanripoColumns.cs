namespace TranslitMl.Formats.Editions;

/// <summary>
/// Finds paragraphs in Kanripo's transcriptions of printed books, which mark none. There a line is a column of the
/// page, and one that stops short of the foot ends its paragraph.
/// </summary>
internal sealed class KanripoColumns
{
    /// <summary>Fewer columns than this do not show how high the page is.</summary>
    private const int FewestColumns = 10;

    /// <summary>Some pages' worth.</summary>
    private const int SampleLength = 4096;

    /// <summary>Carvers fit a few characters more or fewer into a full column.</summary>
    private const double ShortestFullColumn = 0.8;

    private readonly int _height;
    private readonly bool _isHeightSure;
    private int _lastHeight = int.MaxValue;
    private int _lastIndent;

    /// <summary>Whether the last line had gaps in it, as a table of contents has between its titles.</summary>
    private bool _lastWasList;

    /// <param name="start">The start of the file, from which the usual height of a column is taken.</param>
    public KanripoColumns(ReadOnlySpan<char> start)
    {
        start = start[..Math.Min(start.Length, SampleLength)];
        var counts = new Dictionary<int, int>();
        var lines = 0;
        foreach (var line in start.EnumerateLines())
        {
            var height = line.StartsWith('#') ? 0 : HeightOf(line);
            if (height > 0)
            {
                lines++;
                var isWholeColumn = line.TrimEnd(' ').EndsWith('¶');
                counts[height] = counts.GetValueOrDefault(height) + (isWholeColumn ? 1 : 0);
            }
        }

        // In a witness that was aligned with another edition, the ¶ are that edition's and fall within lines.
        if (counts.Values.Sum() * 2 > lines)
        {
            // The height whose columns hold the most text, and of two such the greater.
            _height = counts.MaxBy(count => (count.Value * count.Key, count.Key)).Key;
            _isHeightSure = counts[_height] >= FewestColumns;
        }
    }

    /// <summary>Takes the next line, and tells whether it starts a paragraph.</summary>
    public bool StartsParagraph(ReadOnlySpan<char> line)
    {
        var height = HeightOf(line);
        if (height == 0)
        {
            return false;
        }

        var indent = line.Length - line.TrimStart('　').Length;
        var wasShort = _isHeightSure && _lastHeight < _height * ShortestFullColumn;
        var wasFull = _height > 0 && _lastHeight >= _height;
        var startsBlock = indent != _lastIndent || (indent > 0 && _lastWasList);
        var starts = wasShort || (!wasFull && startsBlock);
        _lastHeight = height;
        _lastIndent = indent;
        _lastWasList = line[indent..].Contains('　');
        return starts;
    }

    /// <summary>The places that a line fills in its column. Small print is set two characters to a place.</summary>
    private static int HeightOf(ReadOnlySpan<char> line)
    {
        var text = line.TrimEnd('¶');
        var hasNoMarkup = !text.ContainsAnyExceptInRange('　', '\u9FFF');
        if (hasNoMarkup)
        {
            return text.Length;
        }

        var halves = 0;
        var inNote = false;
        for (var index = 0; index < line.Length; index++)
        {
            var character = line[index];
            if (character is '(' or ')')
            {
                inNote = character == '(';

                // A note starts and ends on a whole place.
                halves += halves % 2;
            }
            else if (character == '<')
            {
                index += Math.Max(0, CbetaMarks.LengthOfMark(line[index..], '>') - 1);
            }
            else if (character == '&' || (character > '¶' && !char.IsLowSurrogate(character)))
            {
                halves += inNote ? 1 : 2;
            }
        }

        return (halves + 1) / 2;
    }
}
