using Microsoft.ML;
using TranslitMl.Cli.Frame;
using TranslitMl.Crf;
using TranslitMl.Crf.CrfPlusPlus;
using TranslitMl.Formats;
using TranslitMl.Trainers;

namespace TranslitMl.Cli.Crf;

/// <summary>A bare CRF on disk: our zip, or CRF++'s text model.</summary>
internal static class CrfFiles
{
    public static bool IsZip(string path)
    {
        using var stream = Files.OpenRead(path);
        return (stream.ReadByte(), stream.ReadByte()) switch
        {
            ('P', 'K') => true,
            (100, 0) => throw new InputException(path, null, "this is CRF++'s binary model; give the text model that crf_learn -t writes"),
            _ => false,
        };
    }

    public static CrfModel Load(string path)
    {
        if (IsZip(path))
        {
            return LoadZip(path);
        }

        using var text = TextInput.Open(path);
        return TextModelReader.Read(text, path);
    }

    public static void Save(CrfModel model, Stream zip)
    {
        var ml = new MLContext();
        ModelFile.Save(ml, new CrfTransformer(ml, model, new CrfColumns()), inputSchema: null, zip);
    }

    public static void SaveText(CrfModel model, Stream text)
    {
        using var writer = Terminal.CreateWriter(text);
        model.WriteCrfPlusPlus(writer);
    }

    private static CrfModel LoadZip(string path) => ModelFile.Steps(ModelFile.Load(new MLContext(), path)).ToArray() is [CrfTransformer only]
        ? only.Model
        : throw new InputException(path, null, "this zip holds a whole pipeline, not a bare CRF");
}
