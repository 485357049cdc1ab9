using TranslitMl.Cli.Texts;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Extraction;

/// <summary><c>--format csv</c>.</summary>
internal sealed class CsvSpanWriter(SpanFinder finder, ExtraColumn[] extras)
    : SpanWriter(finder, extras, (_, column) => column == 0 ? "" : ",")
{
    // Excel reads CSV as UTF-8 only after a byte order mark.
    protected override string Opening => '\uFEFF' + string.Join(',', Columns) + "\n";

    protected override void AppendText(TextBuffer output, ReadOnlySpan<char> text) => output.AppendCsv(text);
}
