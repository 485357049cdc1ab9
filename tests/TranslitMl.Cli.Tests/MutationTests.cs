using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using Microsoft.ML;
using TranslitMl.Corpus;
using TranslitMl.Recipes;

namespace TranslitMl.Cli.Tests;

/// <summary>Damaged files given to the tool, which must do its work or name the fault.</summary>
public sealed class MutationTests : IDisposable
{
    private const int Count = 100;

    // In an entry, ML.NET's header comes first, and then our step's version, length, checksum and state.
    private const int StepStart = 256;
    private const int StateStart = StepStart + 16;

    private const string Pairs = "english\tchinese\nAdam\t亚当\nAdams\t亚当斯\nAnna\t安娜\nSam\t萨姆\nDana\t达娜\n";
    private const string NewsCorpus = """
        <?xml version="1.0" encoding="UTF-8"?>
        <TransliterationCorpus CorpusID="a" SourceLang="English" TargetLang="Chinese">
        <Name ID="1"><SourceName>Anna</SourceName><TargetName ID="1">安娜</TargetName></Name>
        </TransliterationCorpus>
        """;

    private static readonly string Sample = Repository.File("datasets/sample.txt");
    private static readonly string Template = Repository.File("datasets/crf/template");
    private static readonly string Columns = Repository.File("datasets/crf/train.data");

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void CRF_templates_data_and_models()
    {
        var (model, scratch) = (_folder.File("crf.zip"), _folder.File("scratch.zip"));
        Translit.Run("crf", "learn", "-t", Template, Columns, model).ShouldSucceed();

        Try(Mutations.OfText(File.ReadAllText(Template), Count), "crf", "learn", "-m", "2", "{}", Columns, scratch);
        Try(Mutations.OfText(File.ReadAllText(Columns), Count), "crf", "learn", "-m", "2", Template, "{}", scratch);
        Try(Mutations.OfText(File.ReadAllText(Columns), Count), "crf", "test", "-v2", "-m", model + ".txt", "{}");
        Try(
            Mutations.OfText(File.ReadAllText(model + ".txt"), 2 * Count),
            "crf",
            "test",
            "-v2",
            "-n2",
            "-m",
            "{}",
            Columns);
        Try(Resealed(File.ReadAllBytes(model), 2 * Count), "crf", "test", "-v2", "-n2", "-m", "{}", Columns);
    }

    [Fact]
    public void An_extractor_zip()
    {
        var ml = new MLContext();
        var data = ml.Data.LoadMarkedText(Repository.File("datasets/extraction.tsv"));
        var model = ExtractionRecipes.Paper(ml, ["舍利弗", "阿難"], TextCorpus.Load(Sample)).Fit(data);
        ModelFile.Save(ml, model, data.Schema, _folder.File("model.zip"));

        TryModel(File.ReadAllBytes(_folder.File("model.zip")), "extract", Sample);
    }

    [Theory]
    [InlineData("to-chinese", "Adams")]
    [InlineData("to-english", "亚当斯")]
    public void A_name_model(string task, string name)
    {
        Translit.Run("train", task, "--data", _folder.Write("pairs.tsv", Pairs), "--output", _folder.File("model.zip"))
            .ShouldSucceed();
        TryModel(File.ReadAllBytes(_folder.File("model.zip")), task, name);
    }

    [Theory]
    [InlineData("to-chinese --top 1 --input {}", Pairs)]
    [InlineData("to-english 安娜 --candidates {}", Pairs)]
    [InlineData("evaluate to-chinese --data {}", Pairs)]
    [InlineData("evaluate to-chinese --data {}", NewsCorpus)]
    [InlineData("group --terms {}", "term\tcount\n目犍連\t3\n目揵連\t1\n")]
    [InlineData("extract --format html {}", Editions.Bm)]
    [InlineData("segment --dictionary {} {}", "舍利弗\n須菩提 3 n\n")]
    public void Other_inputs(string command, string text) => Try(Mutations.OfText(text, Count), command.Split(' '));

    private void TryModel(byte[] zip, params string[] command)
    {
        Translit.Run([.. command, "--model", _folder.Write("whole.zip", zip)]).ShouldSucceed();
        var entries = Mutations.Generate(Count, random =>
            Rewrite(zip, random, _ => true, entry => Mutations.Mutate(entry, random)));
        Try(
            [.. Mutations.OfBytes(zip, Count / 2), .. entries, .. Resealed(zip, 2 * Count)],
            [.. command, "--model", "{}"]);
    }

    /// <summary>
    /// One step's state is altered and its checksums are made right, so that only the loader's own checks stand in the
    /// way.
    /// </summary>
    private static IEnumerable<byte[]> Resealed(byte[] zip, int count) =>
        Mutations.Generate(count, random => Rewrite(zip, random, entry => !State(entry).IsEmpty, entry =>
        {
            var state = State(entry);
            var mutant = Mutations.Mutate(state.ToArray(), random);
            mutant.AsSpan(0, Math.Min(mutant.Length, state.Length)).CopyTo(state);
            BinaryPrimitives.WriteUInt64LittleEndian(
                entry.AsSpan(StateStart - sizeof(ulong)), XxHash3.HashToUInt64(state));
            return entry;
        }));

    private static Span<byte> State(byte[] entry) =>
        entry.Length > StateStart && entry.AsSpan(0, StepStart).IndexOf("TRANSLIT"u8) >= 0
            ? entry.AsSpan(StateStart, BitConverter.ToInt32(entry, StepStart + sizeof(int)))
            : [];

    private static byte[] Rewrite(byte[] zip, Random random, Func<byte[], bool> isCandidate, Func<byte[], byte[]> alter)
    {
        using var original = new ZipArchive(new MemoryStream(zip));
        var contents = original.Entries.Select(entry => new BinaryReader(entry.Open()).ReadBytes((int)entry.Length))
            .ToArray();
        var chosen = random.GetItems([.. contents.Index().Where(entry => isCandidate(entry.Item))], 1)[0].Index;
        contents[chosen] = alter(contents[chosen]);
        using var output = new MemoryStream();
        using (var rewritten = new ZipArchive(output, ZipArchiveMode.Create))
        {
            foreach (var (entry, content) in original.Entries.Zip(contents))
            {
                using var stream = rewritten.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                stream.Write(content);
            }
        }

        return output.ToArray();
    }

    private void Try(IEnumerable<byte[]> mutants, params string[] command) => mutants.ShouldBeReadOrRefused(mutant =>
    {
        var outcome = Translit.Run([.. command.Select(word => word == "{}" ? _folder.Write("mutant", mutant) : word)]);
        if (outcome.ExitCode != Tool.Success)
        {
            // Warnings may come before the one line of the error.
            var error = outcome.Error.Split('\n')
                .Where(line => !line.StartsWith("translit: warning: ", StringComparison.Ordinal));
            var failure = outcome with { Error = string.Join('\n', error) };
            failure.Error.ShouldNotBeNullOrWhiteSpace();
            failure.ShouldFail(Tool.BadInput).Error.ShouldNotContain("not enough memory");
        }
    });
}
