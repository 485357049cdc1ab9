using System.Text;
using System.Text.RegularExpressions;

namespace TranslitMl.Formats;

/// <summary>
/// Tells the encoding of bytes that are not plainly UTF-8. Each candidate's reading is scored by how likely its
/// characters are in Chinese or English text, and the best must lead the next by a wide margin.
/// </summary>
internal static partial class EncodingDetector
{
    private const string UsualEncodings = "UTF-8, UTF-16, Big5 or GB18030";

    // In bytes: how much is scored, how much of the ASCII before it comes along, and how far in a declaration stands.
    private const int SampleLength = 8192;
    private const int AsciiBeforeSample = 16;
    private const int LatestDeclaration = 2048;

    // In natural logarithms: odds of about 50 to 1.
    private const double Margin = 4;

    // A converted file often keeps its old declaration, so that only tips the balance.
    private const double WeightOfDeclaration = 3 * Margin;

    // Our users have far fewer Japanese and Korean files than Chinese ones.
    private const double WeightAgainstOtherScripts = 2 * Margin;

    // The log likelihood per byte below which nothing is text, and the bytes that it takes to tell.
    private const double Noise = -6.5;
    private const int ShortestNoise = 64;

    // The share of a Japanese or Korean text that is in kana or hangul.
    private const double ShareOfOwnScript = 0.3;

    private static readonly (char First, char Last) Kana = ('ぁ', 'ー');
    private static readonly (char First, char Last) Hangul = ('가', '힣');

    private static readonly Candidate[] Candidates =
    [
        new(Encodings.Utf8),
        new(Encoding.Unicode),
        new(Encoding.BigEndianUnicode),
        new(Encodings.Big5),
        new(Encodings.Gb18030),
        new(Encodings.Japanese, Kana),
        new(Encodings.EucJapanese, Kana),
        new(Encodings.Korean, Hangul),
        new(Encodings.Western),
    ];

    public static Encoding Detect(ReadOnlySpan<byte> bytes, bool isWhole, string name)
    {
        var start = FindSampleStart(bytes);
        var sample = bytes[start..Math.Min(bytes.Length, start + SampleLength)].ToArray();
        var reachesEnd = isWhole && start + sample.Length == bytes.Length;
        var declared = FindDeclared(bytes);
        var ranked = Candidates
            .Select(candidate => (candidate.Encoding, Score: Score(sample, candidate, reachesEnd, declared)))
            .OrderByDescending(candidate => candidate.Score)
            .ToArray();
        var best = ranked[0];
        var next = ranked[1];
        if (sample.Length >= ShortestNoise && best.Score < Noise * sample.Length)
        {
            throw Fault($"this is not text in {UsualEncodings}; if it is text, name its encoding with --encoding");
        }

        if (best.Encoding.IsSingleByte && !best.Encoding.Equals(declared))
        {
            throw Fault($"this is not {UsualEncodings}; name its encoding, perhaps with --encoding windows-1252");
        }

        if (best.Score - next.Score < Margin)
        {
            var rivals = $"{best.Encoding.WebName} or {next.Encoding.WebName}";
            throw Fault($"the encoding is ambiguous ({rivals}); choose one with --encoding");
        }

        return best.Encoding;

        InputException Fault(string cause) => new(name, null, cause);
    }

    /// <summary>A long run of ASCII says nothing, so the sample starts where it ends, on a whole UTF-16 unit.</summary>
    private static int FindSampleStart(ReadOnlySpan<byte> bytes)
    {
        // Zeros are a sign of UTF-16, in which ASCII is evidence too.
        if (bytes.Contains((byte)0))
        {
            return 0;
        }

        var start = Math.Max(0, bytes.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) - AsciiBeforeSample);
        return start - (start % sizeof(char));
    }

    private static Encoding? FindDeclared(ReadOnlySpan<byte> bytes)
    {
        var start = Encoding.ASCII.GetString(bytes[..Math.Min(bytes.Length, LatestDeclaration)]);
        var declaration = Declaration().Match(start);
        return declaration.Success ? Encodings.Find(declaration.Groups["name"].Value) : null;
    }

    [GeneratedRegex("""(?i)(?:^<\?xml [^>]*encoding|<meta [^>]*charset) ?= ?["']?(?<name>[\w-]+)""")]
    private static partial Regex Declaration();

    private static double Score(byte[] sample, Candidate candidate, bool reachesEnd, Encoding? declared)
    {
        var text = new char[candidate.Encoding.GetMaxCharCount(sample.Length) + 1];
        var length = Encodings.MarkingDecoder(candidate.Encoding).GetChars(sample, text, flush: reachesEnd);
        var score = candidate.Encoding.Equals(declared) ? WeightOfDeclaration : 0;
        if (candidate.OwnScript is not null)
        {
            score -= WeightAgainstOtherScripts;
        }

        var previous = 0;
        foreach (var rune in text.AsSpan(0, length).EnumerateRunes())
        {
            score += Math.Log(candidate.Likelihood(rune.Value, previous));
            previous = rune.Value;
        }

        return score;
    }

    /// <summary>
    /// Kana and hangul count only in their own code pages, since Chinese read in the wrong one turns into them.
    /// </summary>
    private sealed record Candidate(Encoding Encoding, (char First, char Last)? OwnScript = null)
    {
        public double Likelihood(int scalar, int previous)
        {
            if (OwnScript is var (first, last) && scalar >= first && scalar <= last)
            {
                return ShareOfOwnScript / (last - first);
            }

            return CharacterLikelihoods.Of(scalar, previous);
        }
    }
}
