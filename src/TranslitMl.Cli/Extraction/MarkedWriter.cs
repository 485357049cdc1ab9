using TranslitMl.Cli.Texts;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Extraction;

/// <summary>The text, line for line, with brackets round each span.</summary>
internal sealed class MarkedWriter(FindSpans find) : PassageWriter
{
    protected override void Write(Passage passage, TextBuffer output)
    {
        var spans = find(passage.Text);
        var done = 0;
        for (var index = 0; index < spans.Count; index++)
        {
            MarkedText.AppendUpTo(output, passage.Text, spans[index].Range, ref done);
        }

        MarkedText.AppendEscaped(output, passage.Text.AsSpan(done));
        output.Append(passage.EndsLine ? "\n" : "");
    }
}
