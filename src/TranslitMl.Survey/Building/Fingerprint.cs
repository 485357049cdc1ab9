using System.Globalization;
using System.IO.Compression;
using System.IO.Hashing;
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
    private readonly XxHash128 _hash = new();

    public static Fingerprint Of(TransliterationExtractor extractor)
    {
        var fingerprint = OfCode().Add(extractor.Settings);
        using var saved = new MemoryStream();
        try
        {
            new MLContext().Model.Save(extractor.Model, inputSchema: null, saved);
        }
        catch (Exception fault) when (fault is InvalidOperationException or NotSupportedException)
        {
            // A pipeline that cannot be saved cannot be recognised either.
            return fingerprint.Add(Guid.NewGuid().ToString());
        }

        // The zip's own bytes hold the time at which it was written.
        using var zip = new ZipArchive(saved);
        foreach (var entry in zip.Entries)
        {
            fingerprint.Add(entry.FullName).Add(entry.Length).Add(entry.Crc32);
        }

        return fingerprint;
    }

    public static Fingerprint Of(OriginResolver resolver)
    {
        var writer = new ModelWriter();
        resolver.Save(writer);
        var fingerprint = OfCode();
        fingerprint._hash.Append(writer.Written);
        return fingerprint;
    }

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
