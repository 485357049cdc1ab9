using System.Globalization;
using System.Text;

namespace TranslitMl.Formats.Editions;

/// <summary>CBETA's Basic Markup: a printed line's reference, three flags, and its text with tags.</summary>
/// <example><c>T02n0099_p0001a06P##如是我聞：&lt;p&gt;一時[01]佛住</c></example>
internal sealed class BmReader(TextInput input, ReadingOptions options) : MarkedUpTextReader(input, options)
{
    private const int FlagCount = 3;
    private const string NoFlags = "_##";

    private const int TopLevel = 1;

    private string _work = "";
    private bool _inHeading;
    private bool _inPreformatted;
    private bool _inAppendix;

    /// <summary>The level of the last heading.</summary>
    private int _level;

    /// <summary>The level of the heading of the preface that is being read, or null outside one.</summary>
    private int? _prefaceLevel;

    protected override bool HasSpellings => true;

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

        if (flags is not NoFlags || _inAppendix || _inPreformatted)
        {
            ReadFlags(flags, continues);
        }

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
            case BmKind.Heading when IsContinuation(tag):
                break;
            case BmKind.Heading:
                StartSection(isEnd ? BmKind.Block : kind, LevelOf(tag.TrimStart('/')[name.Length..]));
                break;
            case BmKind.Block when name is "p" && (tag.Contains("=h", StringComparison.Ordinal) || HasLevel(tag)):
                StartBlock(BmKind.Block);
                Builder.Role = PassageRole.Heading;
                break;
            case BmKind.Block when name is "W":
                _inAppendix = !isEnd;
                StartBlock(BmKind.Block);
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
    private static bool HasLevel(ReadOnlySpan<char> tag)
    {
        const string Level = ",h";
        var index = tag.IndexOf(Level);
        return index >= 0 && tag[(index + Level.Length)..] is [>= '0' and <= '9', ..];
    }

    /// <summary>Whether a line starts with a tag such as <c>&lt;Q3=&gt;</c>.</summary>
    private static bool ContinuesHeading(ReadOnlySpan<char> text)
    {
        var end = text.StartsWith("<Q") ? text.IndexOf('>') : -1;
        return end > 0 && IsContinuation(text[1..end]);
    }

    /// <summary>A last = says that the heading goes on from the line before, but m= is an empty label.</summary>
    private static bool IsContinuation(ReadOnlySpan<char> tag) => tag.EndsWith('=') && !tag.EndsWith("m=");

    /// <summary>The number that follows a heading's letter.</summary>
    private static int LevelOf(ReadOnlySpan<char> text)
    {
        var end = text.IndexOfAnyExceptInRange('0', '9');
        var digits = end >= 0 ? text[..end] : text;
        return int.TryParse(digits, CultureInfo.InvariantCulture, out var level) ? level : TopLevel;
    }

    private void StartWork(string work)
    {
        Builder.EndParagraph();
        _work = work;
        _prefaceLevel = null;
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
        // Every line of an appendix has its flag.
        if (flags.Contains('W') != _inAppendix && !continues)
        {
            _inAppendix = !_inAppendix;
            EndHeading();
            _prefaceLevel = null;
            StartBlock(BmKind.Block);
        }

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
                    StartSection(BmKind.Heading, LevelOf(flags.TrimStart("WQq#")));
                    break;
                case BmKind.PrefaceHeading:
                    StartSection(BmKind.Heading, TopLevel);
                    _prefaceLevel = TopLevel;
                    break;
                case var kind:
                    StartBlock(kind);
                    break;
            }
        }
    }

    /// <summary>
    /// Starts a heading or ends a section, either of which ends a preface of that level or a lower one.
    /// </summary>
    private void StartSection(BmKind kind, int level)
    {
        EndHeading();
        if (_prefaceLevel >= level)
        {
            _prefaceLevel = null;
        }

        _level = level;
        StartBlock(kind);
    }

    /// <summary>Most prefaces have only their title to mark them. 并序 is a work "with a preface".</summary>
    private void EndHeading()
    {
        if (_inHeading && Builder.Paragraph is [.., '序'] and not [.., '并' or '並' or '幷', _])
        {
            _prefaceLevel ??= _level;
        }

        _inHeading = false;
    }

    private void StartBlock(BmKind kind)
    {
        EndHeading();
        if (kind is BmKind.Heading or BmKind.Fascicle)
        {
            // A note may hold paragraphs, but one that reaches a heading has lost its closing bracket.
            Builder.EndParagraph();
        }

        Builder.EndPassage();
        if (kind == BmKind.Fascicle)
        {
            _prefaceLevel = null;
        }

        _inHeading = kind == BmKind.Heading;
        IsLeavingOut = kind == BmKind.WorkNumber;
        Builder.IsDharani = kind == BmKind.Dharani;
        Builder.Role = kind switch
        {
            BmKind.Heading or BmKind.Fascicle => PassageRole.Heading,
            BmKind.Byline => PassageRole.Byline,
            _ when _prefaceLevel is not null => PassageRole.Preface,
            _ => _inAppendix ? PassageRole.Appendix : PassageRole.MainText,
        };
    }
}
