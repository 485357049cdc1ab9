using System.Buffers;
using TranslitMl.Text;

namespace TranslitMl.Mantras;

/// <summary>What stands between a syllable and the next. The numbers are part of the stored format.</summary>
[Flags]
internal enum Gap
{
    None = 0,
    Space = 1,
    Comma = 2,
    Stop = 4,

    /// <summary>A colon, quotation mark or bracket.</summary>
    Quote = 8,

    /// <summary>A note on tone, length or clusters, such as （二合）.</summary>
    ReadingNote = 16,

    /// <summary>A number that counts off a mantra's phrases, such as （十二）.</summary>
    Number = 32,
    OtherNote = 64,

    /// <summary>Letters of another script, such as Siddham.</summary>
    Letters = 128,

    /// <summary>The text ends here.</summary>
    End = 256,

    /// <summary>The gaps that no word runs across.</summary>
    Breaks = Space | Comma | Stop | Quote | Number | End,
}

/// <summary>A Han character outside any note, with its variants folded, and what follows it.</summary>
internal readonly record struct Syllable(int Character, Range Range, Gap Gap);

/// <summary>Reads a text as it is recited: punctuation and short notes are only gaps between syllables.</summary>
internal static class Syllables
{
    // A longer note is read as text, since it may hold a mantra of its own.
    private const int LongestNote = 24;

    private static readonly SearchValues<char> ReadingWords = SearchValues.Create("合引上去入平呼反切音聲声舌鼻");
    private static readonly SearchValues<char> Numerals = SearchValues.Create("一二三四五六七八九十廿卅百千〇0123456789");

    public static List<Syllable> Read(ReadOnlySpan<char> text, Range stretch)
    {
        List<Syllable> syllables = [];
        var end = stretch.End.Value;
        for (var offset = stretch.Start.Value; offset < end;)
        {
            var start = offset;
            var gap = SkipNote(text, ref offset);
            if (gap == Gap.None && Normalization.TryRead(text, ref offset, out var scalar))
            {
                if (Lexicons.HanFlags.CanSpell(scalar))
                {
                    // A variation selector belongs to its character.
                    offset = start;
                    Characters.Read(text, ref offset);
                    syllables.Add(new Syllable(CharacterVariants.Fold(scalar), start..offset, Gap.None));
                    continue;
                }

                gap = GapOf(scalar);
            }

            Widen(syllables, gap);
        }

        Widen(syllables, end == text.Length ? Gap.End : Gap.None);
        return syllables;
    }

    private static void Widen(List<Syllable> syllables, Gap gap)
    {
        if (syllables.Count > 0)
        {
            syllables[^1] = syllables[^1] with { Gap = syllables[^1].Gap | gap };
        }
    }

    /// <summary>If a short note starts here, moves past it and tells its kind.</summary>
    private static Gap SkipNote(ReadOnlySpan<char> text, ref int offset)
    {
        if (text[offset] is not ('（' or '('))
        {
            return Gap.None;
        }

        var ahead = text[(offset + 1)..Math.Min(text.Length, offset + LongestNote + 2)];
        var length = ahead.IndexOfAny('）', ')');
        if (length < 0)
        {
            return Gap.None;
        }

        offset += length + 2;
        var note = ahead[..length];
        var isNumbered = note.TrimEnd('句') is [.., var last] && Numerals.Contains(last);
        var gap = (isNumbered ? Gap.Number : Gap.None) | (note.ContainsAny(ReadingWords) ? Gap.ReadingNote : Gap.None);
        return gap == Gap.None ? Gap.OtherNote : gap;
    }

    private static Gap GapOf(int scalar) => scalar switch
    {
        ' ' or '\u3000' or '\t' or '\n' or '\r' => Gap.Space,
        '，' or '、' or ',' or '．' or '‧' or '・' or '-' => Gap.Comma,
        '。' or '；' or '！' or '？' or '.' or ';' or '!' or '?' => Gap.Stop,
        _ => Characters.IsSeparator(scalar) ? Gap.Quote : Gap.Letters,
    };
}
