using Microsoft.ML;
using Microsoft.ML.Data.DataLoadSave;

namespace TranslitMl.Interop;

/// <summary>Converts between the schemas that transformers speak of and the shapes that estimators do.</summary>
internal static class Shapes
{
    public static SchemaShape Of(DataViewSchema schema) => SchemaShape.Create(schema);

    /// <summary>A schema of this shape, with made-up sizes and annotations.</summary>
    public static DataViewSchema ToSchema(SchemaShape shape) => FakeSchemaFactory.Create(shape);
}
