using System.Text;
using System.Text.RegularExpressions;
using TranslitMl.Datasets.Labels;

namespace TranslitMl.Datasets.Building;

/// <summary>
/// Transliterations with their originals. The repository keeps each word as an excerpt, <c>DOCUMENT:OFFSET+LENGTH</c>,
/// of a dictionary or a Taisho work: a Chinese word of its Han characters, and an Indic word of its Latin letters.
/// </summary>
internal static partial class OriginRecipes
{
    private static readonly string[] Files =
        ["train.tsv", "dev.tsv", "test.tsv", "karashima-test.tsv", "pairs.tsv", "mantra-words.tsv", "candidates.txt"];

    private static readonly Dictionary<string, (string Source, string Ending)> Dictionaries = new()
    {
        ["dfb"] = ("dictionaries", "dfb.json.gz"),
        ["soothill"] = ("dictionaries", "soothill-hodous.tei.p5.xml"),
        ["persons"] = ("dictionaries", "DILApersonAuthorityIndex.json"),
        ["karashima"] = ("dictionaries", "kumarajiva.ddbc.tei.p5.xml"),
        ["nti-names"] = ("nti", "named_entities.txt"),
        ["nti-terms"] = ("nti", "terminology.txt"),
    };

    public static IEnumerable<Recipe> All => Files.Select(Excerpted);

    private static UpstreamFile SiddhamTable => UpstreamSource.Named("gaiji").File("cbeta_sanskrit.csv");

    private static Recipe Excerpted(string file)
    {
        var lines = Resources.Lines($"selections/origins-{Path.GetFileNameWithoutExtension(file)}.tsv");
        var headerLines = file.EndsWith(".txt", StringComparison.Ordinal) ? 1 : 0;
        return new Recipe(
            $"origins/{file}",
            () => lines.SelectMany(line => Excerpt().Captured(line)).Distinct().SelectMany(FilesOf),
            store => new Excerpts(store).Fill(lines).Skip(headerLines));
    }

    private static IEnumerable<UpstreamFile> FilesOf(string document) =>
        Dictionaries.TryGetValue(document, out var place)
            ? [UpstreamSource.Named(place.Source).File(place.Ending)]
            : [.. FrozenTexts.FilesOf($"p5a/{document}"), SiddhamTable];

    [GeneratedRegex(@"([\w-]+):(\d+\+\d+)")]
    private static partial Regex Excerpt();

    [GeneratedRegex(@"<(?:g ref=""#([^""]+)"")?[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex("（[^（）]*）")]
    private static partial Regex InlineNote();

    [GeneratedRegex(@"([A-Za-z\u00C0-\u024F\u1E00-\u1EFF]+)")]
    private static partial Regex LatinLetters();

    /// <summary>Frozen: the characters and letters that excerpts count.</summary>
    private sealed class Excerpts(UpstreamStore store)
    {
        private readonly FrozenTexts _works = new(store);
        private readonly Dictionary<(string Document, bool IsChinese), Rune[]> _texts = [];
        private Dictionary<string, string>? _siddham;

        public IEnumerable<string> Fill(IEnumerable<string> lines)
        {
            var chineseColumn = Array.IndexOf(lines.First().Split('\t'), "chinese");
            return lines.Select(line => DataFile.Row(line.Split('\t').Select((cell, column) =>
                Excerpt().Replace(cell, excerpt => Quote(excerpt, isChinese: column == chineseColumn)))));
        }

        private string Quote(Match excerpt, bool isChinese)
        {
            var document = excerpt.Groups[1].Value;
            if (!_texts.TryGetValue((document, isChinese), out var text))
            {
                text = isChinese ? HanCharacters(document) : Letters(document);
                _texts[(document, isChinese)] = text;
            }

            var stretch = Stretch.Parse(excerpt.Groups[2].Value, text.Length);
            return string.Concat(text[stretch.Offset..stretch.End]);
        }

        private Rune[] HanCharacters(string document)
        {
            var text = Dictionaries.ContainsKey(document)
                ? WholeText(document)
                : InlineNote().Replace(string.Concat(_works.Read($"p5a/{document}").Characters), "");
            return [.. text.EnumerateRunes().Where(Words.IsHan)];
        }

        private Rune[] Letters(string document)
        {
            var letters = string.Concat(LatinLetters().Captured(WholeText(document)));
            return [.. letters.ToLowerInvariant().Replace('ṁ', 'ṃ').EnumerateRunes()];
        }

        /// <summary>All of a file but its tags, so with its footnotes, and with Siddham in Latin letters.</summary>
        private string WholeText(string document)
        {
            var file = FilesOf(document).First();
            var text = store.ReadText(file);
            return file.Path.EndsWith(".xml", StringComparison.Ordinal) ? Tag().Replace(text, Romanised) : text;
        }

        private string Romanised(Match tag)
        {
            if (!tag.Groups[1].Success)
            {
                return "";
            }

            const int RomanisedColumn = 3;
            _siddham ??= store.ReadLines(SiddhamTable)
                .Select(line => line.Split('\t'))
                .ToDictionary(cells => cells[0], cells => cells.ElementAtOrDefault(RomanisedColumn) ?? "");
            return _siddham.GetValueOrDefault(tag.Groups[1].Value, "");
        }
    }
}
