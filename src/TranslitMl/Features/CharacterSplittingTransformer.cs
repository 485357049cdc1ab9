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
    internal CharacterSplittingTransformer(
        IHostEnvironment environment, string output, string input, bool normalizes = true)
        : base(environment)
    {
        Columns = new FeatureColumns(output, input);
        Normalizes = normalizes;
    }

    private CharacterSplittingTransformer(IHostEnvironment environment, ModelReader reader)
        : base(environment)
    {
        Columns = FeatureColumns.Load(reader);
        Normalizes = reader.Version >= 2 && reader.ReadBoolean();
    }

    internal FeatureColumns Columns { get; }

    /// <summary>False for a zip of format 1, which sees the text as it is.</summary>
    internal bool Normalizes { get; }

    internal override ColumnPlan Plan => new(
        [new(Columns.Input, ColumnKinds.Text)],
        [OutputColumn.Int32Vector(Columns.Output).Noting(Annotations.Characters)]);

    internal CharacterSplittingTransformer Normalizing() => new(Environment, Columns.Output, Columns.Input);

    internal override void Save(ModelWriter writer)
    {
        Columns.Save(writer);
        writer.Write(Normalizes);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var cell = row.Text(Columns.Input);
        return [row.VectorOutput<int>(characters =>
        {
            var text = cell.Read().Span;
            var room = characters.Resize(text.Length);
            var count = Normalizes ? Normalization.Split(text, room) : Characters.Split(text, room);
            characters.Resize(count);
        })];
    }
}
