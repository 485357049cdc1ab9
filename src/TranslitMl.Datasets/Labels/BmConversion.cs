using System.Globalization;
using System.Text.RegularExpressions;

namespace TranslitMl.Datasets.Labels;

/// <summary>Frozen: the text of a volume in CBETA's plain markup (BM), with its corrections made.</summary>
internal static partial class BmConversion
{
    private const string Padding = " \u3000";

    public static FrozenText Convert(IEnumerable<string> lines)
    {
        var text = new FrozenText.Builder();
        foreach (var match in lines.Select(line => PrintedLine().Match(line)).Where(match => match.Success))
        {
            text.Line = match.Groups["line"].Value;
            var corrected = Correction().Replace(match.Groups["text"].Value, "${corrected}");
            foreach (var piece in Tag().Split(FootnoteMark().Replace(corrected, "")))
            {
                if (piece is ['<', .. var tag, '>'])
                {
                    Apply(tag, text);
                }
                else
                {
                    text.Append(piece.Replace("\t", "", StringComparison.Ordinal));
                }
            }
        }

        text.Break(Padding);
        return text.Build();
    }

    private static void Apply(string tag, FrozenText.Builder text)
    {
        if (tag.StartsWith("mj ", StringComparison.Ordinal))
        {
            text.Fascicle = int.Parse(tag[3..], CultureInfo.InvariantCulture);
        }

        var kind = tag switch
        {
            ['p', ..] or ['P', ..] => "prose",
            ['Q', ..] => "head",
            ['T', ..] => "verse",
            ['I', ..] or ['c', ..] => "item",
            ['A' or 'B' or 'C' or 'E' or 'Y', ..] => "byline",
            _ => null,
        };
        if (kind is not null)
        {
            text.Break(Padding);
            text.Kind = kind;
        }
    }

    [GeneratedRegex(@"^[A-Z]+\d+n\w+?p(?<line>\w\d{3}[a-z]\d\d)...(?<text>.*)$")]
    private static partial Regex PrintedLine();

    [GeneratedRegex(@"\[[^\[\]>]*>(?<corrected>[^\[\]]*)\]")]
    private static partial Regex Correction();

    [GeneratedRegex(@"\[[A-Z]?\d+[A-Za-z]?\]")]
    private static partial Regex FootnoteMark();

    [GeneratedRegex("(<[^<>]*>)")]
    private static partial Regex Tag();
}
