using System.Xml;

namespace TranslitMl.Datasets.Labels;

/// <summary>Frozen: the text of a file of CBETA's simplified XML for text analysis (TAF).</summary>
internal static class TafConversion
{
    public static FrozenText Convert(Stream xml)
    {
        var text = new FrozenText.Builder();
        var outerKinds = new Stack<string>();
        using var reader = XmlReader.Create(xml);
        reader.ReadToFollowing("body");
        while (reader.Read())
        {
            var isBlock = reader.Name is "ab" or "head" or "byline";
            if (isBlock || reader.Name == "div")
            {
                text.Break();
            }

            switch (reader.NodeType)
            {
                case XmlNodeType.Text:
                    text.Append(string.Concat(reader.Value.Split(' ', '\t', '\r', '\n')));
                    break;
                case XmlNodeType.Element when reader.Name == "lb":
                    text.Line = reader["n"] ?? "";
                    break;
                case XmlNodeType.Element when isBlock && !reader.IsEmptyElement:
                    outerKinds.Push(text.Kind);
                    text.Kind = reader.Name == "ab" ? reader["type"] ?? "other" : reader.Name;
                    text.Fascicle += reader["subtype"] == "open" ? 1 : 0;
                    break;
                case XmlNodeType.EndElement when isBlock:
                    text.Kind = outerKinds.Pop();
                    break;
            }
        }

        text.Break();
        return text.Build();
    }
}
