using TranslitMl.Cli.Texts;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Extraction;

/// <summary>The text, line for line, with brackets round each term, and on request braces round each mantra.</summary>
internal sealed class MarkedWriter(SpanFinder finder, bool withMantras)
    : ResultWriter<IReadOnlyList<Transliteration>>(finder.FindAll)
{
    protected override void Write(Passage passage, IReadOnlyList<Transliteration> spans, TextBuffer output)
    {
        var done = 0;
        for (var index = 0; index < spans.Count; index++)
        {
            var isMantra = spans[index].Kind == TransliterationKind.Mantra;
            MarkedText.AppendUpTo(output, passage.Text, spans[index].Range, ref done, withMantras, isMantra);
        }

        MarkedText.AppendEscaped(output, passage.Text.AsSpan(done), withMantras);
        output.Append(passage.EndsLine ? "\n" : "");
    }
}
