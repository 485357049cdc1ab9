namespace TranslitMl.Labelling;

/// <summary>Cuts a paragraph into pieces that can be read and labelled by themselves.</summary>
internal static class Excerpts
{
    // Enough context to tell a name from a phrase, and no more than is read at a glance.
    private const int Shortest = 50;
    private const int Longest = 250;

    private const string SentenceEnds = "。！？\u3000";
    private const string Pauses = "，、；：．";
    private const string Closers = "」』）”’。！？\u3000";

    /// <summary>Pieces that cover the text. Each ends with a sentence if it can, and otherwise at a pause.</summary>
    public static IEnumerable<Range> Of(string text)
    {
        var start = 0;
        while (start < text.Length)
        {
            var end = start + LengthOfFirst(text.AsSpan(start));
            yield return start..end;
            start = end;
        }
    }

    private static int LengthOfFirst(ReadOnlySpan<char> text)
    {
        if (text.Length <= 2 * Shortest)
        {
            return text.Length;
        }

        var room = text[..Math.Min(text.Length, Longest)];
        var stop = room[Shortest..].IndexOfAny(SentenceEnds);
        if (stop >= 0)
        {
            var afterSentence = room[(Shortest + stop)..].TrimStart(Closers);
            return room.Length - afterSentence.Length;
        }

        if (room.Length == text.Length)
        {
            return text.Length;
        }

        var pause = room.LastIndexOfAny(Pauses);
        if (pause >= Shortest)
        {
            return pause + 1;
        }

        return char.IsHighSurrogate(room[^1]) ? Longest - 1 : Longest;
    }
}
