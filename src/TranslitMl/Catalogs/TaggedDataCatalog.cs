using Microsoft.ML;
using TranslitMl.Data;
using TranslitMl.Formats;
using TranslitMl.Interop;
using TranslitMl.Spans;
using TranslitMl.Tagging;
using TranslitMl.Trainers;
using static TranslitMl.ColumnNames;

namespace TranslitMl;

/// <summary>
/// Loaders and writers for other tagging jobs: CoNLL's columns, and text with <c>[text|type]</c> marks.
/// </summary>
/// <example>
/// <code>
/// var sentences = ml.Data.LoadConll("train.txt", "Words", "Pos", "Label");
/// ml.Data.SaveAsConll(model.Transform(sentences), "tagged.txt", "Words", "Label", "PredictedLabel");
/// </code>
/// </example>
public static class TaggedDataCatalog
{
    /// <summary>
    /// Reads a token a line, with a blank line after each sentence, as a row for each sentence. Comments, document
    /// marks, and CoNLL-U's multiword tokens and empty nodes are passed over.
    /// </summary>
    /// <param name="catalog">The data catalog.</param>
    /// <param name="path">A text file, which may be gzipped.</param>
    /// <param name="columnNames">
    /// A name for each of the file's columns, which becomes a vector of text; null to leave one out.
    /// The first named column's tokens, one space apart, also make the column <c>Text</c>.
    /// </param>
    /// <exception cref="InputException">The file cannot be read, or a line has another number of columns.</exception>
    public static IDataView LoadConll(this DataOperationsCatalog catalog, string path, params string?[] columnNames)
    {
        ArgumentNullException.ThrowIfNull(columnNames);
        var named = columnNames.Index().Where(column => column.Item is not null).ToList();
        string?[] outputs = [ColumnNames.Text, .. named.Select(column => column.Item)];
        if (named.Count == 0 || outputs.Distinct().Count() < outputs.Length)
        {
            throw new ArgumentException(
                $"Name one column or more, each differently, and none '{ColumnNames.Text}'.", nameof(columnNames));
        }

        using var input = TextInput.Open(path);
        var sentences = ConllFile.Read(input, columnNames.Length);
        var table = new TableBuilder(sentences.Count)
            .Add(ColumnNames.Text, sentences.Select(sentence => string.Join(' ', sentence[named[0].Index])));
        foreach (var (index, name) in named)
        {
            table.Add(name!, sentences.Select(sentence => sentence[index]));
        }

        return table.Build();
    }

