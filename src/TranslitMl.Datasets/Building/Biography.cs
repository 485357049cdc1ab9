using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using TranslitMl.Datasets.Labels;

namespace TranslitMl.Datasets.Building;

/// <summary>
/// Turns one of DILA's biographies from TEI into rows: a sentence each, with its persons and places marked.
/// </summary>
/// <param name="work">The collection's id, such as <c>T2059</c>.</param>
/// <param name="section">The biography's name within it.</param>
/// <param name="rareCharacters">For characters that are described by their parts.</param>
internal sealed partial class Biography(string work, string section, RareCharacterTable rareCharacters)
{
    private const string Stops = "。！？";
    private const string ClosingQuotes = "」』";
    private const string LostCharacter = "□";
    private const string UnknownCharacter = "\u3013";

    private readonly List<string> _rows = [];
    private readonly StringBuilder _sentence = new();
    private readonly List<string> _ids = [];
    private string _kind = "body";

    // Whether the sentence has had its stop, so that only closing quotes and further stops still belong to it.
    private bool _hasStopped;

    public List<string> Read(Stream xml)
    {
        Visit(XDocument.Load(xml).Root!);
        EndSentence();
        return _rows;
    }

    // CBETA describes a rare character by its parts, as in [口*丙].
    [GeneratedRegex(@"\[[^\[\]>]*[-+*/@?][^\[\]>]*\]")]
    private static partial Regex Composition();

    private string TextOf(XNode node) => node switch
    {
        XText text => Cleaned(text.Value),
        XElement { Name.LocalName: "sic" or "note" } => "",
        XElement { Name.LocalName: "g", IsEmpty: true } => UnknownCharacter,
        XElement { Name.LocalName: "gap" } => LostCharacter,
        XElement element => string.Concat(element.Nodes().Select(TextOf)),
        _ => "",
    };

    // The text's own brackets become full-width, so that none reads as a mark.
    private string Cleaned(string text) => Composition()
        .Replace(string.Concat(text.Split()), parts => rareCharacters.Composed(parts.Value) ?? UnknownCharacter)
        .Replace('[', '［')
        .Replace(']', '］');

    private void Visit(XNode node)
    {
        switch (node)
        {
            case XElement { Name.LocalName: "persName" or "placeName" } name:
                AppendName(name);
                break;
            case XElement { Name.LocalName: "head" or "p" or "lg" or "byline" } block:
                EndSentence();
                _kind = block.Name.LocalName == "head" ? "head" : "body";
                block.Nodes().ToList().ForEach(Visit);
                EndSentence();
                _kind = "body";
                break;
            case XElement { Name.LocalName: not ("sic" or "note" or "g" or "gap") } element:
                element.Nodes().ToList().ForEach(Visit);
                break;
            default:
                AppendText(TextOf(node));
                break;
        }
    }

    // A name inside another is not marked.
    private void AppendName(XElement name)
    {
        if (TextOf(name) is not { Length: > 0 } text)
        {
            return;
        }

        if (_hasStopped)
        {
            EndSentence();
        }

        var type = name.Name.LocalName == "persName" ? "person" : "place";
        _sentence.Append('[').Append(text).Append('|').Append(type).Append(']');
        _ids.Add(name.Attribute("key")?.Value is { Length: > 0 } id and not "unknown" ? id : "-");
    }

    private void AppendText(string text)
    {
        foreach (var character in text)
        {
            if (_hasStopped && !ClosingQuotes.Contains(character) && !Stops.Contains(character))
            {
                EndSentence();
            }

            _sentence.Append(character);
            _hasStopped |= Stops.Contains(character);
        }
    }

    private void EndSentence()
    {
        if (_sentence.Length > 0)
        {
            _rows.Add(DataFile.Row(work, _sentence.ToString(), string.Join(' ', _ids), section, _kind));
        }

        _sentence.Clear();
        _ids.Clear();
        _hasStopped = false;
    }
}
