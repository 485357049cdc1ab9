namespace TranslitMl.Formats.Editions;

/// <summary>Where a printed line starts in a passage's text.</summary>
internal readonly struct LineStart
{
    // A string or a LineAhead. One field for both keeps the usual case to a single allocation a line.
    private readonly object _line;

    public LineStart(int index, string location)
    {
        Index = index;
        _line = location;
    }

    public LineStart(int index, LineAhead line)
    {
        Index = index;
        _line = line;
    }

    public int Index { get; init; }

    public string Location => _line as string ?? ((LineAhead)_line).Location;

    public bool IsOn(object line) => ReferenceEquals(_line, line);

    public void Deconstruct(out int index, out string location)
    {
        index = Index;
        location = Location;
    }
}

/// <summary>A printed line whose text comes before its number does.</summary>
internal sealed class LineAhead(string location)
{
    /// <summary>The line before it, until the number is known.</summary>
    public string Location { get; set; } = location;
}