    /// <summary>
    /// Writes a token a line, with tabs between the columns. A failure leaves any earlier file whole.
    /// </summary>
    /// <param name="catalog">The data catalog.</param>
    /// <param name="data">A row for each sentence. Empty rows are left out.</param>
    /// <param name="path">Where to write.</param>
    /// <param name="columnNames">Vectors of text, integers or keys, equally long.</param>
    public static void SaveAsConll(
        this DataOperationsCatalog catalog, IDataView data, string path, params string[] columnNames)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentOutOfRangeException.ThrowIfZero(columnNames.Length);
        new ColumnPlan([.. columnNames.Select(name => new InputColumn(name, TagCell.Kinds))], []).Check(data.Schema);
        WriteText(path, output => Rows.ForEach(data, columnNames, row =>
        {
            var readers = Array.ConvertAll(columnNames, name => TokenReader(row, name));
            return () =>
            {
                var columns = Array.ConvertAll(readers, read => read());
                var other = Array.FindIndex(columns, column => column.Length != columns[0].Length);
                if (other >= 0)
                {
                    throw row.Fault($"column '{columnNames[0]}' has {columns[0].Length} tokens, "
                        + $"but '{columnNames[other]}' has {columns[other].Length}");
                }

                ConllFile.Write(output, columns, row.Fault);
            };
        }));
    }

    /// <summary>
    /// Reads sentences with marks such as <c>[玄奘|person]</c>: plain lines, or a table with a <c>text</c> column. Rows
    /// have <c>Text</c>, <c>SpanStarts</c>, <c>SpanEnds</c> and <c>SpanTypes</c>, and as text <c>Work</c> and the
    /// table's other columns, each with a capital first letter.
    /// </summary>
    /// <exception cref="InputException">A file cannot be read, or a mark is malformed.</exception>
    public static IDataView LoadTypedText(this DataOperationsCatalog catalog, params IEnumerable<string> paths)
    {
        var rows = paths.SelectMany(ReadTypedRows).ToList();
        var table = new TableBuilder(rows.Count);
        var headings = rows.SelectMany(row => row.Cells).Select(cell => cell.Key);
        foreach (var heading in headings.Distinct(StringComparer.OrdinalIgnoreCase))
        {
            table.Add(ColumnName(heading), rows.Select(row => row.CellUnder(heading)));
        }

        var sentences = rows.ConvertAll(row => row.Sentence);
        var starts = sentences.Select(sentence => Array.ConvertAll(sentence.Spans, span => span.Start.Value));
        var ends = sentences.Select(sentence => Array.ConvertAll(sentence.Spans, span => span.End.Value));
        return table
            .Add(ColumnNames.Text, sentences.Select(sentence => sentence.Text))
            .Add(LabelledRows.StartColumn, starts)
            .Add(OutputColumn.Int32Vector(SpanEnds), ends)
            .Add(SpanTypes, sentences.Select(sentence => sentence.Types))
            .Build();
    }

    /// <summary>
    /// Writes each row's text with its spans as <c>[text|type]</c>, a line each. A failure leaves any earlier file
    /// whole.
    /// </summary>
    /// <param name="catalog">The data catalog.</param>
    /// <param name="data">Rows with <c>Text</c> and typed spans.</param>
    /// <param name="path">Where to write.</param>
    /// <param name="predicted">Whether to write the predicted spans, or else the labelled ones.</param>
    public static void SaveAsTypedText(
        this DataOperationsCatalog catalog, IDataView data, string path, bool predicted = true)
    {
        ArgumentNullException.ThrowIfNull(data);
        var typeColumn = predicted ? PredictedTypes : SpanTypes;
        InputColumn[] inputs =
        [
            SpanCells.TextInput,
            .. predicted ? SpanCells.PredictedInputs : SpanCells.LabelledInputs,
            new(typeColumn, ColumnKinds.TextVector)
        ];
        new ColumnPlan(inputs, []).Check(data.Schema);
        WriteText(path, output => Rows.ForEach(data, inputs.Select(input => input.Name), row =>
        {
            var textCell = row.Text(ColumnNames.Text);
            var spanCells = predicted ? SpanCells.Predicted(row) : SpanCells.Labelled(row);
            var typeCell = row.Vector<ReadOnlyMemory<char>>(typeColumn);
            return () =>
            {
                var text = textCell.Read().ToString();
                if (text.AsSpan().ContainsAny('\t', '\r', '\n'))
                {
                    throw row.Fault("the text holds a tab or a line break, which a line of typed text cannot");
                }

                var spans = spanCells.Read(text.Length).ToArray();
                var typeValues = spanCells.Select(typeCell.Read(), typeColumn).ToArray();
                var types = Array.ConvertAll(typeValues, type => type.ToString());
                output.Write($"{new TypedText(text, spans, types)}\n");
            };
        }));
    }

    private static List<TypedRow> ReadTypedRows(string path)
    {
        using var input = TextInput.Open(path);
        return TypedRow.Read(input);
    }

    private static string ColumnName(string heading) =>
        heading.Equals(Work, StringComparison.OrdinalIgnoreCase)
            ? Work
            : char.ToUpperInvariant(heading[0]) + heading[1..];

    private static Func<string[]> TokenReader(InputRow row, string column)
    {
        if (!row.Schema[column].Has(Annotations.Characters))
        {
            return new TagCell(row, column).ReadNames;
        }

        var characters = row.Vector<int>(column);
        return () => Array.ConvertAll(characters.Read().ToArray(), char.ConvertFromUtf32);
    }

    private static void WriteText(string path, Action<TextWriter> write) => SafeFile.Write(path, stream =>
    {
        using var output = new StreamWriter(stream, leaveOpen: true);
        write(output);
    });
}
