namespace TranslitMl.Formats;

/// <summary>Lines as one text, each followed by a line feed.</summary>
internal sealed class LineJoiner(IEnumerable<string> lines) : TextReader
{
    private readonly IEnumerator<string> _lines = lines.GetEnumerator();
    private ReadOnlyMemory<char> _rest;

    /// <summary>Gives no more than one line, so that nothing waits for a line that is not yet needed.</summary>
    public override int Read(Span<char> buffer)
    {
        if (_rest.IsEmpty && _lines.MoveNext())
        {
            _rest = (_lines.Current + "\n").AsMemory();
        }

        var length = Math.Min(buffer.Length, _rest.Length);
        _rest.Span[..length].CopyTo(buffer);
        _rest = _rest[length..];
        return length;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    protected override void Dispose(bool disposing)
    {
        _lines.Dispose();
        base.Dispose(disposing);
    }
}
