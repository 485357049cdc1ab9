using System.Text;
using System.Xml;
using TranslitMl.Formats.Editions;

namespace TranslitMl.Formats;

/// <summary>
/// The headwords of a TEI dictionary: each <c>form</c> of an entry, or the <c>orth</c> elements in it.
/// </summary>
internal static class TeiHeadwords
{
    public static IEnumerable<(long Line, string Entry)> Read(TextInput input)
    {
        using var xml = new CheckedXml(input, input.Name, 0);
        var reader = xml.Reader;
        var open = new Stack<string>();
        var word = new StringBuilder();
        while (xml.MoveNext())
        {
            var isTag = reader.NodeType is XmlNodeType.Element or XmlNodeType.EndElement;
            if (isTag && reader.LocalName is ("form" or "orth") && word.Length > 0)
            {
                yield return (xml.Line, word.ToString());
                word.Clear();
            }

            switch (reader.NodeType)
            {
                case XmlNodeType.Element when !reader.IsEmptyElement:
                    // Highlighting and rare characters are part of the word; pronunciations and notes are not.
                    var isInline = reader.LocalName is ("hi" or "g" or "seg") && open.Count > 0;
                    open.Push(isInline ? open.Peek() : reader.LocalName);
                    break;
                case XmlNodeType.EndElement:
                    open.Pop();
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA when open.Peek() is "form" or "orth":
                    word.Append(reader.Value.AsSpan().Trim());
                    break;
            }
        }
    }
}
