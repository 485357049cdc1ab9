using System.Text;
using TranslitMl.Formats;

namespace TranslitMl.Core.Tests.Formats;

/// <summary>The passages and warnings that a text gives.</summary>
internal sealed class Reading
{
    public Reading(string file, bool joinLines = false)
    {
        var options = new ReadingOptions { JoinLines = joinLines, OnWarning = warning => Warnings.Add($"{warning}") };
        Passages = [.. TranslitMl.Formats.Passages.Read(new MemoryStream(Encoding.UTF8.GetBytes(file)), "f", options)];
    }

    public List<Passage> Passages { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>The passages with bars between them, and small print in parentheses.</summary>
    public string Text => string.Join('|', Passages.Select(
        passage => passage.Role == PassageRole.SmallPrint ? $"({passage.Text})" : passage.Text));

    public string Roles => string.Join(' ', Passages.Select(
        passage => passage.IsDharani ? $"{passage.Role}*" : $"{passage.Role}"));

    public static string CaseText(string name) => File.ReadAllText(Repository.File($"tests/Cases/editions/{name}"));

    public static Reading OfTei(string body) => new($"""
        <TEI xmlns:cb="urn:cb" xml:id="T02n0099"><text><body><lb n="0001a29"/>{body}</body></text></TEI>
        """);

    /// <summary>Each line is flags and text.</summary>
    public static Reading OfBm(string lines, string work = "T02n0099") => new(string.Concat(
        lines.Split('\n').Select((line, index) => $"{work}_p0001a{index + 1:00}{line}\n")));

    public static Reading OfKanripo(string lines) => new($"# -*- mode: mandoku-view; -*-\n{lines}");

    public string Locate(string term)
    {
        var passage = Passages.First(passage => passage.Text.Contains(term, StringComparison.Ordinal));
        return passage.GetLocation(passage.Text.IndexOf(term, StringComparison.Ordinal));
    }

    public void ShouldBeQuietly(string text)
    {
        Text.ShouldBe(text);
        Warnings.ShouldBeEmpty();
    }
}
