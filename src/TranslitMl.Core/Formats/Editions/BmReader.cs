using System.Text;

namespace TranslitMl.Formats.Editions;

/// <summary>CBETA's Basic Markup: a printed line's reference, three flags, and its text with tags.</summary>
/// <example><c>T02n0099_p0001a06P##如是我聞：&lt;p&gt;一時[01]佛住</c></example>
internal sealed class BmReader(TextInput input, ReadingOptions options) : MarkedUpTextReader(input, options)
{
    private const int FlagCount = 3;

    private string _work = "";
    private bool _inPreface;
    private bool _inHeading;
    private bool _inPreformatted;

    /// <summary>Whether what follows a line's reference starts with flags.</summary>
    public static bool HasFlags(ReadOnlySpan<char> rest) =>
        LengthOfFlags(rest) == FlagCount && rest[..FlagCount].ContainsAny('#', '_');

    protected override void ReadLine(ReadOnlySpan<char> line)
    {
        var length = Taisho.LengthOfLocation(line);
        if (length == 0)
        {
            ReadLineWithoutReference(line);
            return;
        }

        var work = line[..(length - Taisho.LineLength)];
        if (!work.SequenceEqual(_work))
        {
            StartWork(work.ToString());
        }

        var flags = line.Slice(length, LengthOfFlags(line[length..]));
        var text = line[(length + flags.Length)..];
        var continues = flags.Contains('=') || ContinuesHeading(text);
        if ((_inHeading && !continues) || IsLeavingOut)
        {
            StartBlock(BmKind.Block);
        }

        ReadFlags(flags, continues);
        Builder.Location = line[..length].ToString();
        AppendMarkedUp(text);
        Builder.WrapLine();
    }

    protected override bool ReadTag(ReadOnlySpan<char> tag)
    {
        var name = BmTags.NameOf(tag);
        var kind = BmTags.KindOfTag(name);
        var isEnd = tag[0] == '/';
        switch (kind)
        {
            case BmKind.Unknown:
                Warnings.Unknown($"tag <{name}>", "it is left out, and words run on across it", Input.LineNumber);
                break;
            case BmKind.Inline:
                break;
            case BmKind.Parallel:
                IsLeavingOutSiddham = !isEnd;
                break;
            case BmKind.Caesura when !isEnd && tag.Count(',') <= 1:
                // With two indents, it is the older tag for a line of verse.
                AppendText("　");
                break;
            case BmKind.Heading when tag.EndsWith('=') && !tag.EndsWith("m="):
                break;
            case BmKind.Heading:
                _inPreface &= !(name is "Q" && IsTopLevel(tag));
                StartBlock(isEnd ? BmKind.Block : kind);
                break;
            case BmKind.Block when name is "p" && (tag.Contains("=h", StringComparison.Ordinal) || HasLevel(tag)):
                StartBlock(BmKind.Block);
                Builder.Role = PassageRole.Heading;
                break;
            default:
                StartBlock(isEnd ? BmKind.Block : kind);
                break;
        }

        return true;
    }

    private static int LengthOfFlags(ReadOnlySpan<char> rest)
    {
        var length = 0;
        while (length < Math.Min(FlagCount, rest.Length) && Ascii.IsValid(rest[length]) && !IsMark(rest[length]))
        {
            length++;
        }

        return length;

        static bool IsMark(char character) => character is '<' or '[' or '(' or <= ' ';
    }

    /// <summary>Whether a paragraph's tag makes it a heading, as <c>p,h2</c> does.</summary>
    private static bool HasLevel(ReadOnlySpan<char> tag) =>
        tag.IndexOf(",h") is >= 0 and var index && tag[(index + 2)..] is [>= '0' and <= '9', ..];

    /// <summary>Whether a line starts with a tag such as <c>&lt;Q3=&gt;</c>.</summary>
    private static bool ContinuesHeading(ReadOnlySpan<char> text) =>
        text.StartsWith("<Q") && text.IndexOf('>') is > 0 and var end && text[end - 1] == '='
        && !text[..end].EndsWith("m=");

    /// <summary>Whether a heading's tag or flags give it level 1, or none.</summary>
    private static bool IsTopLevel(ReadOnlySpan<char> markup)
    {
        var level = markup[(markup.IndexOf('Q') + 1)..].TrimStart('#');
        return level is not ([>= '2' and <= '9', ..] or ['1', >= '0' and <= '9', ..]);
    }

    private void StartWork(string work)
    {
        Builder.EndParagraph();
        _work = work;
        _inPreface = false;
        StartBlock(BmKind.Block);

        // In Taixu's works, CBETA's XML keeps the printed text and gives the corrections as remarks.
        KeepsPrintedForm = work.StartsWith("TX", StringComparison.Ordinal);
    }

    private void ReadLineWithoutReference(ReadOnlySpan<char> line)
    {
        Builder.EndParagraph();
        StartBlock(BmKind.Block);
        if (!line.StartsWith('#') && !CbetaMarks.IsNotice(line))
        {
            Builder.Location = null;
            AppendMarkedUp(line);
            Builder.EndParagraph();
        }
    }

    private void ReadFlags(ReadOnlySpan<char> flags, bool continues)
    {
        // The lines of an inscription or a diagram make one paragraph.
        var isPreformatted = flags.Contains('r');
        if (isPreformatted && !_inPreformatted)
        {
            StartBlock(BmKind.Block);
        }

        _inPreformatted = isPreformatted;
        foreach (var flag in flags)
        {
            switch (BmTags.KindOfFlag(flag))
            {
                case BmKind.Inline:
                case BmKind.Heading or BmKind.PrefaceHeading or BmKind.Fascicle or BmKind.Byline when continues:
                    break;
                case BmKind.Unknown:
                    Warnings.Unknown($"flag '{flag}'", "the line runs on from the one before", Input.LineNumber);
                    break;
                case BmKind.Heading:
                    _inPreface &= !IsTopLevel(flags);
                    StartBlock(BmKind.Heading);
                    break;
                case var kind:
                    StartBlock(kind);
                    break;
            }
        }
    }

    private void StartBlock(BmKind kind)
    {
        if (kind is BmKind.Heading or BmKind.PrefaceHeading or BmKind.Fascicle)
        {
            // A note may hold paragraphs, but one that reaches a heading has lost its closing bracket.
            Builder.EndParagraph();
        }

        Builder.EndPassage();
        _inPreface = kind == BmKind.PrefaceHeading || (_inPreface && kind != BmKind.Fascicle);
        _inHeading = kind is BmKind.Heading or BmKind.PrefaceHeading;
        IsLeavingOut = kind == BmKind.WorkNumber;
        Builder.IsDharani = kind == BmKind.Dharani;
        Builder.Role = kind switch
        {
            BmKind.Heading or BmKind.PrefaceHeading or BmKind.Fascicle => PassageRole.Heading,
            BmKind.Byline => PassageRole.Byline,
            _ => _inPreface ? PassageRole.Preface : PassageRole.MainText,
        };
    }
}
