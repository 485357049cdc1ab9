using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Storage;

namespace TranslitMl.Features;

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
