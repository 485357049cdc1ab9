using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;

namespace TranslitMl.Datasets.Building;

/// <summary>
/// Text that people cut into words: a sample of DILA's corpus, EvaHan, and two sutras of the Kyoto treebank.
/// </summary>
internal static partial class SegmentedRecipes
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

    /// <summary>
    /// The sentences of one of DILA's files, with a space between words. Upstream separates words by slashes and line
    /// ends. A sentence ends at a stop with its closing quotes, and at the end of a paragraph that has no punctuation.
    /// </summary>
    public static IEnumerable<string> Sentences(string text)
    {
        List<string> words = [];
        foreach (var paragraph in ParagraphBreak().Split(text).Where(paragraph => !CatalogNumber().IsMatch(paragraph)))
        {
            foreach (var word in Word().Captured(paragraph))
            {
                if (EndsSentence(words) && word is not ("」" or "』"))
                {
                    yield return Take(words);
                }

                words.Add(word);
            }

            if (words is [.., var last] && (Words.CountHan(last) > 0 || EndsSentence(words)))
            {
                yield return Take(words);
            }
        }

        if (words.Count > 0)
        {
            yield return Take(words);
        }
    }

    private static bool EndsSentence(List<string> words) =>
        words.FindLast(word => word is not ("」" or "』")) is "。" or "！" or "？";

    private static string Take(List<string> words)
    {
        var sentence = string.Join(' ', words);
        words.Clear();
        return sentence;
    }

    // A row of the selection names a file, and how many Han characters to take from its start.
    private static Recipe Dila(string split)
    {
        var parts = () => Resources.Rows("selections/segmentation.tsv").Where(row => row[0] == split).Select(row =>
            new Part(
                UpstreamSource.Named("word-segment").File($"/{row[1]}"),
                int.Parse(row[2], CultureInfo.InvariantCulture)));
        return new Recipe(
            $"segmentation/{split}.tsv",
            () => parts().Select(part => part.File),
            store => Checked(store, [.. parts()]).SelectMany(part => Opening(store, part)).Prepend("work\ttext"));
    }

    // These files have no hash, so this is all that keeps an error page or a stump out of the corpus.
    private static List<Part> Checked(UpstreamStore store, List<Part> parts)
    {
        const double LeastShare = 0.9;
        var faulty = parts.FindAll(part => Words.CountHan(store.ReadText(part.File)) < LeastShare * part.Characters);
        faulty.ForEach(part => File.Delete(store.PathOf(part.File)));
        if (faulty is [var first, ..])
        {
            var cause =
                $"this should be segmented text of about {first.Characters} characters or more, so it was discarded";
            throw new InputException(first.File.Address, null, cause);
        }

        return parts;
    }

    private static IEnumerable<string> Opening(UpstreamStore store, Part part)
    {
        var work = Path.GetFileName(Path.GetDirectoryName(part.File.Path))!;
        var taken = 0;
        foreach (var sentence in Sentences(store.ReadText(part.File)).TakeWhile(_ => taken < part.Characters))
        {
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

    [GeneratedRegex(@"\r?\n\s*\n")]
    private static partial Regex ParagraphBreak();

    [GeneratedRegex(@"^[/\s]*No/?\.")]
    private static partial Regex CatalogNumber();

    [GeneratedRegex(@"([^/\s]+)")]
    private static partial Regex Word();

    private sealed record Part(UpstreamFile File, int Characters);
}
