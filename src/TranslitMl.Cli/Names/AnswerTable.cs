using System.Globalization;
using TranslitMl.Names;

namespace TranslitMl.Cli.Names;

/// <summary>Writes <c>name rank candidate score</c>, and the columns that were asked for after them.</summary>
internal sealed class AnswerTable(TextWriter output, bool withAlignments, bool explains)
{
    private const int ScoreDecimals = 4;

    private readonly string[] _header =
    [
        "name", "rank", "candidate", "score",
        .. withAlignments ? ["alignment"] : Array.Empty<string>(),
        .. explains ? ["basis", "confidence"] : Array.Empty<string>(),
    ];

    /// <summary>The text without the tabs and line breaks that would end its cell.</summary>
    public static string Cell(string text) => text.Replace('\t', ' ').ReplaceLineEndings(" ");

    public void WriteHeader() => output.Write(string.Join('\t', _header) + "\n");

    /// <summary>A row for each answer, or one with empty cells if there is none.</summary>
    public void Write(string name, IReadOnlyList<NameCandidate> candidates)
    {
        name = Cell(name);
        if (candidates.Count == 0)
        {
            output.Write(name + new string('\t', _header.Length - 1) + "\n");
        }

        foreach (var (index, candidate) in candidates.Index())
        {
            // Adding zero turns a rounded -0 into 0.
            var score = MathF.Round(candidate.Score, ScoreDecimals) + 0f;
            var text = Cell(candidate.Text);
            output.Write(string.Create(CultureInfo.InvariantCulture, $"{name}\t{index + 1}\t{text}\t{score:F4}"));
            if (withAlignments)
            {
                output.Write($"\t{Cell(candidate.Alignment ?? "")}");
            }

            if (explains)
            {
                var basis = candidate.Basis.ToText();
                output.Write(string.Create(CultureInfo.InvariantCulture, $"\t{basis}\t{candidate.Confidence:F2}"));
            }

            output.Write('\n');
        }
    }
}
