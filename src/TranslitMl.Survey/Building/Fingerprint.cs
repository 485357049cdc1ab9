using System.Globalization;
using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.ML;
using TranslitMl.Formats;
using TranslitMl.Models;
using TranslitMl.Origins;
using TranslitMl.Storage;
using TranslitMl.Survey.Storage;

namespace TranslitMl.Survey.Building;

/// <summary>A hash of everything that a stored result depends on.</summary>
internal sealed class Fingerprint
{
    /// <summary>Models are immutable, and saving one takes longer than a small build.</summary>
    private static readonly ConditionalWeakTable<object, string> ModelHashes = [];

    private readonly XxHash128 _hash = new();

    public static Fingerprint Of(TransliterationExtractor extractor) =>
        OfCode().Add(extractor.Settings).Add(ModelHashes.GetOrAdd(extractor.Model, _ => HashOf(extractor.Model)));

    public static Fingerprint Of(OriginResolver resolver) =>
        OfCode().Add(ModelHashes.GetOrAdd(resolver, _ => HashOf(resolver)));

    public Fingerprint Add(long number)
    {
        _hash.Append(MemoryMarshal.AsBytes(new ReadOnlySpan<long>(in number)));
        return this;
    }

    public Fingerprint Add(ReadOnlySpan<char> text)
    {
        Add(text.Length);
        _hash.Append(MemoryMarshal.AsBytes(text));
        return this;
    }

    public Fingerprint AddBytes(Stream stream)
    {
        _hash.Append(stream);
        return this;
    }

    /// <summary>Stores it under a name, and tells whether it differs from the one that was there.</summary>
    public bool Replace(Database database, string name)
    {
        const string Sql =
            "INSERT INTO settings VALUES (?1, ?2) ON CONFLICT DO UPDATE SET value = ?2 WHERE value <> ?2 RETURNING 1";
        return database.Number(Sql, name, ToString()) == 1;
    }

    public override string ToString() => _hash.GetCurrentHashAsUInt128().ToString("x32", CultureInfo.InvariantCulture);

    private static string HashOf(ITransformer model)
    {
        using var saved = new MemoryStream();
        try
        {
            new MLContext().Model.Save(model, inputSchema: null, saved);
        }
        catch (Exception fault) when (fault is InvalidOperationException or NotSupportedException)
        {
            // A pipeline that cannot be saved cannot be recognised in another process.
            return Guid.NewGuid().ToString();
        }

        // The zip's own bytes hold the time at which it was written.
        var fingerprint = new Fingerprint();
        using var zip = new ZipArchive(saved);
        foreach (var entry in zip.Entries)
        {
            fingerprint.Add(entry.FullName).Add(entry.Length).Add(entry.Crc32);
        }

        return fingerprint.ToString();
    }

    private static string HashOf(OriginResolver resolver)
    {
        var writer = new ModelWriter();
        resolver.Save(writer);
        return Convert.ToHexString(XxHash128.Hash(writer.Written));
    }

    /// <summary>Starts from the builds of our libraries, since another build may read or count otherwise.</summary>
    private static Fingerprint OfCode()
    {
        var fingerprint = new Fingerprint();
        Type[] libraries = [typeof(Passage), typeof(ModelFile), typeof(Pretrained), typeof(Fingerprint)];
        foreach (var library in libraries)
        {
            fingerprint.Add(library.Module.ModuleVersionId.ToString());
        }

        return fingerprint;
    }
}
