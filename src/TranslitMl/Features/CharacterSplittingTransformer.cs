using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Features;

/// <summary>
/// Turns text into a vector of Int32: the Unicode scalar of each character. Radicals, compatibility ideographs and
/// Japanese forms give their usual character, and invisible format characters give nothing.
/// </summary>
[StoredAs("Characters")]
public sealed class CharacterSplittingTransformer : ColumnTransformer
{
    private readonly string _output;
    private readonly string _input;

    // False for a zip of format 1, which sees the text as it is.
    private readonly bool _normalizes;

    internal CharacterSplittingTransformer(
        IHostEnvironment environment, string output, string input, bool normalizes = true)
        : base(environment)
    {
        _output = output;
        _input = input;
        _normalizes = normalizes;
    }

    private CharacterSplittingTransformer(IHostEnvironment environment, ModelReader reader)
        : this(
            environment,
            reader.ReadString(),
            reader.ReadString(),
            normalizes: reader.Version >= 2 && reader.ReadBoolean())
    {
    }

    internal override ColumnPlan Plan =>
        new([new(_input, ColumnKinds.Text)], [OutputColumn.Int32Vector(_output).Noting(Annotations.Characters)]);

    internal CharacterSplittingTransformer Normalizing() => new(Environment, _output, _input);

    internal override void Save(ModelWriter writer)
    {
        writer.Write(_output);
        writer.Write(_input);
        writer.Write(_normalizes);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var cell = row.Text(_input);
        return [row.VectorOutput<int>(characters =>
        {
            var text = cell.Read().Span;
            var room = characters.Resize(text.Length);
            characters.Resize(_normalizes ? Normalization.Split(text, room) : Characters.Split(text, room));
        })];
    }
}
