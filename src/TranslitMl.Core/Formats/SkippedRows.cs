namespace TranslitMl.Formats;

/// <summary>Rows with one kind of fault, which get a single warning that names the first and counts the rest.</summary>
/// <param name="input">The file.</param>
/// <param name="fault">What is wrong with one such row, to follow its quoted text: "has no Chinese".</param>
internal sealed class SkippedRows(TextInput input, string fault)
{
    private long _firstLine;
    private string _firstText = "";

    public int Count { get; private set; }

    public void Add(long line, string text)
    {
        Count++;
        if (Count == 1)
        {
            _firstLine = line;
            _firstText = text;
        }
    }

    /// <summary>Warns, if there were any.</summary>
    public void Warn()
    {
        if (Count > 0)
        {
            var others = Count == 1 ? "" : FormattableString.Invariant($" ({Count:N0} rows in all)");
            input.Warn(_firstLine, $"{Cells.Quote(_firstText)} {fault}{others}");
        }
    }
}
