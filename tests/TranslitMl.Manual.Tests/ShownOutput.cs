namespace TranslitMl.Manual.Tests;

/// <summary>
/// Compares output with what a page shows. There a line <c>...</c> stands for any lines, and <c>…</c> for any text
/// within a line. Columns may be aligned with any white space.
/// </summary>
internal static class ShownOutput
{
    public const string AnyLines = "...";

    public static bool Matches(IEnumerable<string> shown, string printed)
    {
        var pattern = string.Concat(shown.Select(ToPattern));
        var lines = printed.Split('\n').Select(CollapseSpaces).Where(line => line.Length > 0);
        return Regex.IsMatch(string.Concat(lines.Select(line => line + "\n")), $@"\A{pattern}\z");
    }

    private static string ToPattern(string line) =>
        line == AnyLines ? @"(.*\n)*" : Regex.Escape(CollapseSpaces(line)).Replace("…", ".*") + @"\n";

    private static string CollapseSpaces(string line) => Regex.Replace(line, @"[ \t\r]+", " ").Trim(' ');
}
