using System.Globalization;
using System.Xml;

namespace TranslitMl.Datasets.Labels;

/// <summary>
/// Frozen: the text of a file of CBETA's P5a XML. It has CBETA's readings, with inline notes and reading notes in
/// full-width parentheses. Footnotes are left out, and so is Siddham that stands beside its transcription.
/// </summary>
internal sealed class P5aConversion
{
    private const string WideSpace = "\u3000";
    private const string Padding = " " + WideSpace;
    private const string IllegibleCharacter = "▆";

    private readonly FrozenText.Builder _text = new();
    private readonly XmlReader _reader;
    private readonly RareCharacterTable _rareCharacters;

    private P5aConversion(XmlReader reader, RareCharacterTable rareCharacters)
    {
        _reader = reader;
        _rareCharacters = rareCharacters;
    }

    public static FrozenText Convert(Stream xml, RareCharacterTable rareCharacters)
    {
        using var reader = XmlReader.Create(xml);
        reader.ReadToFollowing("body");
        var conversion = new P5aConversion(reader, rareCharacters);
        conversion.ReadBlock("other");
        return conversion._text.Build();
    }

    private void ReadElement()
    {
        if (IsLeftOut())
        {
            ReadContent(isText: false);
        }
        else if (KindOfBlock() is { } kind)
        {
            ReadBlock(kind);
        }
        else if (_reader.Name is "note" or "cb:sg")
        {
            _text.Append("（");
            ReadContent();
            _text.Append("）");
        }
        else
        {
            _text.Append(TextOfTag());
            ReadContent();
        }
    }

    private void ReadBlock(string kind)
    {
        var outerKind = _text.Kind;
        _text.Break(Padding);
        _text.Kind = kind;
        ReadContent();
        _text.Break(Padding);
        _text.Kind = outerKind;
    }

    private void ReadContent(bool isText = true)
    {
        if (_reader.IsEmptyElement)
        {
            return;
        }

        var depth = _reader.Depth;
        while (_reader.Read() && _reader.Depth > depth)
        {
            if (_reader.NodeType == XmlNodeType.Element)
            {
                NotePlace();
                if (isText)
                {
                    ReadElement();
                }
            }
            else if (isText && _reader.NodeType is XmlNodeType.Text or XmlNodeType.Whitespace)
            {
                var text = string.Concat(_reader.Value.Split('\t', '\r', '\n'));
                _text.Append(_text.IsWithinBlock ? text : text.AsSpan().TrimStart(Padding).ToString());
            }
        }
    }

    private void NotePlace()
    {
        // The Xuzangjing's files also give the lines of a reprint, R, and Yinshun's those of an older printing.
        if (_reader.Name == "lb" && _reader["ed"] is not ['R', ..] && _reader["type"] != "old")
        {
            _text.Line = _reader["n"] ?? "";
        }
        else if (_reader.Name == "milestone" && _reader["unit"] == "juan")
        {
            _text.Fascicle = int.Parse(_reader["n"]!, CultureInfo.InvariantCulture);
        }
    }

    private bool IsLeftOut() => _reader.Name switch
    {
        "rdg" or "sic" or "orig" or "cb:mulu" or "figDesc" => true,
        "note" => _reader["place"] is not ("inline" or "inline2" or "interlinear"),
        "cb:t" when _reader["xml:lang"] is "sa-Sidd" or "sa-x-rj" => true,
        _ => _reader["place"] == "foot",
    };

    private string? KindOfBlock() => _reader.Name switch
    {
        "p" or "lg" when _reader["cb:type"] == "dharani" || _reader["type"] == "dharani" => "dharani",
        "p" => "prose",
        "lg" => "verse",
        "head" => "head",
        "byline" => "byline",
        "cb:juan" => "juan",
        "item" or "cell" or "entry" or "form" or "cb:def" => "item",
        "cb:div" or "cb:docNumber" or "trailer" => "other",
        _ => null,
    };

    private string TextOfTag() => _reader.Name switch
    {
        "g" => _rareCharacters[_reader["ref"]!.TrimStart('#')],
        "unclear" when _reader.IsEmptyElement => IllegibleCharacter,
        "space" when _text.IsWithinBlock && _reader["quantity"] != "0" => WideSpace,
        "l" when _text.IsWithinBlock => WideSpace,
        _ => "",
    };
}
