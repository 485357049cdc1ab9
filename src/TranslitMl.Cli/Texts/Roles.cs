using TranslitMl.Formats;

namespace TranslitMl.Cli.Texts;

/// <summary>How the output names what a passage is in its book.</summary>
internal static class Roles
{
    public static string NameOf(PassageRole role) => role switch
    {
        PassageRole.SmallPrint => "small-print",
        PassageRole.Heading => "heading",
        PassageRole.Byline => "byline",
        PassageRole.Preface => "preface",
        PassageRole.Appendix => "appendix",
        _ => "main",
    };

    /// <summary>
    /// Adds the fields <c>role</c> and <c>anchor</c> to an open JSON object, unless this is main text.
    /// </summary>
    public static void AppendJsonRole(this TextBuffer output, Passage passage)
    {
        if (passage.Role != PassageRole.MainText)
        {
            output.Append(",\"role\":");
            output.AppendJson(NameOf(passage.Role));
        }

        if (passage.NoteAnchor is { } anchor)
        {
            output.Append(",\"anchor\":");
            output.Append(anchor.Offset);
        }
    }
}
