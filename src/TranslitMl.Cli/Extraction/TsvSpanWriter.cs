using TranslitMl.Cli.Texts;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Extraction;

/// <summary><c>--format tsv</c>.</summary>
internal sealed class TsvSpanWriter(SpanFinder finder, ExtraColumn[] extras)
    : SpanWriter(finder, extras, (_, column) => column == 0 ? "" : "\t")
{
    protected override string Opening => string.Join('\t', Columns) + "\n";

    protected override void AppendText(TextBuffer output, ReadOnlySpan<char> text) => output.AppendTsv(text);
}
