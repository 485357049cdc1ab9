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
    private readonly FeatureColumns _columns;
    private readonly ICharacterFeature _feature;

    private protected CharacterFeatureTransformer(
        IHostEnvironment environment, FeatureColumns columns, ICharacterFeature feature)
        : base(environment) => (_columns, _feature) = (columns, feature);

    internal override ColumnPlan Plan => _columns.Plan(_feature.Suffixes);

    internal override void Save(ModelWriter writer)
    {
        _columns.Save(writer);
        _feature.Save(writer);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var input = new FoldedCharacters(row, _columns.Input);
        var (width, length) = (_feature.Suffixes.Count, 0);
        int[] values = [];
        var compute = row.Once(() =>
        {
            var characters = input.Read();
            length = characters.Length;
            var columns = Buffers.Take(ref values, checked(width * length));
            columns.Clear();
            _feature.Compute(characters, columns);
        });
        return [.. Enumerable.Range(0, width).Select(column => InputRow.VectorOutput<int>(() =>
        {
            compute();
            return values.AsSpan(column * length, length);
        }))];
    }
}

/// <summary>
/// A feature's output name, to which each of its columns adds a suffix, and its column of characters.
/// </summary>
internal sealed record FeatureColumns(string Output, string Input)
{
    public static FeatureColumns Load(ModelReader reader) => new(reader.ReadString(), reader.ReadString());

    public void Save(ModelWriter writer)
    {
        writer.Write(Output);
        writer.Write(Input);
    }

    /// <summary>
    /// An estimator of one column that reads no rows, and makes its transformer only when it is fitted.
    /// </summary>
    public FixedEstimator<T> Defer<T>(IHostEnvironment environment, Func<IHostEnvironment, FeatureColumns, T> create)
        where T : ColumnTransformer => new(environment, Plan([""]), () => create(environment, this));

    public ColumnPlan Plan(IEnumerable<string> suffixes, params InputColumn[] trainingInputs) =>
        new(
            [new(Input, ColumnKinds.Int32Vector), .. trainingInputs],
            [.. suffixes.Select(suffix => OutputColumn.Int32Vector(Output + suffix))]);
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
