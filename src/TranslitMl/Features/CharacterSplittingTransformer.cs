using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Features;

/// <summary>Turns text into a vector of Int32: the Unicode scalar of each character.</summary>
[StoredAs("Characters")]
public sealed class CharacterSplittingTransformer : ColumnTransformer
{
    private readonly string _output;
    private readonly string _input;

    internal CharacterSplittingTransformer(IHostEnvironment environment, string output, string input)
        : base(environment) => (_output, _input) = (output, input);

    private CharacterSplittingTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, reader.ReadString(), reader.ReadString())
    {
    }

    internal override ColumnPlan Plan => new([new(_input, ColumnKinds.Text)], [OutputColumn.Int32Vector(_output)]);

    internal override void Save(ModelWriter writer)
    {
        writer.Write(_output);
        writer.Write(_input);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var cell = row.Text(_input);
        return [row.VectorOutput<int>(characters =>
        {
            var text = cell.Read().Span;
            characters.Resize(Characters.Split(text, characters.Resize(text.Length)));
        })];
    }
}
