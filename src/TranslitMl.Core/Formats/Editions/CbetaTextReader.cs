using System.Buffers;
using System.Globalization;
using System.Text;

namespace TranslitMl.Formats.Editions;

/// <summary>
/// CBETA's three text formats: BM (<c>T02n0099_p0001a06P##…</c>), line heads (<c>T02n0099_p0001a06(00)║…</c>), and the web
/// edition's paragraphs (<c>[0001a06] …</c>).
/// </summary>
internal sealed class CbetaTextReader : WrappedTextReader
{
    private const int BmFlags = 3;
    private const int LongestFascicle = 1 << 21;
    private const string SourceLine = "【經文資訊】";

    /// <summary>These mark a continued line, an appendix or a collation. Any other flag starts a block.</summary>
    private static readonly SearchValues<char> RunOnFlags = SearchValues.Create("_#WkKr=0123456789");

    private static readonly string[] Boilerplate =
        ["#", "====", SourceLine, "【版本記錄】", "【發行日期】", "【編輯說明】", "【原始資料】", "【其他事項】", "【其它事項】", "【版權宣告】", "【製作說明】", "本網站係採用", "Copyright"];

    private readonly TextFormat _format;
    private readonly InlineMarkup _markup;

    public CbetaTextReader(TextInput input, TextFormat format, RareCharacters rare)
        : base(input)
    {
        _format = format;
        _markup = new InlineMarkup(Builder, rare, format);

        // The web edition names the work only after its text.
        _markup.Work = format == TextFormat.CbetaParagraphs ? FindWork(input.Preview(LongestFascicle)) : null;
    }

    public static TextFormat Detect(ReadOnlySpan<char> start)
    {
        foreach (var line in start.EnumerateLines())
        {
            if (Taisho.LengthOfLocation(line) is > 0 and var length)
            {
                if (LengthOfLineHead(line[length..]) > 0)
                {
                    return TextFormat.CbetaLineHeads;
                }

                if (HasBmFlags(line[length..]))
                {
                    return TextFormat.CbetaBm;
                }
            }
            else if (line is ['[', _, _, _, _, _, _, _, ']', ..] && Taisho.IsLine(line.Slice(1, Taisho.LineLength)))
            {
                return TextFormat.CbetaParagraphs;
            }
        }

        return TextFormat.Plain;
    }

    protected override void ReadLine(ReadOnlySpan<char> line)
    {
        var length = Taisho.LengthOfLocation(line);
        if (length == 0)
        {
            ReadParagraph(line);
        }
        else if (_format == TextFormat.CbetaBm)
        {
            ReadBmLine(line[..length].ToString(), line[length..]);
        }
        else
        {
            ReadHeadedLine(line[..length].ToString(), line[length..]);
        }
    }

    private static bool HasBmFlags(ReadOnlySpan<char> rest) => rest.Length >= BmFlags && Ascii.IsValid(rest[..BmFlags]) && rest[..BmFlags].ContainsAny('#', '_');

    private static int LengthOfLineHead(ReadOnlySpan<char> rest) => rest switch
    {
        ['║' or '∥' or '‖', ..] => 1,
        ['(', _, _, ')', '║' or '∥' or '‖', ..] => 5,
        _ => 0,
    };

    /// <summary>Reads <c>【經文資訊】大正藏第 09 冊 No. 0262</c>.</summary>
    private static string? FindWork(ReadOnlySpan<char> text)
    {
        var start = text.IndexOf(SourceLine + "大正");
        var line = start < 0 ? "" : text[start..Math.Min(text.Length, start + 60)].ToString();
        var work = line.Split("No.") is [_, var after, ..] ? string.Concat(after.TrimStart().TakeWhile(char.IsAsciiLetterOrDigit)) : "";
        var number = string.Concat(work.TakeWhile(char.IsAsciiDigit));
        var volume = string.Concat(line.Split("No.")[0].Where(char.IsAsciiDigit));
        work = number.PadLeft(4, '0') + work[number.Length..];
        return number.Length == 0 ? null : volume.Length > 0 ? $"T{volume.PadLeft(2, '0')}n{work}" : Taisho.WithVolume($"T{work}", "");
    }

    private void ReadParagraph(ReadOnlySpan<char> line)
    {
        Builder.EndParagraph();
        foreach (var prefix in Boilerplate)
        {
            if (line.StartsWith(prefix, StringComparison.Ordinal))
            {
                // Fascicles that were joined into one file each end in their own source.
                _markup.Work = prefix == SourceLine && _format == TextFormat.CbetaParagraphs ? FindNextWork() ?? _markup.Work : _markup.Work;
                return;
            }
        }

        AppendText(line);
        Builder.EndParagraph();
    }

    private string? FindNextWork()
    {
        // A short look first, since a long one costs a copy of all that it sees.
        for (var length = 1 << 12; length <= LongestFascicle; length *= 8)
        {
            if (Input.Preview(length) is var ahead && ahead.Contains(SourceLine, StringComparison.Ordinal))
            {
                return FindWork(Input.Preview(length + 60));
            }
        }

        return null;
    }

    private void ReadBmLine(string location, ReadOnlySpan<char> rest)
    {
        var flags = rest[..(rest.Length >= BmFlags && Ascii.IsValid(rest[..BmFlags]) ? BmFlags : 0)];
        if (flags.ContainsAnyExcept(RunOnFlags))
        {
            Builder.EndParagraph();
        }

        Builder.Location = location;
        if (!flags.Contains('N'))
        {
            _markup.Append(rest[flags.Length..]);
        }

        Builder.WrapLine();
    }

    private void ReadHeadedLine(string location, ReadOnlySpan<char> rest)
    {
        var head = LengthOfLineHead(rest);
        var text = rest[head..];

        // "(02)" says that two characters were moved down from the line before, to keep a phrase together.
        if (head > 1 && int.TryParse(rest[1..3], NumberStyles.None, CultureInfo.InvariantCulture, out var moved) && moved <= text.Length
            && Builder.Location is not null && !text[..moved].ContainsAny("[&<") && !text[..moved].ContainsAnyInRange('\uD800', '\uDFFF'))
        {
            _markup.Append(text[..moved]);
            text = text[moved..];
        }

        Builder.Location = location;
        AppendText(text);
        if (rest[head..].IsWhiteSpace())
        {
            Builder.EndParagraph();
        }

        EndLineOrSentence();
    }

    private void AppendText(ReadOnlySpan<char> text)
    {
        if (!text.TrimStart().StartsWith("No. "))
        {
            _markup.Append(text);
        }
    }
}
