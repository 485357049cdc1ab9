using System.Text.RegularExpressions;
using TranslitMl.Formats;
using TranslitMl.Survey.Catalogue;

namespace TranslitMl.Survey.Building;

/// <summary>Consecutive passages of one work in one file: what is extracted at once, and kept if unchanged.</summary>
internal sealed partial class Part
{
    /// <summary>Long enough to have far fewer counts than occurrences, and short enough to share out.</summary>
    private const int FullLength = 1 << 17;

    // Very long passages are cut exactly where `translit extract` cuts them.
    private const int PieceLength = 1 << 15;
    private const int LongestPiece = 1 << 20;

    /// <summary>A longer heading is no title.</summary>
    private const int LongestTitle = 60;

    private string? _code;
    private int _length;

    public string WorkCode => _code!;

    public List<(Passage Passage, Roles Role)> Entries { get; } = [];

    public Passage First => Entries[0].Passage;

    public Passage Last => Entries[^1].Passage;

    /// <summary>In code points, with a line feed between passages.</summary>
    public long Length => Last.Offset + Passages.CountCodePoints(Last.Text) - First.Offset;

    /// <summary>The parts of a file that have any Chinese.</summary>
    public static IEnumerable<Part> Read(TextInput input, Source source, ReadingOptions options)
    {
        var passages = Passages.Read(input, options).SelectMany(passage =>
            passage.Text.Length <= 2 * PieceLength ? [passage] : passage.Cut(PieceLength, LongestPiece));
        foreach (var part in Gather(passages))
        {
            var file = part.First.File;
            part._code ??= file == input.Name ? source.Name : WorkCodes.WithoutExtension(file);
            if (part.Entries.Exists(entry => Scripts.HasChinese(entry.Passage.Text)))
            {
                yield return part;
            }
        }
    }

    public OwnDescription Describe()
    {
        var header = Entries.Select(entry => entry.Passage.Work).FirstOrDefault(work => work is not null);
        var printed = TextsOf(Roles.Byline).FirstOrDefault(text => Byline.ParsePrinted(text).IsTranslation);
        return new OwnDescription(header?.Title ?? FindTitle(), header?.Byline, printed);
    }

    /// <summary>The same wherever in a file the part stands.</summary>
    public string Hash()
    {
        var fingerprint = new Fingerprint();
        foreach (var (passage, role) in Entries)
        {
            fingerprint.Add(passage.Text).Add(passage.Offset - First.Offset).Add(passage.Location);
            fingerprint.Add((int)role).Add(passage.IsDharani ? 1 : 0);
            foreach (var line in passage.Anchors)
            {
                fingerprint.Add(line.Index).Add(line.Location);
            }

            foreach (var gloss in passage.Glosses)
            {
                fingerprint.Add(gloss.Index).Add(gloss.Length).Add(gloss.Text);
            }
        }

        return fingerprint.ToString();
    }

    private static IEnumerable<Part> Gather(IEnumerable<Passage> passages)
    {
        var part = new Part();
        var followsPrefaceHeading = false;
        foreach (var passage in passages)
        {
            var code = CodeOf(passage);
            var isOtherWork = part.IsOtherWork(passage, code);
            if (isOtherWork || part._length >= FullLength)
            {
                var next = new Part { _code = isOtherWork ? null : part._code };
                yield return part;
                part = next;
            }

            if (passage.Role == PassageRole.Heading)
            {
                followsPrefaceHeading = PrefaceHeading().IsMatch(passage.Text);
            }
            else if (isOtherWork)
            {
                followsPrefaceHeading = false;
            }

            part._code ??= code;
            part._length += passage.Text.Length + 1;
            part.Entries.Add((passage, RoleOf(passage, followsPrefaceHeading)));
        }

        if (part.Entries.Count > 0)
        {
            yield return part;
        }
    }

    private static string? CodeOf(Passage passage) =>
        passage.Work?.Id is [_, ..] id ? WorkCodes.Normalize(id) : WorkCodes.OfLocation(passage.Location);

    private static Roles RoleOf(Passage passage, bool followsPrefaceHeading) => passage.Role switch
    {
        PassageRole.MainText => followsPrefaceHeading ? Roles.Preface : Roles.MainText,
        PassageRole.Heading => Roles.Heading,
        PassageRole.Byline => Roles.Byline,
        PassageRole.Preface => Roles.Preface,
        PassageRole.SmallPrint => Roles.SmallPrint,
        _ => Roles.Appendix,
    };

    // Files often mark no postface, but its heading tells. A bare 序 also heads a sutra's own opening.
    [GeneratedRegex("(?:[後經論正]序|跋|後記|譯之記)$")]
    private static partial Regex PrefaceHeading();

    [GeneratedRegex("(?:卷[第上中下一二三四五六七八九十之]|一卷).*$")]
    private static partial Regex Fascicle();

    /// <summary>A passage that names no work belongs with those beside it.</summary>
    private bool IsOtherWork(Passage passage, string? code) =>
        Entries.Count > 0 && (passage.File != First.File || (code is not null && _code is not null && code != _code));

    private IEnumerable<string> TextsOf(Roles role) =>
        Entries.Where(entry => entry.Role == role).Select(entry => entry.Passage.Text);

    private string? FindTitle() => TextsOf(Roles.Heading)
        .Where(text => text.Length <= LongestTitle && !text.EndsWith('序') && !PrefaceHeading().IsMatch(text))
        .Select(text => Fascicle().Replace(text, "").Trim())
        .FirstOrDefault(title => title.Length > 0);
}
