using System.Text;

namespace TranslitMl.Names;

/// <summary>Reads Devanagari, the Indian scripts that Unicode lays out like it, and Siddham, as IAST.</summary>
internal static class BrahmicScripts
{
    // Each of these scripts has a block with the same letters in the same places, so all are read as Devanagari.
    private const int Devanagari = 0x0900;
    private const int EndOfMalayalam = 0x0D80;
    private const int BlockLength = 0x80;

    private static readonly Dictionary<int, Sign> Signs = ListSigns();

    private enum Role
    {
        /// <summary>It is followed by a, unless a vowel sign or a virama comes next.</summary>
        Consonant,

        /// <summary>It replaces a consonant's a. The virama is one that writes nothing.</summary>
        VowelSign,

        /// <summary>A vowel that begins a syllable, or a sound that ends one.</summary>
        Other,

        /// <summary>A mark that changes nothing in Sanskrit.</summary>
        Ignored,
    }

    /// <summary>Whatever is in no such script stays as it is.</summary>
    public static string ToIast(string word)
    {
        var iast = new StringBuilder();
        var followsConsonant = false;
        foreach (var rune in word.EnumerateRunes())
        {
            var isIndian = rune.Value is >= Devanagari and < EndOfMalayalam;
            var scalar = isIndian ? Devanagari + rune.Value % BlockLength : rune.Value;
            var sign = Signs.GetValueOrDefault(scalar) ?? new Sign(Role.Other, rune.ToString());
            if (sign.Role == Role.Ignored)
            {
                continue;
            }

            if (followsConsonant && sign.Role != Role.VowelSign)
            {
                iast.Append('a');
            }

            iast.Append(sign.Letters);
            followsConsonant = sign.Role == Role.Consonant;
        }

        if (followsConsonant)
        {
            iast.Append('a');
        }

        return iast.ToString();
    }

    private static Dictionary<int, Sign> ListSigns()
    {
        var signs = new Dictionary<int, Sign>();

        // Devanagari. Each series gives the letters of consecutive code points.
        Add(0x0901, Role.Other, "ṃ ṃ ḥ");
        Add(0x0905, Role.Other, "a ā i ī u ū ṛ ḷ e e e ai o o o au");
        Add(0x0915, Role.Consonant, "k kh g gh ṅ c ch j jh ñ ṭ ṭh ḍ ḍh ṇ t th d dh n n p ph b bh m");
        Add(0x092F, Role.Consonant, "y r r l ḷ ḷ v ś ṣ s h");
        Add(0x093C, Role.Ignored, "");
        Add(0x093D, Role.Other, "'");
        Add(0x093E, Role.VowelSign, "ā i ī u ū ṛ ṝ e e e ai o o o au");
        Add(0x094D, Role.VowelSign, "");
        Add(0x0950, Role.Other, "oṃ");
        Add(0x0960, Role.Other, "ṝ ḷ");
        Add(0x0962, Role.VowelSign, "ḷ ḷ");

        // Siddham.
        Add(0x11580, Role.Other, "a ā i ī u ū ṛ ṝ ḷ ḷ e ai o au");
        Add(0x1158E, Role.Consonant, "k kh g gh ṅ c ch j jh ñ ṭ ṭh ḍ ḍh ṇ t th d dh n p ph b bh m y r l v ś ṣ s h");
        Add(0x115AF, Role.VowelSign, "ā i ī u ū ṛ ṝ");
        Add(0x115B8, Role.VowelSign, "e ai o au");
        Add(0x115BC, Role.Other, "ṃ ṃ ḥ");
        Add(0x115BF, Role.VowelSign, "");
        return signs;

        void Add(int first, Role role, string series)
        {
            foreach (var (index, letters) in series.Split(' ').Index())
            {
                signs[first + index] = new Sign(role, letters);
            }
        }
    }

    private sealed record Sign(Role Role, string Letters);
}
