using System.Globalization;
using static TranslitMl.Datasets.DataFile;

namespace TranslitMl.Datasets.Labels;

/// <summary>
/// Turns tables of marked passages into labels without their text, and back. The labels' columns are the table's own,
/// such as <c>work</c>, then <c>source, anchor, hash, spans, runs</c>.
/// </summary>
internal sealed class StandOff(FrozenTexts texts)
{
    private static readonly string[] LabelColumns = ["source", "anchor", "hash", "spans", "runs"];
    private static readonly string[] MarkedColumns = ["source", "offset", "text"];

    /// <summary>The blocks of these texts as a table that is ready to be marked.</summary>
    public IEnumerable<string> Dump(IEnumerable<string> sources)
    {
        yield return "work\tfascicle\tline\tkind\tsource\toffset\ttext";
        foreach (var source in sources)
        {
            var work = FrozenTexts.WorkOf(source);
            foreach (var block in texts.Read(source).Blocks)
            {
                var text = MarkedPassage.Escape(block.Text);
                yield return Row(work, $"{block.Fascicle}", block.Line, block.Kind, source, $"{block.Offset}", text);
            }
        }
    }

    /// <summary>
    /// Labels from a table with <c>source</c> and <c>text</c>, and perhaps an <c>offset</c> to search from.
    /// </summary>
    /// <param name="lines">The table.</param>
    /// <param name="file">Its name, for errors.</param>
    /// <param name="reject">Is told of each row that cannot be anchored, which is left out.</param>
    public IEnumerable<string> Detach(IEnumerable<string> lines, string file, Action<InputException> reject)
    {
        var table = new LabelTable(lines, file, required: ["source", "text"], own: MarkedColumns);
        return table.Convert(LabelColumns, reject, row =>
        {
            var passage = MarkedPassage.Parse(row["text"]);
            if (passage.Characters.Length == 0)
            {
                throw new InputException("the row has no text");
            }

            var anchor = Anchor.Find(passage.Characters, texts.Read(row["source"]), ParseHint(row));
            var hash = Anchor.HashOf(passage.Characters);
            return [row["source"], anchor, hash, string.Join(' ', passage.Spans), string.Join(' ', passage.Runs)];
        });
    }

    /// <summary>The table of marked passages that these labels stand for.</summary>
    /// <exception cref="InputException">A label does not fit its text.</exception>
    public IEnumerable<string> Join(IEnumerable<string> lines, string file)
    {
        var table = new LabelTable(lines, file, required: LabelColumns, own: LabelColumns);
        return table.Convert(["text"], reject: fault => throw fault, row =>
        {
            var passage = Anchor.Resolve(row["anchor"], texts.Read(row["source"]));
            if (Anchor.HashOf(passage) != row["hash"])
            {
                throw new InputException("the text at this anchor is not the text that was labelled");
            }

            var spans = ParseMarks(row["spans"], passage.Length);
            var runs = ParseMarks(row["runs"], passage.Length);
            return [new MarkedPassage(passage, spans, runs).ToString()];
        });
    }

    /// <summary>The names of the texts that these labels are anchored to.</summary>
    public static IEnumerable<string> SourcesOf(IEnumerable<string> lines)
    {
        var column = Array.IndexOf(lines.First().Split('\t'), "source");
        return lines.Skip(1).Select(line => line.Split('\t')[column]).Distinct();
    }

    private static int ParseHint(Dictionary<string, string> row)
    {
        var written = row.GetValueOrDefault("offset", "");
        var hint = 0;
        if (written.Length > 0 && !int.TryParse(written, NumberStyles.None, CultureInfo.InvariantCulture, out hint))
        {
            throw new InputException($"'{written}' is not an offset");
        }

        return hint;
    }

    private static List<Stretch> ParseMarks(string cell, int length)
    {
        var marks = cell.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(mark => Stretch.Parse(mark, length))
            .ToList();
        if (marks.Zip(marks.Skip(1)).Any(pair => pair.First.End > pair.Second.Offset))
        {
            throw new InputException($"the marks '{cell}' overlap or are out of order");
        }

        return marks;
    }
}
