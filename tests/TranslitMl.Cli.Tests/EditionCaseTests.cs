using System.Text;
using Xunit.Abstractions;

namespace TranslitMl.Cli.Tests;

/// <summary>The files of tests/Cases/editions, through the tool and the shipped model.</summary>
public class EditionCaseTests(ITestOutputHelper log)
{
    private const int PrintedLineLength = 17;

    [Theory]
    [InlineData("sat.txt", "舍衞 比丘 舍利弗")]
    [InlineData("cbeta-download.txt", "摩竭陀 舍利弗")]
    [InlineData("cbeta-paste.txt", "舍利弗 摩睺羅伽")]
    [InlineData("bm-inline.txt", "比丘 比丘尼 舍利弗 婆羅門 須菩提")]
    [InlineData("kanripo-indent.txt", "婆羅門")]
    [InlineData("kanripo-note.txt", "舍利弗")]
    [InlineData("wikisource.txt", "舍利弗 摩竭陀 比丘")]
    public void A_case_gives_its_terms_whole(string name, string terms)
    {
        var rows = Translit.Run("extract", Repository.File($"tests/Cases/editions/{name}")).ShouldSucceed().Rows;

        var column = Array.IndexOf(rows[0], "term");
        terms.Split(' ').ShouldBeSubsetOf(rows.Select(row => row[column]));
    }

    [LabelsFact]
    public void Text_in_the_layout_of_SAT_scores_as_the_clean_text_does()
    {
        var paragraphs = File.ReadLines(Repository.Fetched("extraction/canon-dev.tsv")).Skip(1)
            .Select(line => line.Split('\t'))
            .GroupBy(row => (Work: row[0], Line: row[2]), row => row[^1])
            .ToList();
        var marked = string.Join('\n', paragraphs.SelectMany(paragraph => paragraph));
        var gold = SpansOf(marked);
        var printedLines = paragraphs
            .SelectMany(paragraph => WithoutMarks(string.Concat(paragraph)).EnumerateRunes().Chunk(PrintedLineLength))
            .Select((line, index) => $"T0005_.01.{(index / 29) + 1:0000}a{(index % 29) + 1:00}: {string.Concat(line)}");

        var clean = Score(WithoutMarks(marked), gold);
        var sat = Score(string.Join('\n', printedLines), gold);

        log.WriteLine($"F is {clean:F4} on sentences and {sat:F4} on printed lines.");
        clean.ShouldBeGreaterThan(0.9);
        sat.ShouldBe(clean, tolerance: 0.005);
    }

    private static string WithoutMarks(string text) => text.Replace("[", "").Replace("]", "");

    private static double Score(string text, HashSet<(int, int)> gold)
    {
        var found = SpansOf(Translit.Pipe(text, "extract", "--format", "marked").ShouldSucceed().Output);
        return 2.0 * found.Count(gold.Contains) / (found.Count + gold.Count);
    }

    /// <summary>Where the marked spans are among the characters, however those are laid out in lines.</summary>
    private static HashSet<(int, int)> SpansOf(string marked)
    {
        var spans = new HashSet<(int, int)>();
        var position = 0;
        var start = 0;
        foreach (var rune in marked.EnumerateRunes().Where(rune => !Rune.IsWhiteSpace(rune)))
        {
            if (rune.Value == '[')
            {
                start = position;
            }
            else if (rune.Value == ']')
            {
                spans.Add((start, position));
            }
            else
            {
                position++;
            }
        }

        return spans;
    }
}
