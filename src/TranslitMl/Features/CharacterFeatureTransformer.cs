using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Lexicons;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Features;

/// <summary>
/// The base of steps that read a column of characters and add vectors of Int32, with one small value per character.
/// They treat the traditional, simplified and variant forms of a character alike.
/// </summary>
public abstract class CharacterFeatureTransformer : ColumnTransformer
{
    private protected CharacterFeatureTransformer(
        IHostEnvironment environment, FeatureColumns columns, ICharacterFeature feature)
        : base(environment)
    {
        Columns = columns;
        Feature = feature;
    }

    internal FeatureColumns Columns { get; }

    internal ICharacterFeature Feature { get; }

    internal override ColumnPlan Plan => Columns.Plan(Feature.Suffixes);

    internal override void Save(ModelWriter writer)
    {
        Columns.Save(writer);
        Feature.Save(writer);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var input = new FoldedCharacters(row, Columns.Input);
        var columnCount = Feature.Suffixes.Count;
        var length = 0;
        int[] values = [];
        var computeOnce = row.Once(() =>
        {
            var characters = input.Read();
            length = characters.Length;
            var columns = Buffers.Take(ref values, checked(columnCount * length));
            columns.Clear();
            Feature.Compute(characters, columns);
        });

        Delegate GetterOf(int column) => InputRow.VectorOutput<int>(() =>
        {
            computeOnce();
            return values.AsSpan(column * length, length);
        });

        return [.. Enumerable.Range(0, columnCount).Select(GetterOf)];
    }
}

/// <summary>A row's characters with their variants folded.</summary>
internal sealed class FoldedCharacters(InputRow row, string column)
{
    private readonly VectorCell<int> _cell = row.Vector<int>(column);
    private int[] _folded = [];

    public ReadOnlySpan<int> Read()
    {
        var scalars = _cell.Read();
        var folded = Buffers.Take(ref _folded, scalars.Length);
        CharacterVariants.Fold(scalars, folded);
        return folded;
    }
}
