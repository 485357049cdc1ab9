using TranslitMl.Formats;
using static TranslitMl.Datasets.DataFile;

namespace TranslitMl.Datasets;

/// <summary>
/// A temporary folder that holds the samples under the corpora's file names, for the life of the process.
/// </summary>
internal sealed class SampleFolder
{
    // Of every five rows, one is for dev and one for test.
    private const int SplitPeriod = 5;
    private const string SampleLine = "0001a01";

    // The work that the test files are from.
    private const string LotusSutra = "T0262";

    private static readonly Lazy<string> Written = new(() => new SampleFolder().WriteAll());

    private readonly string _root = Directory.CreateTempSubdirectory("translit-samples-").FullName;

    public static string Path => Written.Value;

    private string WriteAll()
    {
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Directory.Delete(_root, recursive: true);
        WriteExtraction();
        WriteCanon();
        WriteSegmentation();
        WriteNames();
        WriteOrigins();

        // The repository keeps these as text, though the corpus files of these sets may be gzipped.
        foreach (var file in Resources.Under("samples"))
        {
            var isGzipped = file.StartsWith("entities/", StringComparison.Ordinal)
                || file.StartsWith("tagging/", StringComparison.Ordinal)
                || file.EndsWith(".conllu", StringComparison.Ordinal);
            Write(isGzipped ? $"{file}.gz" : file, Resources.Lines($"samples/{file}"));
        }

        return _root;
    }

    private void WriteExtraction()
    {
        var rows = Resources.Rows("extraction.tsv");
        var works = rows.GroupBy(row => row[0]).Select(work => work.ToList()).ToList();
        var training = works[..^2].SelectMany(work => work).ToList();
        var dev = works[^2];
        var test = works[^1];
        foreach (var name in Corpora.MoreLabels)
        {
            WriteSentences(name, training);
        }

        WriteSentences("samyukta-train", training);
        WriteSentences("canon-train", training);
        WriteSentences("canon-dev", dev);
        WriteSentences("canon-dev.simplified", dev);
        WriteSentences("samyukta-test", test);
        WriteSentences("lotus-test", test);
        Write("extraction/wider-dev.tsv", [
            "work\tgenre\tline\ttext", .. dev.Select(row => Row(row[0], "sample", SampleLine, row[1]))]);
        Write("extraction/footnotes-test.tsv", [
            "work\tline\ttext\tindic", .. test.Select(row => Row(row[0], SampleLine, row[1], ""))]);
        Write("extraction/karashima-test.txt", TermsOf(test));
        Write("dictionaries/transliterations.txt", TermsOf(training));

        void WriteSentences(string name, List<string[]> sentences) => Write($"extraction/{name}.tsv", [
            "work\tfascicle\tline\ttext", .. sentences.Select(row => Row(row[0], "1", SampleLine, row[1]))]);
    }

    private static IEnumerable<string> TermsOf(List<string[]> rows) => rows
        .Select(row => MarkedText.Parse(row[1]))
        .SelectMany(sentence => sentence.Spans.Select(span => sentence.Text[span]))
        .Distinct();

    private void WriteCanon()
    {
        const string Header = "work\tjuan\tline\tkind\ttext";
        List<string> catalog = ["work\tvol\ttitle\tbyline\tdynasty\tfrom\tto\tcategory"];
        List<List<string>> texts = [];
        var works = Resources.Rows("extraction.tsv").GroupBy(row => row[0]).ToList();
        foreach (var work in works)
        {
            var id = work == works[^1] ? LotusSutra : $"T{texts.Count + 1:D4}";
            catalog.Add(Row(id, "T01", work.Key, "失譯", "", "", "", ""));
            texts.Add([.. work.Select(row => Row(id, "1", SampleLine, "p", MarkedText.Parse(row[1]).Text))]);
        }

        Write("cbeta/T.tsv.gz", [Header, .. texts.SelectMany(rows => rows)]);
        Write("canon/catalog.tsv", catalog);
        Write("canon/translations.tsv.gz", [Header, .. texts[..^1].SelectMany(rows => rows)]);
        Write("canon/histories.tsv.gz", [Header, .. texts[^1]]);
    }

    private void WriteSegmentation()
    {
        var rows = Resources.Rows("segmentation.tsv");
        var devWork = rows[^1][0];
        var training = rows.Where(row => row[0] != devWork).ToList();
        Write("segmentation/train.tsv", ["work\ttext", .. training.Select(Row)]);
        Write("segmentation/dev.tsv", ["work\ttext", .. rows.Except(training).Select(Row)]);

        string[] dictionaries = ["ding-fubao", "soothill-hodous", "nti-reader", "dila-persons"];
        var words = training.SelectMany(row => row[1].Split(' ')).Where(word => word.Length > 1).Distinct().ToList();
        foreach (var (number, name) in dictionaries.Index())
        {
            Write($"dictionaries/{name}.txt", words.Where((_, index) => index % dictionaries.Length == number));
        }
    }

    private void WriteNames()
    {
        var rows = Resources.Rows("names.tsv").Select(row => new[] { row[0].ToLowerInvariant(), row[1] }).ToList();
        foreach (var split in rows.Index().GroupBy(row => SplitOf(row.Index), row => Row(row.Item)))
        {
            Write($"names/dict/{split.Key}.tsv", split);
            Write($"names/cedpane/{split.Key}.tsv", split);
            Write($"names/back/{(split.Key == "dev" ? "validation" : split.Key)}.tsv", split);
        }

        Write("names/back/candidates.txt", rows.Select(row => row[0]).Distinct());
    }

    private void WriteOrigins()
    {
        const string Header = "chinese\tindic";
        var rows = Resources.Rows("origins.tsv");
        var words = rows.Select(row => row[1]).Distinct().ToList();
        var splits = rows.ToLookup(row => SplitOf(words.IndexOf(row[1])));
        foreach (var split in splits)
        {
            Write($"origins/{split.Key}.tsv", [Header, .. split.Select(Row)]);
        }

        Write("origins/karashima-test.tsv", [Header, .. splits["test"].Select(Row)]);
        Write("origins/candidates.txt", words);
        Write("origins/pairs.tsv", [
            "chinese\tindic\tlanguage\tsource\thow\theadword\tsplit",
            .. splits.SelectMany(
                split => split.Select(row => Row([.. row, "sa", "sample", "direct", "yes", split.Key]))),
        ]);
        foreach (var lexicon in new[] { "monier-williams", "edgerton", "pts", "pali-names" })
        {
            Write($"origins/lexicon/{lexicon}.txt.gz", words);
        }

        foreach (var language in new[] { "sanskrit", "pali" })
        {
            Write(
                $"origins/lexicon/{language}-counts.tsv.gz", ["word\tcount", .. words.Select(word => Row(word, "1"))]);
        }
    }

    private static string SplitOf(int index) => (index % SplitPeriod) switch
    {
        0 => "dev",
        1 => "test",
        _ => "train",
    };

    private void Write(string file, IEnumerable<string> lines) =>
        DataFile.Write(System.IO.Path.Join(_root, file), lines);
}
