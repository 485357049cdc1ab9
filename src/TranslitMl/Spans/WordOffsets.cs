using TranslitMl.Interop;

namespace TranslitMl.Spans;

/// <summary>
/// Finds a row's words in its text. Between them there may be spaces and punctuation, but no letter or digit.
/// </summary>
internal sealed class WordOffsets(InputRow row, string column) : TokenOffsets
{
    private readonly VectorCell<ReadOnlyMemory<char>> _words = row.Vector<ReadOnlyMemory<char>>(column);
    private readonly List<int> _starts = [];
    private readonly List<int> _ends = [];

    public void Read(ReadOnlySpan<char> text)
    {
        _starts.Clear();
        _ends.Clear();
        var done = 0;
        foreach (var word in _words.Read())
        {
            var gap = text[done..].IndexOf(word.Span, StringComparison.OrdinalIgnoreCase);
            if (word.IsEmpty || gap < 0 || text.Slice(done, gap).ToArray().Any(char.IsLetterOrDigit))
            {
                throw row.Fault(
                    $"'{column}' must hold the words of '{ColumnNames.Text}' in order, "
                    + $"but '{word}' is not the next one");
            }

            _starts.Add(done + gap);
            done += gap + word.Length;
            _ends.Add(done);
        }

        Count = _starts.Count;
    }

    public override Range SpanOf(int start, int end) => _starts[start].._ends[end - 1];

    public override Range? TokensOf(Range span)
    {
        var first = _starts.BinarySearch(span.Start.Value);
        var last = _ends.BinarySearch(span.End.Value);
        return first < 0 || last < 0 ? null : first..(last + 1);
    }
}
