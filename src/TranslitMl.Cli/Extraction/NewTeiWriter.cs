using TranslitMl.Cli.Texts;
using TranslitMl.Formats;
using TranslitMl.Formats.Editions;

namespace TranslitMl.Cli.Extraction;

/// <summary>A minimal TEI document of a text that came in another format, with its printed lines.</summary>
internal sealed class NewTeiWriter(FindSpans find, string name) : PassageWriter
{
    protected override string Opening => $"""
        <?xml version="1.0" encoding="UTF-8"?>
        <TEI xmlns="http://www.tei-c.org/ns/1.0">
        <teiHeader><fileDesc>
        <titleStmt><title>{Escaping.ToMarkup(name)}</title></titleStmt>
        <publicationStmt><p>Transliterations marked by translit.</p></publicationStmt>
        <sourceDesc><p>{Escaping.ToMarkup(name)}</p></sourceDesc>
        </fileDesc></teiHeader>
        <text><body><div>

        """;

    protected override void Write(Passage passage, TextBuffer output)
    {
        if (passage.Text.Length == 0)
        {
            return;
        }

        var (done, anchor) = (0, passage.StartsLine ? 0 : 1);
        output.Append(passage.StartsLine ? "<p>" : "");
        foreach (var span in find(passage.Text))
        {
            AppendUpTo(span.Range.Start.Value);
            output.Append(TeiMarker.StartTag(span.Confidence));
            AppendUpTo(span.Range.End.Value);
            output.Append("</seg>");
        }

        AppendUpTo(passage.Text.Length);
        output.Append(passage.EndsLine ? "</p>\n" : "");

        void AppendUpTo(int end)
        {
            for (; anchor < passage.Anchors.Count && passage.Anchors[anchor] is var (index, location) && index < end; anchor++)
            {
                output.AppendMarkup(passage.Text.AsSpan(done..index));
                output.Append($"<lb n=\"{Escaping.ToMarkup(location)}\"/>");
                done = index;
            }

            output.AppendMarkup(passage.Text.AsSpan(done..end));
            done = end;
        }
    }

    protected override void WriteClosing(TextWriter output) => output.WriteLine("</div></body></text>\n</TEI>");
}
