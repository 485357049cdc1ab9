using System.Buffers;

namespace TranslitMl.Formats.Editions;

/// <summary>What a tag or a line's flag does in CBETA's BM.</summary>
internal enum BmKind
{
    Unknown,

    /// <summary>A style, a reference or an outline label. Words run on across it.</summary>
    Inline,

    /// <summary>Starts or ends a paragraph, a verse, an item, a cell or an entry.</summary>
    Block,

    Dharani,

    /// <summary>The heading of a section, which ends with its line.</summary>
    Heading,

    /// <summary>The heading of a preface.</summary>
    PrefaceHeading,

    /// <summary>The title that opens or closes a fascicle.</summary>
    Fascicle,

    Byline,

    /// <summary>The editors' number for the work, which is left out.</summary>
    WorkNumber,

    /// <summary>The pause within a line of verse.</summary>
    Caesura,

    /// <summary>Holds Siddham letters and the Chinese for them.</summary>
    Parallel,
}

/// <summary>Classes BM's tags and flags as CBETA's converters to P5a and to text do.</summary>
internal static class BmTags
{
    private const string Inlines = """
        bold border circle del f formula hei hi i it k K kai large larger ming mj mono-hei mono-kai mono-ming no-bold
        no-it no_chg no_nor nosp over PTS quote reg resp sanot sd seg small smaller song space sub sup trans-mark under
        b ㊣
        """;

    private const string Blocks =
        "a annals c d date e event F I l L L_sp M n o p P p_c p_l p_r r R row S table TL u w W";

    private static readonly SearchValues<char> NameCharacters =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_-");

    private static readonly Dictionary<string, BmKind>.AlternateLookup<ReadOnlySpan<char>> Kinds =
        ListKinds().GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>The name of a tag, without its slash, level and arguments: <c>Q</c> for <c>Q2 m=序</c>.</summary>
    public static ReadOnlySpan<char> NameOf(ReadOnlySpan<char> tag)
    {
        tag = tag.TrimStart('/');
        var name = tag.IndexOfAnyExcept(NameCharacters) switch
        {
            < 0 => tag,
            0 => tag[..(char.IsSurrogate(tag[0]) ? 2 : 1)],
            var length => tag[..length],
        };

        // A hyphen says that a title has no number.
        return name.TrimEnd('-');
    }

    public static BmKind KindOfTag(ReadOnlySpan<char> name) => Kinds.TryGetValue(name, out var kind) ? kind : default;

    /// <summary>The kind of one of the three flags that follow a line's reference.</summary>
    public static BmKind KindOfFlag(char flag) => flag switch
    {
        // Padding, levels and indents; an appendix, a collation, a picture, Siddham; and the proofreaders' signs.
        '_' or '#' or '=' or (>= '0' and <= '9') or 'W' or 'r' or 'K' or 'k' or 'G' or 'H' => BmKind.Inline,
        'T' or 't' or 'a' or 'b' or '?' or '!' or '-' => BmKind.Inline,
        'P' or 'p' or 'S' or 's' or 'I' or 'L' or 'F' or 'f' or 'n' or 'e' or 'd' or 'M' or 'R' => BmKind.Block,
        'Z' or 'z' => BmKind.Dharani,
        'Q' or 'q' => BmKind.Heading,
        'X' or 'x' => BmKind.PrefaceHeading,
        'J' or 'j' => BmKind.Fascicle,
        'A' or 'B' or 'C' or 'E' or 'Y' => BmKind.Byline,
        'N' => BmKind.WorkNumber,
        _ => BmKind.Unknown,
    };

    private static Dictionary<string, BmKind> ListKinds() => new TagTable<BmKind>()
        .Add(BmKind.Inline, Inlines)
        .Add(BmKind.Block, Blocks)
        .Add(BmKind.Dharani, "z z_c z_l z_r")
        .Add(BmKind.Heading, "Q h")
        .Add(BmKind.Fascicle, "J j")
        .Add(BmKind.Byline, "A B C E Y")
        .Add(BmKind.WorkNumber, "N")
        .Add(BmKind.Caesura, "T")
        .Add(BmKind.Parallel, "tt")
        .Kinds;
}
