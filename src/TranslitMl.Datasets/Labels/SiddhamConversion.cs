using System.Xml.Linq;
using TranslitMl.Datasets.Building;

namespace TranslitMl.Datasets.Labels;

/// <summary>Frozen: the syllables of a P5a file that CBETA prints beside their Siddham.</summary>
internal sealed class SiddhamConversion(Dictionary<string, string> lettersOfSigns, RareCharacterTable rareCharacters)
{
    private const string UnreadSign = "?";
    private const string UnencodedCharacter = "〓";

    private static readonly XName Pair = XName.Get("tt", "http://www.cbeta.org/ns/1.0");

    public IEnumerable<(string Chinese, string Indic)> Convert(Stream xml)
    {
        foreach (var pair in XDocument.Load(xml).Descendants(Pair))
        {
            var characters = TextOf(pair).EnumerateRunes().ToList();
            var chinese = string.Concat(characters.Where(each => Words.IsHan(each) || $"{each}" == UnencodedCharacter));
            var indic = string.Concat(characters.Where(each => Words.IsLatin(each) || $"{each}" == UnreadSign));
            if (chinese.Length + indic.Length > 0)
            {
                yield return (chinese, Words.InLowerCase(indic));
            }
        }
    }

    // Notes, the readings that CBETA rejects, and hints on pronunciation are no part of a syllable.
    private string TextOf(XNode node) => node switch
    {
        XText text => text.Value,
        XElement { Name.LocalName: "note" or "rdg" or "sic" or "orig" or "sg" } => "",
        XElement { Name.LocalName: "g" } sign => TextOfSign(sign.Attribute("ref")!.Value.TrimStart('#')),
        XElement element => string.Concat(element.Nodes().Select(TextOf)),
        _ => "",
    };

    private string TextOfSign(string id)
    {
        if (id.StartsWith("CB", StringComparison.Ordinal))
        {
            return rareCharacters.Standard(id) ?? UnencodedCharacter;
        }

        return lettersOfSigns.GetValueOrDefault(id) is { Length: > 0 } letters ? letters : UnreadSign;
    }
}
