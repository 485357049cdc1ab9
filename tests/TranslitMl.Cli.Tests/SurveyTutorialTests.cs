using System.IO.Compression;
using System.Text.RegularExpressions;

namespace TranslitMl.Cli.Tests;

/// <summary>
/// Runs the tutorial's commands on a part of the canon: the works that it names, and a few short ones by each
/// translator that it names. Every row that it shows must come out, but for figures and contexts.
/// </summary>
public sealed class SurveyTutorialTests : IDisposable
{
    private const int WorksOfATranslator = 10;

    private static readonly string[] CellsNotCompared = ["count", "works", "score", "evidence", "left", "right"];

    private readonly TemporaryFolder _folder = new();
    private readonly string _page = File.ReadAllText(Repository.File("docs/survey-tutorial.md"));

    public void Dispose() => _folder.Dispose();

    [SharedFact]
    public void The_commands_give_the_rows_that_are_shown()
    {
        CopyPartOfCanon();
        _folder.Write("doubts.csv", Regex.Match(_page, "```csv\n(.*?)```", RegexOptions.Singleline).Groups[1].Value);
        var commands = Regex.Matches(_page, @"^\$ translit (survey .*)\n((?:[^$`].*\n)*)", RegexOptions.Multiline);

        commands.Count.ShouldBeGreaterThan(4);
        foreach (Match command in commands)
        {
            var printed = Translit.Run([.. command.Groups[1].Value.Split(' ').Select(Locate)]).ShouldSucceed().Rows;
            var shown = command.Groups[2].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Where(line => line != "...")
                .Select(line => line.Split('\t'));
            var found = printed.Select(StableCells).ToList();
            foreach (var row in shown)
            {
                found.ShouldContain(StableCells(row), command.Groups[1].Value);
            }

            string StableCells(string[] row) =>
                string.Join(' ', row.Where((_, column) => !CellsNotCompared.Contains(printed[0][column])));
        }
    }

    private string Locate(string word) =>
        word.StartsWith("data/", StringComparison.Ordinal) || word.Contains('.') ? _folder.File(word) : word;

    private void CopyPartOfCanon()
    {
        var catalog = File.ReadAllLines(Repository.Shared("data/canon/catalog.tsv"));
        _folder.Write("data/canon/catalog.tsv", string.Join('\n', catalog));
        var rows = catalog.Skip(1).Select(line => line.Split('\t')).ToList();
        var shortWorks = rows.GroupBy(row => row[3].Split(' ')[^1].TrimEnd('譯'))
            .Where(own => own.Count() >= WorksOfATranslator && own.Key.Length > 1 && _page.Contains(own.Key))
            .SelectMany(own => own.OrderBy(row => int.Parse(row[8], provider: null)).Take(WorksOfATranslator));
        var works = rows.Where(row => _page.Contains(row[0])).Concat(shortWorks).Select(row => row[0]).ToHashSet();
        foreach (var name in new[] { "translations", "histories" })
        {
            var packed = File.OpenRead(Repository.Shared($"data/canon/{name}.tsv.gz"));
            using var reader = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
            using var copy = File.CreateText(_folder.File($"data/canon/{name}.tsv"));
            copy.WriteLine(reader.ReadLine());
            while (reader.ReadLine() is { } line)
            {
                copy.Write(works.Contains(line[..line.IndexOf('\t')]) ? line + "\n" : "");
            }
        }
    }
}
