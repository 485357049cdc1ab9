using System.IO.Compression;
using Microsoft.ML;
using TranslitMl.Crf;
using TranslitMl.Datasets;
using TranslitMl.Formats;

namespace TranslitMl.Benchmarks;

/// <summary>One of the papers' feature sets, or CoNLL-2000's chunks, in CRF++'s format, written into a folder.</summary>
internal sealed class Workload
{
    public const string Chunking = "chunking";

    private readonly TemporaryFolder _folder;

    public Workload(string name, TemporaryFolder folder)
    {
        Name = name;
        _folder = folder;
        var (text, template) = name == Chunking ? ReadChunking() : ReadReference(name) ?? Generate(name);
        Text = text;
        Template = folder.Write($"{name}.template", template);
        Data = folder.Write($"{name}.data", Text);
        Tokens = Sequences().Sum(sequence => sequence.Length);
    }

    /// <summary>The workloads with four labels or fewer.</summary>
    public static string[] Names { get; } = ["extraction", "segmentation"];

    public string Name { get; }

    public string Text { get; }

    public string Data { get; }

    public string Template { get; }

    public int Tokens { get; }

    public string File(string suffix) => _folder.File($"{Name}.{suffix}");

    public static string ReadConll(string part)
    {
        using var input = TextInput.Open(Corpora.Open("tagging").PathOf($"tagging/conll2000-{part}.txt.gz"));
        return input.ReadToEnd().Replace(' ', '\t');
    }

    public IEnumerable<string[][]> Sequences() => Parse(Text);

    /// <summary>The columns of each line of each sequence.</summary>
    public static IEnumerable<string[][]> Parse(string text) =>
        text.Split("\n\n", StringSplitOptions.RemoveEmptyEntries)
            .Select(sequence => Array.ConvertAll(sequence.Split('\n'), line => line.Split('\t')));

    /// <summary>The data repeated to at least this many tokens.</summary>
    public (string Path, int Tokens) Repeat(int tokens)
    {
        var copies = (tokens + Tokens - 1) / Tokens;
        return (_folder.Write($"{Name}.long", string.Concat(Enumerable.Repeat(Text, copies))), copies * Tokens);
    }

    public string Write(string suffix, IEnumerable<IEnumerable<IEnumerable<string>>> sequences) =>
        _folder.Write($"{Name}.{suffix}", string.Concat(
            sequences.Select(sequence => string.Concat(sequence.Select(row => string.Join('\t', row) + "\n")) + "\n")));

    /// <summary>The features of CRF++'s own example for this data.</summary>
    private static (string Text, string Template) ReadChunking()
    {
        var templates = new FeatureTemplates()
            .Unigrams("Word", -2, 2).Bigrams("Word", -1, 1)
            .Unigrams("Pos", -2, 2).Bigrams("Pos", -2, 2).Ngrams("Pos", 3, -2, 2)
            .Transitions();
        return (ReadConll("train"), templates.ToString());
    }

    /// <summary>The fixed copy that the documented figures are from, if it stands beside the checkout.</summary>
    private static (string Text, string Template)? ReadReference(string name)
    {
        var stem = Repository.Shared($"reference/workloads/{name}");
        if (!Path.Exists($"{stem}.data.gz"))
        {
            return null;
        }

        using var reader = new StreamReader(
            new GZipStream(System.IO.File.OpenRead($"{stem}.data.gz"), CompressionMode.Decompress));
        return (reader.ReadToEnd().TrimEnd('\n') + "\n\n", System.IO.File.ReadAllText($"{stem}.template"));
    }

    private static (string Text, string Template) Generate(string name)
    {
        var ml = new MLContext();
        var (features, sentences) = name == "extraction" ? Extraction(ml) : Segmentation(ml);
        var sequences = features.Fit(ml, sentences)(sentences).SelectMany(sentence => sentence);
        return (PeerFeatures.Write(sequences), features.Template);
    }

    private static (PeerFeatures, List<LabelledText>) Extraction(MLContext ml)
    {
        var data = Corpora.Open("extraction", "canon", "dictionaries");
        string[] files = ["samyukta-train", "canon-train"];
        return (PeerFeatures.ExtractionPaper(ml, data), [.. files.SelectMany(data.ExtractionSentences)]);
    }

    private static (PeerFeatures, List<LabelledText>) Segmentation(MLContext ml)
    {
        var data = Corpora.Open("segmentation", "dictionaries");
        var sentences = LabelledText.ReadSegmented(data.PathOf("segmentation/train.tsv"));
        return (PeerFeatures.SegmentationPaper(ml, data), [.. sentences]);
    }
}
