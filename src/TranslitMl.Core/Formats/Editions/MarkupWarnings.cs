namespace TranslitMl.Formats.Editions;

/// <summary>Warns of each piece of unknown markup the first time that it is met in a file.</summary>
internal sealed class MarkupWarnings(string file, ReadingOptions options)
{
    /// <summary>
    /// A file with more kinds than this is not in the format at all, and a list of them helps nobody.
    /// </summary>
    private const int MostKinds = 20;

    private const int LongestName = 40;

    private readonly HashSet<string> _given = [];

    /// <param name="markup">What was met, such as <c>element &lt;x&gt;</c>.</param>
    /// <param name="outcome">What was done about it.</param>
    /// <param name="line">The line of the file.</param>
    public void Unknown(string markup, string outcome, long line)
    {
        markup = markup[..Math.Min(markup.Length, LongestName)];
        if (_given.Count > MostKinds || !_given.Add(markup))
        {
            return;
        }

        var cause = _given.Count <= MostKinds
            ? $"unknown {markup}: {outcome}"
            : "there is more unknown markup, which is not listed";
        options.Warn(file, line, cause);
    }
}
