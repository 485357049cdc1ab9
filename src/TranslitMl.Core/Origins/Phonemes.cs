using TranslitMl.Names;

namespace TranslitMl.Origins;

/// <summary>
/// The sounds of Sanskrit and Pali, numbered so that a set of them fits one <see cref="ulong"/>. Saved models hold
/// these numbers.
/// </summary>
internal static class Phonemes
{
    public const int Count = 48;

    /// <summary>What stands before a word's first phoneme, and after its last.</summary>
    public const byte Boundary = 0;

    public const ulong AllAndBoundary = (1UL << Count) - 1;
    public const ulong All = AllAndBoundary & ~(1UL << Boundary);

    private static readonly string[] Spellings = (
        "# a ā i ī u ū ṛ e ai o au ṃ ḥ k kh g gh ṅ c ch j jh ñ ṭ ṭh ḍ ḍh ṇ t th d dh n p ph b bh m "
        + "y r l ḷ v ś ṣ s h").Split(' ');

    private static readonly string[] PlainSpellings = Array.ConvertAll(Spellings, LatinLetters.Plain);
    private static readonly Dictionary<string, byte>.AlternateLookup<ReadOnlySpan<char>> Numbers = NumberSpellings();

    public static ulong Vowels { get; } = SetOf("a ā i ī u ū ṛ e ai o au");

    public static ulong Consonants => All & ~Vowels;

    public static byte Of(string spelling) => Numbers[spelling];

    /// <summary>The set of some phonemes, spelled with spaces between them.</summary>
    public static ulong SetOf(string spellings) =>
        spellings.Split(' ').Aggregate(0UL, (set, spelling) => set | (1UL << Of(spelling)));

    public static bool Contains(ulong set, int phoneme) => ((set >> phoneme) & 1) != 0;

    /// <summary>The phonemes of a word in lower-case IAST. Whatever is no letter of that is left out.</summary>
    public static byte[] Parse(ReadOnlySpan<char> iast)
    {
        var phonemes = new byte[iast.Length];
        var count = 0;
        for (var index = 0; index < iast.Length; index++)
        {
            if (index + 1 < iast.Length && Numbers.TryGetValue(iast.Slice(index, 2), out var digraph))
            {
                phonemes[count++] = digraph;
                index++;
            }
            else if (Numbers.TryGetValue(iast.Slice(index, 1), out var letter))
            {
                phonemes[count++] = letter;
            }
        }

        Array.Resize(ref phonemes, count);
        return phonemes;
    }

    public static string Spell(ReadOnlySpan<byte> phonemes) => Spell(phonemes, Spellings);

    public static string SpellWithoutDiacritics(ReadOnlySpan<byte> phonemes) => Spell(phonemes, PlainSpellings);

    private static string Spell(ReadOnlySpan<byte> phonemes, string[] spellings)
    {
        const int LongestSpelling = 2;
        const int MostOnStack = 256;
        var room = LongestSpelling * phonemes.Length;
        var text = room <= MostOnStack ? stackalloc char[room] : new char[room];
        var length = 0;
        foreach (var phoneme in phonemes)
        {
            foreach (var letter in spellings[phoneme])
            {
                text[length++] = letter;
            }
        }

        return text[..length].ToString();
    }

    private static Dictionary<string, byte>.AlternateLookup<ReadOnlySpan<char>> NumberSpellings()
    {
        var numbers = new Dictionary<string, byte>();
        for (byte phoneme = Boundary + 1; phoneme < Count; phoneme++)
        {
            numbers[Spellings[phoneme]] = phoneme;
        }

        // Letters that IAST lacks, as older books and English prose use them.
        numbers["sh"] = numbers["ś"];
        numbers["w"] = numbers["v"];
        numbers["f"] = numbers["ph"];
        numbers["q"] = numbers["k"];
        numbers["x"] = numbers["kh"];
        numbers["z"] = numbers["j"];
        return numbers.GetAlternateLookup<ReadOnlySpan<char>>();
    }
}
