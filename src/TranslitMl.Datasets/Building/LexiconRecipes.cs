using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace TranslitMl.Datasets.Building;

/// <summary>Sanskrit and Pali headwords, and counts of the forms in Buddhist texts, all in IAST.</summary>
internal static partial class LexiconRecipes
{
    // Most Sanskrit forms that occur once are compounds, or words that sandhi ran together.
    private const int LeastSanskritCount = 2;

    // After a word and its terminator, a StarDict index has a 32-bit offset and a 32-bit size.
    private const int BytesAfterIndexedWord = 9;

    // SLP1 and Velthuis are two ways to write Sanskrit in ASCII. Each letter here pairs with its IAST form below it.
    private static readonly Dictionary<char, string> FromSlp1 = "AIUfFxXEOMHKGNCJYwWqQRTDPBSzL"
        .Zip("ā ī ū ṛ ṝ ḷ ḹ ai au ṃ ḥ kh gh ṅ ch jh ñ ṭ ṭh ḍ ḍh ṇ th dh ph bh ś ṣ ḷ".Split(' '))
        .ToDictionary();

    private static readonly (string Written, char Letter)[] FromVelthuis =
        [.. "aa ii uu .t .d .n .m .l \"n ~n".Split(' ').Zip("āīūṭḍṇṃḷṅñ")];

    public static IEnumerable<Recipe> All =>
    [
        Recipe.From(
            "origins/lexicon/monier-williams.txt.gz", "sanskrit-headwords", "MW-unique-key1-194084.txt", Sanskrit),
        Recipe.From("origins/lexicon/edgerton.txt.gz", "sanskrit-headwords", "BHS-unique-key2-18188.txt", Sanskrit),
        Recipe.From("origins/lexicon/pts.txt.gz", "pts", ".zip", PaliWords),
        Recipe.From("origins/lexicon/pali-names.txt.gz", "pali-names", "dppn.js", PaliNames),
        Counts("sanskrit", "gretil", SanskritBody(), LeastSanskritCount),
        Counts("pali", "pali-canon", PaliBody(), leastCount: 1),
    ];

    private static IEnumerable<string> Sanskrit(UpstreamStore store, UpstreamFile file)
    {
        var words = store.ReadLines(file).Select(line => OptionalLettersAndHyphens().Replace(line.Trim(), ""));
        return Headwords(words.Select(RespellSlp1));
    }

    private static string RespellSlp1(string word) =>
        string.Concat(word.Select(letter => FromSlp1.GetValueOrDefault(letter, $"{letter}")));

    private static string RespellVelthuis(string word)
    {
        foreach (var (written, letter) in FromVelthuis)
        {
            word = word.Replace(written, $"{letter}", StringComparison.Ordinal);
        }

        return word;
    }

    private static IEnumerable<string> PaliWords(UpstreamStore store, UpstreamFile file)
    {
        using var zip = new ZipArchive(store.Open(file));
        using var index = new MemoryStream();
        zip.Entries.Single(entry => entry.Name.EndsWith(".idx", StringComparison.Ordinal)).Open().CopyTo(index);

        List<string> words = [];
        var rest = index.ToArray().AsSpan();
        while (!rest.IsEmpty)
        {
            var length = rest.IndexOf((byte)0);
            words.Add(Normalised(Encoding.UTF8.GetString(rest[..length])));
            rest = rest[(length + BytesAfterIndexedWord)..];
        }

        return Headwords(words);
    }

    // The keys run a name together with its kind: a title is left out, and an elder's name stands alone.
    private static IEnumerable<string> PaliNames(UpstreamStore store, UpstreamFile file)
    {
        var names = NameKey().Captured(store.ReadText(file))
            .Select(RespellVelthuis)
            .Where(name => !Title().IsMatch(name))
            .Select(name => Elder().Replace(name, ""));
        return Headwords(names);
    }

    private static Recipe Counts(string language, string source, Regex body, int leastCount) => new(
        $"origins/lexicon/{language}-counts.tsv.gz",
        () => UpstreamSource.Named(source).Files,
        store => CountLines(WordsOf(store, source, body), leastCount));

    private static IEnumerable<string> WordsOf(UpstreamStore store, string source, Regex body) =>
        UpstreamSource.Named(source).Files
            .SelectMany(file => body.Captured(store.ReadText(file)))
            .Select(markup => Normalised(Words.WithoutTags(markup, " ")))
            .SelectMany(text => IndicWord().Captured(text));

    private static IEnumerable<string> CountLines(IEnumerable<string> words, int leastCount) => words
        .CountBy(word => word)
        .Where(word => word.Value >= leastCount)
        .OrderByDescending(word => word.Value)
        .Select(word => $"{word.Key}\t{word.Value}")
        .Prepend("word\tcount");

    private static IEnumerable<string> Headwords(IEnumerable<string> words) =>
        Words.Sorted(words.Where(word => word.Length > 1 && word.All(char.IsLetter)));

    // Editions write the anusvara in three ways, and put soft hyphens into long words.
    private static string Normalised(string text) =>
        text.ToLowerInvariant().Replace('ṁ', 'ṃ').Replace('ŋ', 'ṃ').Replace("\u00AD", "", StringComparison.Ordinal);

    [GeneratedRegex(@"\([^)]*\)|-")]
    private static partial Regex OptionalLettersAndHyphens();

    [GeneratedRegex(@"D\['(.*?)'\]")]
    private static partial Regex NameKey();

    [GeneratedRegex("(sutta|suttā|jātaka|vagga)$")]
    private static partial Regex Title();

    [GeneratedRegex("t?ther[aī]$")]
    private static partial Regex Elder();

    [GeneratedRegex("<body>(.*)</body>", RegexOptions.Singleline)]
    private static partial Regex SanskritBody();

    [GeneratedRegex(@"<body>(.*?)(?:<\w+ id=""metaarea""|</body>)", RegexOptions.Singleline)]
    private static partial Regex PaliBody();

    [GeneratedRegex("([a-zāīūṛṝḷḹṃḥṅñṭḍṇśṣ]{2,})")]
    private static partial Regex IndicWord();
}
