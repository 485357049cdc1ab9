using System.Globalization;
using Microsoft.ML;
using TranslitMl.Formats;
using TranslitMl.Names;
using TranslitMl.Origins;

namespace TranslitMl.Datasets;

/// <summary>Loads what the model of Indic originals learns from, out of the set <c>origins</c>.</summary>
public static class OriginCorpora
{
    private static readonly string[] Dictionaries = ["monier-williams", "edgerton", "pts", "pali-names"];

    /// <summary>
    /// The rows of <c>pairs.tsv</c> in one split, such as <c>train</c>, with <c>Name</c> and <c>References</c>.
    /// </summary>
    public static IDataView OriginPairs(this Corpora data, MLContext ml, string split)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(ml);
        var pairs = ReadColumns(data, "origins/pairs.tsv", "indic", "chinese", "split")
            .Where(cells => cells[2] == split)
            .Select(cells => (cells[0], cells[1]));
        return ml.Data.LoadFromEnumerable(NameFiles.Orient(pairs, NameDirection.ToIndic));
    }

    /// <summary>The counts of Sanskrit and Pali forms, the mantras that CBETA aligned, and the headwords.</summary>
    public static IndicSources IndicSources(this Corpora data) => new()
    {
        SanskritCounts = ReadCounts(data, "sanskrit"),
        PaliCounts = ReadCounts(data, "pali"),
        Mantras = ReadColumns(data, "origins/mantras.tsv", "syllables").Select(cells => ToSyllables(cells[0])),
        Headwords = data.IndicHeadwords(),
    };

    /// <summary>
    /// The headwords of Monier-Williams, Edgerton, the PTS dictionary and the Dictionary of Pali Proper Names, of those
    /// that have been fetched. They are read when they are enumerated.
    /// </summary>
    public static IEnumerable<string> IndicHeadwords(this Corpora data)
    {
        ArgumentNullException.ThrowIfNull(data);
        return data.FetchedDictionaries().SelectMany(ReadLines);

        IEnumerable<string> ReadLines(string file)
        {
            using var input = TextInput.Open(data.PathOf(file), Encodings.Utf8);
            while (input.TryReadLine(out var line))
            {
                yield return line.ToString();
            }
        }
    }

    /// <summary>The files of <see cref="IndicHeadwords"/>.</summary>
    internal static List<string> FetchedDictionaries(this Corpora data) =>
        [.. Dictionaries.Select(name => $"origins/lexicon/{name}.txt.gz").Where(data.Has)];

    private static IEnumerable<KeyValuePair<string, long>> ReadCounts(Corpora data, string language) =>
        ReadColumns(data, $"origins/lexicon/{language}-counts.tsv.gz", "word", "count")
            .Select(cells => KeyValuePair.Create(cells[0], long.Parse(cells[1], CultureInfo.InvariantCulture)));

    // Such as "唵=oṃ 折囉=jra".
    private static Syllable[] ToSyllables(string cell) =>
    [
        .. from syllable in cell.Split(' ')
           let sides = syllable.Split('=')
           where sides.Length == 2
           select new Syllable(sides[0], sides[1]),
    ];

    // The samples have no mantras.
    private static IEnumerable<string[]> ReadColumns(Corpora data, string file, params string[] names)
    {
        if (data.AreSamples && !data.Has(file))
        {
            yield break;
        }

        using var input = TextInput.Open(data.PathOf(file), Encodings.Utf8);
        var table = Table.Read(input, names);
        var columns = Array.ConvertAll(names, name => table.Column(name));
        foreach (var row in table.Rows)
        {
            yield return Array.ConvertAll(columns, column => row[column]);
        }
    }
}
