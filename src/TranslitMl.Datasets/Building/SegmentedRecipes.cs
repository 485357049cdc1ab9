using System.Globalization;
using System.IO.Compression;

namespace TranslitMl.Datasets.Building;

/// <summary>
/// Text that people cut into words: a sample of DILA's corpus, EvaHan, and two sutras of the Kyoto treebank.
/// </summary>
internal static class SegmentedRecipes
{
    private const string NewDocument = "# newdoc id = ";
    private const string BuddhistSection = "KR6";

    public static IEnumerable<Recipe> All =>
    [
        Dila("train"),
        Dila("dev"),
        Recipe.From("segmentation/evahan2022_train.txt", "evahan", "zuozhuan_train_utf8.zip", Unzipped),
        Recipe.Copy("segmentation/evahan2022_testa.txt", "evahan", "testa_gold.txt"),
        Recipe.Copy("segmentation/evahan2022_testb.txt", "evahan", "testb_gold.txt"),
        new("segmentation/kyoto_sutras.conllu", () => UpstreamSource.Named("kyoto").Files, KyotoSutras),
    ];

    private static Recipe Dila(string split) => new(
        $"segmentation/{split}.tsv",
        () => PartsOf(split).Select(part => part.File),
        store =>
        {
            var parts = PartsOf(split);
            DiscardStumps(store, parts);
            return parts.SelectMany(part => Opening(store, part)).Prepend("work\ttext");
        });

    private static List<Part> PartsOf(string split) =>
    [
        .. from row in Resources.Rows("selections/segmentation.tsv")
           where row[0] == split
           let file = UpstreamSource.Named("word-segment").File($"/{row[1]}")
           select new Part(file, int.Parse(row[2], CultureInfo.InvariantCulture)),
    ];

    // These files have no hash, so this is all that keeps an error page or a stump out of the corpus.
    private static void DiscardStumps(UpstreamStore store, List<Part> parts)
    {
        // The selection's counts are not of these very bytes, so they may be a little high.
        const double LeastShare = 0.9;
        var stumps = parts.FindAll(part => Words.CountHan(store.ReadText(part.File)) < LeastShare * part.Characters);
        stumps.ForEach(part => File.Delete(store.PathOf(part.File)));
        if (stumps is [var first, ..])
        {
            var cause = $"this should be segmented text of about {first.Characters} characters; it was discarded";
            throw new InputException(first.File.Address, null, cause);
        }
    }

    private static IEnumerable<string> Opening(UpstreamStore store, Part part)
    {
        var work = Path.GetFileName(Path.GetDirectoryName(part.File.Path))!;
        var taken = 0;
        foreach (var sentence in DilaSentences.Read(store.ReadLines(part.File)))
        {
            if (taken >= part.Characters)
            {
                yield break;
            }

            taken += Words.CountHan(sentence);
            yield return DataFile.Row(work, sentence);
        }
    }

    private static IEnumerable<string> Unzipped(UpstreamStore store, UpstreamFile file)
    {
        using var zip = new ZipArchive(store.Open(file));
        using var reader = new StreamReader(zip.Entries.Single().Open());
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    private static IEnumerable<string> KyotoSutras(UpstreamStore store)
    {
        var isSutra = false;
        foreach (var line in UpstreamSource.Named("kyoto").Files.SelectMany(store.ReadLines))
        {
            if (line.StartsWith(NewDocument, StringComparison.Ordinal))
            {
                isSutra = line.StartsWith(NewDocument + BuddhistSection, StringComparison.Ordinal);
            }

            if (isSutra)
            {
                yield return line;
            }
        }
    }

    /// <summary>A file, and how many Han characters to take from its start.</summary>
    private sealed record Part(UpstreamFile File, int Characters);
}
