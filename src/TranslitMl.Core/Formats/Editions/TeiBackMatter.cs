using System.Xml;

namespace TranslitMl.Formats.Editions;

/// <summary>
/// Gives passages the footnotes that CBETA's P5 files keep at the back, which point to anchors in the body. Each
/// anchor first stands in its passage as a gloss that names it. From the first of them on, passages wait here until
/// the document ends.
/// </summary>
internal sealed class TeiBackMatter(PassageBuilder builder)
{
    /// <summary>Stands in place of the language in a gloss whose text is still an anchor's id.</summary>
    private const string Unresolved = "#";

    /// <summary>CBETA's longest files have a fraction of this. Past it, the oldest go on without footnotes.</summary>
    private const int MostWaiting = 200_000;

    private const string PointPrefix = "nkr_note_foreign_";
    private const int Nowhere = -1;

    private readonly Dictionary<string, PassageBuilder.TextPosition> _openRanges = [];
    private readonly Dictionary<string, List<(string Text, string Language)>> _footnotes = [];
    private readonly Queue<Passage> _waiting = [];
    private bool _hasAnchors;

    // The entry that is being read, and the footnote in it.
    private string _anchor = "";
    private int _entryDepth = Nowhere;
    private string _text = "";
    private string _language = "";
    private int _footnoteDepth = Nowhere;

    /// <summary>An anchor marks a point, or one end of a range: <c>beg0001011</c>, <c>end0001011</c>.</summary>
    public void ReadAnchor(XmlReader xml)
    {
        switch (xml.GetAttribute("xml:id"))
        {
            case ['b', 'e', 'g', not '_', ..] id when _openRanges.Count < MostWaiting:
                _openRanges[id] = builder.Position;
                break;
            case ['e', 'n', 'd', .. var number] when _openRanges.Remove($"beg{number}", out var start):
                Mark(start, $"beg{number}");
                break;
            case { } id when id.StartsWith(PointPrefix, StringComparison.Ordinal):
                Mark(builder.Position, id);
                break;
        }
    }

    /// <summary>For an element outside the body.</summary>
    public void StartElement(XmlReader xml)
    {
        if (!_hasAnchors)
        {
            return;
        }

        if (xml.LocalName is "tt" or "note" && _entryDepth == Nowhere)
        {
            _anchor = (xml.GetAttribute("from") ?? xml.GetAttribute("target") ?? "").Split(' ')[0].TrimStart('#');
            _entryDepth = xml.Depth;
        }
        else if (_entryDepth != Nowhere && _footnoteDepth == Nowhere && TeiElements.IsGloss(xml))
        {
            _text = "";
            _language = xml.GetAttribute("xml:lang") ?? "";
            _footnoteDepth = xml.Depth;
        }
    }

    public void Text(XmlReader xml)
    {
        if (_footnoteDepth != Nowhere && xml.Depth == _footnoteDepth + 1 && _text.Length <= Gloss.LongestText)
        {
            _text += xml.Value;
        }
    }

    public void EndElement(XmlReader xml)
    {
        if (xml.Depth == _entryDepth)
        {
            _entryDepth = Nowhere;
        }
        else if (xml.Depth == _footnoteDepth)
        {
            _footnoteDepth = Nowhere;
            KeepFootnote(_text.Trim());
        }
    }

    /// <summary>The next passage that need wait no longer, or null.</summary>
    public Passage? Take(bool hasEnded)
    {
        while (builder.TryTake(out var passage))
        {
            if (!_hasAnchors)
            {
                return passage;
            }

            _waiting.Enqueue(passage);
        }

        return _waiting.Count > (hasEnded ? 0 : MostWaiting) ? Resolve(_waiting.Dequeue()) : null;
    }

    private void Mark(PassageBuilder.TextPosition start, string id)
    {
        _hasAnchors = true;
        builder.AddGloss(start, id, Unresolved);
    }

    private void KeepFootnote(string text)
    {
        if (text.Length is > 0 and <= Gloss.LongestText)
        {
            _footnotes.TryAdd(_anchor, []);
            _footnotes[_anchor].Add((text, _language));
        }
    }

    private Passage Resolve(Passage passage)
    {
        passage.Glosses = [.. passage.Glosses.SelectMany(Resolve)];
        return passage;
    }

    // Each footnote is given out once, so that repeated ids cannot multiply it.
    private IEnumerable<Gloss> Resolve(Gloss gloss)
    {
        if (gloss.Language != Unresolved)
        {
            return [gloss];
        }

        return _footnotes.Remove(gloss.Text, out var footnotes)
            ? footnotes.Select(footnote => gloss with { Text = footnote.Text, Language = footnote.Language })
            : [];
    }
}
