using TranslitMl.Cli.Texts;
using TranslitMl.Formats;
using TranslitMl.Formats.Editions;

namespace TranslitMl.Cli.Extraction;

/// <summary>A minimal TEI document of a text that came in another format, with its printed lines.</summary>
internal sealed class NewTeiWriter(SpanFinder finder, string name) : PassageWriter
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

        var done = 0;

        // The next printed line to mark. A passage that goes on from another is in a line that is marked already.
        var anchor = passage.StartsLine ? 0 : 1;

        // The entries of an archive follow one another in one document.
        if (passage.Offset == 0 && Path.GetFileName(passage.File) != name)
        {
            output.Append($"<milestone unit=\"file\" n=\"{Escaping.ToMarkup(passage.File)}\"/>\n");
        }

        var (startTags, endTags) = passage.Role switch
        {
            PassageRole.MainText => ("<p>", "</p>\n"),
            PassageRole.SmallPrint => ("<p><note place=\"inline\">", "</note></p>\n"),

            // TEI allows head and byline only at the edges of a division.
            var role => ($"<ab type=\"{Roles.NameOf(role)}\">", "</ab>\n"),
        };
        output.Append(passage.StartsLine ? startTags : "");
        foreach (var span in finder.Find(passage.Text))
        {
            AppendUpTo(span.Range.Start.Value);
            output.Append(TeiMarker.StartTag(span.Confidence, type: TeiOutput.TypeOf(span)));
            AppendUpTo(span.Range.End.Value);
            output.Append("</seg>");
        }

        AppendUpTo(passage.Text.Length);
        output.Append(passage.EndsLine ? endTags : "");

        void AppendUpTo(int end)
        {
            while (anchor < passage.Anchors.Count && passage.Anchors[anchor].Index < end)
            {
                var (index, location) = passage.Anchors[anchor];
                output.AppendMarkup(passage.Text.AsSpan(done..index));
                output.Append($"<lb n=\"{Escaping.ToMarkup(location)}\"/>");
                done = index;
                anchor++;
            }

            output.AppendMarkup(passage.Text.AsSpan(done..end));
            done = end;
        }
    }

    protected override void WriteClosing(TextWriter output) => output.WriteLine("</div></body></text>\n</TEI>");
}
