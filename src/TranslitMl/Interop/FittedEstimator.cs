using Microsoft.ML;

namespace TranslitMl.Interop;

/// <summary>Puts a fitted transformer, ours or anyone's, into a new pipeline as it is.</summary>
internal sealed class FittedEstimator(ITransformer transformer) : IEstimator<ITransformer>, IFoldAware
{
    public int MostFitsAtOnce => int.MaxValue;

    public ITransformer Fit(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        transformer.GetOutputSchema(input.Schema);
        return transformer;
    }

    public SchemaShape GetOutputSchema(SchemaShape inputSchema) =>
        Shapes.Of(transformer.GetOutputSchema(Shapes.ToSchema(inputSchema)));
}
