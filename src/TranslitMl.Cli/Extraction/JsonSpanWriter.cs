using TranslitMl.Cli.Texts;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Extraction;

/// <summary><c>--format jsonl</c>: an object a line.</summary>
internal sealed class JsonSpanWriter(SpanFinder finder, ExtraColumn[] extras)
    : SpanWriter(finder, extras, (name, column) => $"{(column == 0 ? '{' : ',')}\"{name}\":")
{
    protected override void AppendText(TextBuffer output, ReadOnlySpan<char> text) => output.AppendJson(text);

    protected override void EndRow(TextBuffer output, Passage passage)
    {
        output.AppendJsonRole(passage);
        output.Append("}\n");
    }
}
