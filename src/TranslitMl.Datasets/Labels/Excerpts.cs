using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using TranslitMl.Datasets.Building;

namespace TranslitMl.Datasets.Labels;

/// <summary>
/// Frozen: words written as <c>DOCUMENT:OFFSET+LENGTH</c>, such as <c>dfb:120+3</c>. A Chinese word counts the
/// document's Han characters, and an Indic word its Latin letters. A document is a dictionary, a P5a file such as
/// <c>T19n0982</c>, or a work of the TAF edition such as <c>T0099</c>.
/// </summary>
internal sealed partial class Excerpts(UpstreamStore store)
{
    private static readonly Dictionary<string, (string Source, string Ending)> Dictionaries = new()
    {
        ["dfb"] = ("dictionaries", "dfb.json.gz"),
        ["soothill"] = ("dictionaries", "soothill-hodous.tei.p5.xml"),
        ["persons"] = ("dictionaries", "DILApersonAuthorityIndex.json"),
        ["person-names"] = ("dictionaries", "persName.txt"),
        ["karashima"] = ("dictionaries", "kumarajiva.ddbc.tei.p5.xml"),
        ["nti-names"] = ("nti", "named_entities.txt"),
        ["nti-terms"] = ("nti", "terminology.txt"),
        ["mahavyutpatti"] = ("mahavyutpatti", ".zip"),
        ["pali-names"] = ("pali-names", "dppn.js"),
    };

    private readonly FrozenTexts _works = new(store);
    private readonly Lazy<Dictionary<string, string>> _siddham = new(() => SiddhamTable.Read(store));
    private readonly Dictionary<string, Rune[]> _hanCharacters = [];
    private readonly Dictionary<string, Rune[]> _letters = [];
    private readonly Dictionary<string, (string Chinese, string Indic)[]> _syllables = [];

    public static IEnumerable<UpstreamFile> FilesQuotedIn(IEnumerable<string> lines) =>
        lines.SelectMany(line => Excerpt().Captured(line)).Distinct().SelectMany(FilesOf);

    /// <summary>The cell with each excerpt replaced by its Han characters.</summary>
    public string FillChinese(string cell) => Fill(cell, _hanCharacters, ReadHanCharacters);

    /// <summary>The cell with each excerpt replaced by its Latin letters, in lower case.</summary>
    public string FillIndic(string cell) => Fill(cell, _letters, ReadLetters);

    /// <summary>The syllables of an excerpt that counts those which a P5a file has beside their Siddham.</summary>
    public (string Chinese, string Indic)[] QuoteSyllables(string cell) =>
        Quote(Excerpt().Match(cell), _syllables, ReadSyllables);

    private static string Fill(string cell, Dictionary<string, Rune[]> texts, Func<string, Rune[]> read) =>
        Excerpt().Replace(cell, excerpt => string.Concat(Quote(excerpt, texts, read)));

    /// <summary>Each document is read once, and kept in <paramref name="texts"/>.</summary>
    private static T[] Quote<T>(Match excerpt, Dictionary<string, T[]> texts, Func<string, T[]> read)
    {
        var document = excerpt.Groups[1].Value;
        if (!texts.TryGetValue(document, out var text))
        {
            text = read(document);
            texts[document] = text;
        }

        var stretch = Stretch.Parse(excerpt.Groups[2].Value, text.Length);
        return text[stretch.Offset..stretch.End];
    }

    private static IEnumerable<UpstreamFile> FilesOf(string document) =>
        Dictionaries.TryGetValue(document, out var place)
            ? [UpstreamSource.Named(place.Source).File(place.Ending)]
            : [.. FrozenTexts.FilesOf(FrozenName(document)), SiddhamTable.File];

    private static string FrozenName(string work) => work.Contains('n') ? $"p5a/{work}" : $"taf/{work}";

    [GeneratedRegex(@"([\w-]+):(\d+\+\d+)")]
    private static partial Regex Excerpt();

    [GeneratedRegex(@"<(?:g ref=""#([^""]+)"")?[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex("（[^（）]*）")]
    private static partial Regex InlineNote();

    private Rune[] ReadHanCharacters(string document)
    {
        var text = Dictionaries.ContainsKey(document)
            ? WholeText(document)
            : InlineNote().Replace(string.Concat(_works.Read(FrozenName(document)).Characters), "");
        return [.. text.EnumerateRunes().Where(Words.IsHan)];
    }

    private Rune[] ReadLetters(string document)
    {
        var letters = string.Concat(WholeText(document).EnumerateRunes().Where(Words.IsLatin));
        return [.. Words.InLowerCase(letters).EnumerateRunes()];
    }

    private (string Chinese, string Indic)[] ReadSyllables(string document)
    {
        var conversion = new SiddhamConversion(_siddham.Value, _works.RareCharacters);
        return [.. conversion.Convert(store.Open(FilesOf(document).First()))];
    }

    /// <summary>All of a file but its tags, so with its footnotes, and with Siddham in Latin letters.</summary>
    private string WholeText(string document)
    {
        var file = FilesOf(document).First();
        return Path.GetExtension(file.Path) switch
        {
            ".xml" => Tag().Replace(store.ReadText(file), LettersOfSign),
            ".zip" => ReadEntry(file, $"{document}.json"),
            _ => store.ReadText(file),
        };
    }

    private string LettersOfSign(Match tag) => _siddham.Value.GetValueOrDefault(tag.Groups[1].Value, "");

    private string ReadEntry(UpstreamFile file, string entry)
    {
        using var zip = new ZipArchive(store.Open(file));
        using var reader = new StreamReader(zip.GetEntry(entry)!.Open());
        return reader.ReadToEnd();
    }
}
