using Microsoft.Data.Analysis;
using Microsoft.ML;
using TranslitMl.Evaluation;
using TranslitMl.Interop;

namespace TranslitMl.Names;

/// <summary>Flattens a name model's vectors into a frame with a row for each candidate.</summary>
internal static class NameFrame
{
    public static DataFrame Of(IDataView scored, bool withAlignments)
    {
        ArgumentNullException.ThrowIfNull(scored);
        bool Has(string column) => scored.Schema.GetColumnOrNull(column) is not null;
        var hasBases = Has(NameColumns.Bases) && Has(NameColumns.Confidences);
        var hasReferences = Has(NameColumns.References);

        var reader = new AnswerColumns(withAlignments, hasBases);
        InputColumn[] inputs = [.. hasReferences ? NameColumns.Pairs : [NameColumns.NameInput], .. reader.Inputs];
        var names = NameRows.Select<(NameEntry Entry, NameConversion Conversion)>(scored, inputs, row =>
        {
            var name = row.Text(NameColumns.Name);
            var references = hasReferences ? row.Vector<ReadOnlyMemory<char>>(NameColumns.References) : null;
            var readAnswers = reader.Bind(row);
            return () => (new NameEntry(name.Read().ToString(), references?.ReadStrings() ?? []), readAnswers());
        });
        var rows = names.SelectMany((name, index) => Flatten(index, name.Entry, name.Conversion)).ToList();

        var frame = new DataFrame(
            new Int32DataFrameColumn("Row", rows.Select(row => row.Index)),
            Texts("Name", row => row.Name),
            new Int32DataFrameColumn("Rank", rows.Select(row => row.Rank)),
            Texts("Candidate", row => row.Answer?.Text),
            new SingleDataFrameColumn("Score", rows.Select(row => row.Answer?.Score)),
            Texts("Problem", row => row.Problem));
        if (hasReferences)
        {
            frame.Columns.Add(new BooleanDataFrameColumn("IsReference", rows.Select(row => row.IsReference)));
        }

        if (hasBases)
        {
            frame.Columns.Add(Texts("Basis", row => row.Answer?.Basis.ToText()));
            frame.Columns.Add(new SingleDataFrameColumn("Confidence", rows.Select(row => row.Answer?.Confidence)));
        }

        if (withAlignments)
        {
            frame.Columns.Add(Texts("Alignment", row => row.Answer?.Alignment));
        }

        return frame;

        StringDataFrameColumn Texts(string name, Func<FlatRow, string?> select) =>
            new(name, rows.Select(row => select(row) ?? ""));
    }

    private static IEnumerable<FlatRow> Flatten(int index, NameEntry entry, NameConversion conversion)
    {
        var unanswered = new FlatRow(index, entry.Name, conversion.Problem);
        if (conversion.Candidates.Count == 0)
        {
            return [unanswered];
        }

        string[] texts = [.. conversion.Candidates.Select(answer => answer.Text)];
        var isReference = RankMetrics.MarkReferences(texts, entry.References);
        return conversion.Candidates.Select((answer, place) =>
            unanswered with { Rank = place + 1, Answer = answer, IsReference = isReference[place] });
    }

    private sealed record FlatRow(
        int Index,
        string Name,
        string? Problem,
        int? Rank = null,
        NameCandidate? Answer = null,
        bool IsReference = false);
}
