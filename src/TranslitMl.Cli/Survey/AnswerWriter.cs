using System.Text.Encodings.Web;
using System.Text.Json;
using TranslitMl.Cli.Texts;
using TranslitMl.Formats;
using TranslitMl.Survey;

namespace TranslitMl.Cli.Survey;

/// <summary>Writes an answer as a table, or as a JSON array with an object for each row.</summary>
internal static class AnswerWriter
{
    public static void WriteTable(ResultTable table, TextWriter output, bool isCsv)
    {
        var separator = isCsv ? ',' : '\t';
        var text = new TextBuffer();

        // Excel reads CSV as UTF-8 only after a byte order mark.
        text.Append(isCsv ? "\uFEFF" : "");
        text.Append(string.Join(separator, table.Columns.Select(column => column.Name)) + "\n");
        for (var row = 0; row < table.RowCount; row++)
        {
            foreach (var column in table.Columns)
            {
                var cell = column.Cells[row];
                if (isCsv && cell is string words)
                {
                    text.AppendCsv(words);
                }
                else
                {
                    text.AppendTsv(ResultTable.Format(cell));
                }

                text.Append(column == table.Columns[^1] ? '\n' : separator);
            }
        }

        output.Write(text.Span);
    }

    public static void WriteJson(Answer answer, Stream output)
    {
        // Nothing embeds this in a page, and the strict encoder would make all Chinese illegible.
        var encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        using (var json = new Utf8JsonWriter(output, new() { Indented = true, NewLine = "\n", Encoder = encoder }))
        {
            json.WriteStartArray();
            for (var row = 0; row < answer.Table.RowCount; row++)
            {
                json.WriteStartObject();
                WriteCells(json, answer.Table, row);
                answer.AddDetails?.Invoke(json, row);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }

        output.WriteByte((byte)'\n');
    }

    public static void WriteRows(this Utf8JsonWriter json, string name, ResultTable table)
    {
        json.WriteStartArray(name);
        for (var row = 0; row < table.RowCount; row++)
        {
            json.WriteStartObject();
            WriteCells(json, table, row);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteCells(Utf8JsonWriter json, ResultTable table, int row)
    {
        foreach (var column in table.Columns)
        {
            if (column.Cells[row] is string text)
            {
                json.WriteString(column.Name, text);
            }
            else
            {
                json.WritePropertyName(column.Name);
                json.WriteRawValue(ResultTable.Format(column.Cells[row]));
            }
        }
    }
}
