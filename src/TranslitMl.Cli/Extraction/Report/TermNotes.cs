using TranslitMl.Phonology;
using TranslitMl.Text;

namespace TranslitMl.Cli.Extraction.Report;

/// <summary>What the report says of a term besides its count.</summary>
internal sealed record TermNotes(IReadOnlyList<string> Variants, string Reading, string Original)
{
    public static IEnumerable<TermNotes> For(List<TermCount> terms) => terms.Select(term => new TermNotes([], ReadingOf(term.Term), ""));

    private static string ReadingOf(string term) =>
        string.Join(' ', Characters.ToScalars(term).Select(scalar => MiddleChinese.Default.GetReading(scalar)?.Baxter ?? "?"));
}
