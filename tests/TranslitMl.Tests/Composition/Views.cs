using System.Collections;
using System.Globalization;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace TranslitMl.Tests.Composition;

/// <summary>Data views and schemas as text, to compare them.</summary>
internal static class Views
{
    public static IDataView Texts(this MLContext ml, params string[] texts) =>
        ml.Data.LoadFromEnumerable(texts.Select(text => new TextRow { Text = text }));

    public static ITransformer Reloaded(this MLContext ml, ITransformer model)
    {
        using var zip = new MemoryStream();
        ml.Model.Save(model, null, zip);
        return new MLContext().Model.Load(zip, out _);
    }

    /// <summary>Each visible column's values, by its name.</summary>
    public static SortedDictionary<string, string> Values(this IDataView data) => new(
        data.Preview(maxRows: 1000).ColumnView.Where(column => !column.Column.IsHidden)
            .ToDictionary(column => column.Column.Name, column => string.Join(" | ", column.Values.Select(Show))),
        StringComparer.Ordinal);

    /// <summary>Each column with its kind, its type and its annotations, in the order of their names.</summary>
    public static string[] Describe(this SchemaShape shape) =>
        [.. shape.Select(Describe).Order(StringComparer.Ordinal)];

    public static string[] Describe(this DataViewSchema schema) =>
        [.. schema.Where(column => !column.IsHidden).Select(column =>
        {
            var annotations = column.Annotations.Schema.Select(annotation =>
                $"{annotation.Name}:{ItemOf(annotation.Type).RawType.Name}");
            var kind = column.Type is VectorDataViewType vector
                ? vector.IsKnownSize ? "Vector" : "VariableVector"
                : "Scalar";
            return Line(
                column.Name, kind, ItemOf(column.Type).RawType, ItemOf(column.Type) is KeyDataViewType, annotations);
        }).Order(StringComparer.Ordinal)];

    private static string Describe(SchemaShape.Column column) => Line(
        column.Name,
        column.Kind.ToString(),
        column.ItemType.RawType,
        column.IsKey,
        column.Annotations.Select(annotation => $"{annotation.Name}:{annotation.ItemType.RawType.Name}"));

    private static string Line(string name, string kind, Type item, bool isKey, IEnumerable<string> annotations) =>
        $"{name} {kind} {item.Name} key={isKey} {string.Join(',', annotations.Order(StringComparer.Ordinal))}";

    private static DataViewType ItemOf(DataViewType type) => type is VectorDataViewType vector ? vector.ItemType : type;

    private static string Show(object value) =>
        value.GetType().GetMethod("DenseValues")?.Invoke(value, null) is IEnumerable items
            ? string.Join(' ', items.Cast<object>().Select(Show))
            : string.Format(CultureInfo.InvariantCulture, value is float ? "{0:F4}" : "{0}", value);

    private sealed class TextRow
    {
        public string Text { get; set; }
    }
}
