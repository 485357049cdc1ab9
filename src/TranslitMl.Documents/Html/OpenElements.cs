namespace TranslitMl.Documents.Html;

/// <summary>
/// The elements that are open, with HTML's rules for the end tags that may be left out. A full tree builder takes
/// quadratic time over deep nesting and holds the whole page; this takes constant time a tag.
/// </summary>
internal sealed class OpenElements
{
    private readonly List<Element> _stack = [];
    private readonly Dictionary<string, Stack<int>> _places = [];

    public int Depth => _stack.Count;

    /// <summary>The effects of all the open elements.</summary>
    public Effects Effects => _stack is [.., var last] ? last.Effects : Effects.None;

    public void Open(string name, Effects effects)
    {
        if (!_places.TryGetValue(name, out var places))
        {
            places = [];
            _places.Add(name, places);
        }

        places.Push(_stack.Count);
        _stack.Add(new Element(places, Effects | effects));
    }

    /// <summary>Closes the innermost element of this name and all within it. A stray end tag closes nothing.</summary>
    public void Close(string name) => CloseFrom(PlaceOf(name));

    /// <summary>Closes what a start tag of this name ends.</summary>
    public void CloseBefore(string name)
    {
        if (HtmlElements.IsBlock(name))
        {
            CloseWithin(["td", "th", "button"], "p");
        }

        switch (name)
        {
            case "a":
                Close("a");
                break;
            case "li":
                CloseWithin(["ul", "ol", "menu"], "li");
                break;
            case "dt" or "dd":
                CloseWithin(["dl"], "dt", "dd");
                break;
            case "td" or "th":
                CloseWithin(["table"], "td", "th");
                break;
            case "tr":
                CloseWithin(["table"], "tr");
                break;
            case "rb" or "rt" or "rp":
                CloseWithin(["ruby"], "rb", "rt", "rp");
                break;
        }
    }

    private void CloseWithin(ReadOnlySpan<string> containers, params ReadOnlySpan<string> names)
    {
        if (PlaceOf(names) is >= 0 and var place && place > PlaceOf(containers))
        {
            CloseFrom(place);
        }
    }

    /// <summary>How deep the innermost element with one of these names stands, or -1.</summary>
    private int PlaceOf(params ReadOnlySpan<string> names)
    {
        var innermost = -1;
        foreach (var name in names)
        {
            if (_places.TryGetValue(name, out var places) && places.TryPeek(out var place))
            {
                innermost = Math.Max(innermost, place);
            }
        }

        return innermost;
    }

    private void CloseFrom(int place)
    {
        while (place >= 0 && _stack.Count > place)
        {
            _stack[^1].Places.Pop();
            _stack.RemoveAt(_stack.Count - 1);
        }
    }

    private readonly record struct Element(Stack<int> Places, Effects Effects);
}
