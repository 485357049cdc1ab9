using System.IO.Compression;
using System.IO.Hashing;
using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Formats;
using TranslitMl.Interop;
using TranslitMl.Storage;

namespace TranslitMl;

/// <summary>
/// <c>Model.Save</c> and <c>Model.Load</c> with guards: a failed save leaves the earlier file whole, and a damaged zip
/// gives one clear error. The zips are ordinary ML.NET zips.
/// </summary>
public static class ModelFile
{
    /// <summary>The most that a zip may unpack to: 1 GiB.</summary>
    public const long MaximumUnpackedBytes = 1L << 30;

    private const int MaximumEntries = 10_000;

    /// <summary>Saves a fitted pipeline to a temporary file, and then renames that.</summary>
    /// <param name="ml">The context.</param>
    /// <param name="model">The fitted pipeline.</param>
    /// <param name="inputSchema">
    /// The schema that it was fitted on, if one is to be recorded. The zip records only the columns that prediction
    /// needs.
    /// </param>
    /// <param name="path">Where to save.</param>
    public static void Save(MLContext ml, ITransformer model, DataViewSchema? inputSchema, string path) =>
        SafeFile.Write(path, stream => Save(ml, model, inputSchema, stream));

    /// <summary>Loads a fitted pipeline, after checking the zip's size and every entry's checksum.</summary>
    /// <exception cref="InputException">
    /// The file is missing, too large, damaged, from a newer TranslitMl, or needs an assembly that is not there.
    /// </exception>
    public static ITransformer Load(MLContext ml, string path)
    {
        using var stream = Files.OpenRead(path);
        return Load(ml, stream, path);
    }

    internal static void Save(MLContext ml, ITransformer model, DataViewSchema? inputSchema, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(ml);
        using var zip = new MemoryStream();
        ml.Model.Save(model, inputSchema is null ? null : PredictionSteps.NeededColumns(model, inputSchema), zip);
        zip.WriteTo(stream);
    }

    /// <param name="ml">The context.</param>
    /// <param name="stream">The zip.</param>
    /// <param name="name">What errors call it.</param>
    /// <param name="isEmbedded">
    /// Such a zip cannot have been cut short or swapped, so the steps' own checksums are enough.
    /// </param>
    internal static ITransformer Load(MLContext ml, Stream stream, string name, bool isEmbedded = false)
    {
        ArgumentNullException.ThrowIfNull(ml);
        try
        {
            var entries = Unpack(stream, checksEntries: !isEmbedded);
            var reader = new ChainReader(CatalogUtils.GetEnvironment(ml.Transforms), entries);
            return reader.TryRead() ?? LoadWithMlNet(ml, entries);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            throw new InputException(name, null, Explain(failure), failure);
        }
    }

    /// <summary>The steps of a pipeline, with chains within chains opened.</summary>
    internal static IEnumerable<ITransformer> Steps(ITransformer model) =>
        model is IEnumerable<ITransformer> chain ? chain.SelectMany(Steps) : [model];

    /// <summary>ML.NET wraps whatever a loader throws, and reports damage with many exception types.</summary>
    private static string Explain(Exception failure)
    {
        var root = failure.GetBaseException();
        var message = root.Message.ReplaceLineEndings(" ").TrimEnd('.', ' ');
        return root switch
        {
            InputException known => known.Cause,
            FileNotFoundException { FileName: { } assembly } =>
                $"the model needs the assembly '{assembly.Split(',')[0]}', which this program does not have",
            InvalidOperationException when message.Contains("contract", StringComparison.Ordinal) =>
                $"the model has a custom mapping whose code this program has not registered ({message})",
            _ => $"this is not a model zip, or it is damaged ({message})",
        };
    }

    /// <summary>
    /// The zip's files, by their paths. The recorded input schema is left out: we do not use it, and ML.NET's reader
    /// can loop for ever on a damaged one.
    /// </summary>
    private static Dictionary<string, byte[]> Unpack(Stream stream, bool checksEntries)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        CheckSize(zip);
        var entries = new Dictionary<string, byte[]>();
        foreach (var entry in zip.Entries)
        {
            if (entry.FullName.Equals("Schema", StringComparison.OrdinalIgnoreCase))
            {
                continue;
            }

            var bytes = GC.AllocateUninitializedArray<byte>((int)entry.Length);
            using var source = entry.Open();
            source.ReadExactly(bytes);
            var isIntact = !checksEntries || Crc32.HashToUInt32(bytes) == entry.Crc32;
            ModelReader.Require(isIntact, "an entry's checksum does not match");
            ModelReader.Require(entries.TryAdd(entry.FullName, bytes), "two entries have one name");
        }

        return entries;
    }

    private static void CheckSize(ZipArchive zip)
    {
        var unpackedBytes = 0.0;
        foreach (var entry in zip.Entries)
        {
            unpackedBytes += entry.Length;
        }

        if (zip.Entries.Count > MaximumEntries || unpackedBytes > MaximumUnpackedBytes)
        {
            var limit = $"{MaximumUnpackedBytes >> 20} MiB unpacked and {MaximumEntries} entries";
            throw new InputException($"the model is larger than the limit of {limit}");
        }
    }

    /// <summary>ML.NET gets a zip of the entries that were checked.</summary>
    private static ITransformer LoadWithMlNet(MLContext ml, Dictionary<string, byte[]> entries)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (path, bytes) in entries)
            {
                using var target = zip.CreateEntry(path, CompressionLevel.NoCompression).Open();
                target.Write(bytes);
            }
        }

        packed.Position = 0;
        return ml.Model.Load(packed, out _);
    }
}
