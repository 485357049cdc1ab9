using System.Text;
using Microsoft.ML;
using TranslitMl.Cli.Frame;
using TranslitMl.Crf;
using TranslitMl.Crf.CrfPlusPlus;
using TranslitMl.Formats;
using TranslitMl.Interop;
using TranslitMl.Trainers;

namespace TranslitMl.Cli.Crf;

/// <summary>A bare CRF on disk: our zip, or CRF++'s text model.</summary>
internal static class CrfFiles
{
    /// <summary>CRF++'s binary model starts with its version, as a little-endian integer.</summary>
    private const int BinaryVersion = 100;

    public static bool IsZip(string path)
    {
        using var stream = Files.OpenRead(path);
        var first = stream.ReadByte();
        var second = stream.ReadByte();
        if (first == BinaryVersion && second == 0)
        {
            throw new InputException(
                path, null, "this is CRF++'s binary model; give the text model that crf_learn -t writes");
        }

        return first == 'P' && second == 'K';
    }

    public static CrfModel Load(string path, Encoding? encoding = null) => Load(path, encoding, out _);

    /// <param name="path">Our zip, or a text model.</param>
    /// <param name="encoding">That of the data, and so of a model from CRF++. Ours are always UTF-8.</param>
    /// <param name="legacyEncoding">The text model's encoding, if that is not UTF-8.</param>
    public static CrfModel Load(string path, Encoding? encoding, out Encoding? legacyEncoding)
    {
        legacyEncoding = null;
        if (IsZip(path))
        {
            return LoadZip(path);
        }

        using var text = TextInput.Open(path);
        text.LegacyEncoding = encoding;
        var model = TextModelReader.Read(text, path);
        legacyEncoding = text.Encoding is UTF8Encoding ? null : text.Encoding;
        return model;
    }

    public static void Save(CrfModel model, Stream zip) =>
        LoneStepZip.Write(new CrfTransformer(new MLContext(), model, new CrfColumns()), zip);

    public static void SaveText(CrfModel model, Stream text)
    {
        using var writer = Terminal.CreateWriter(text);
        model.WriteCrfPlusPlus(writer);
    }

    private static CrfModel LoadZip(string path)
    {
        if (ModelFile.Steps(ModelFile.Load(new MLContext(), path)).ToArray() is not [CrfTransformer only])
        {
            throw new InputException(path, null, "this zip holds a whole pipeline, not a bare CRF");
        }

        return only.Model;
    }
}
