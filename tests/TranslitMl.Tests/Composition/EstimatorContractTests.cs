using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Data;
using TranslitMl.Interop;
using static TranslitMl.Tests.Composition.PublicEstimators;

namespace TranslitMl.Tests.Composition;

/// <summary>What every estimator owes to the pipelines that it may find itself in.</summary>
public class EstimatorContractTests
{
    public static TheoryData<string> Estimators => [.. Methods.Keys];

    [Fact]
    public void Reflection_finds_the_estimators() =>
        Methods.Values.Select(method => method.Name).ShouldContain("AppendCrossFitted");

    [Theory]
    [MemberData(nameof(Estimators))]
    public void An_estimator_keeps_the_contract(string name)
    {
        var method = Methods[name];
        var data = RowTable.From(DataFor(method));
        var estimator = Create(method);

        var model = estimator.Fit(data);

        var scored = model.Transform(data);
        var values = scored.Values();
        estimator.GetOutputSchema(Shapes.Of(data.Schema))
            .Describe()
            .ShouldBe(scored.Schema.Describe(), "the declared schema");
        model.GetOutputSchema(data.Schema).Describe().ShouldBe(scored.Schema.Describe(), "the transformer's schema");

        var reloaded = Ml.Reloaded(model).Transform(data);
        reloaded.Schema.Describe().ShouldBe(scored.Schema.Describe(), "the schema after loading");
        reloaded.Values().ShouldBe(values, "the values after loading");

        // The input's own columns are the same only if they are left alone.
        var added = values.Keys.Where(column => CountOf(scored, column) > CountOf(data, column)).ToList();
        added.ShouldNotBeEmpty();
        foreach (var (variant, rows) in new (string, IDataView)[]
        {
            ("reordered, with extra columns", Reorder(data)),
            ("keyed", Key(data))
        })
        {
            var refitted = Create(method);
            var result = refitted.Fit(rows).Transform(rows);
            refitted.GetOutputSchema(Shapes.Of(rows.Schema))
                .Describe()
                .ShouldBe(result.Schema.Describe(), $"the declared schema, {variant}");
            Select(result, added).ShouldBe(Select(scored, added), $"fitted on {variant} rows");
            Select(model.Transform(rows), added).ShouldBe(Select(scored, added), $"applied to {variant} rows");
        }
    }

    private static int CountOf(IDataView data, string name) => data.Schema.Count(column => column.Name == name);

    /// <summary>Keys are compared by their values, since labels that came as keys keep their own numbers.</summary>
    private static SortedDictionary<string, string> Select(IDataView data, List<string> columns)
    {
        data = Ml.Transforms.SelectColumns([.. columns]).Fit(data).Transform(data);
        foreach (var column in columns.Where(column => Keys.AreIn(data.Schema[column])))
        {
            data = Ml.Transforms.Conversion.MapKeyToValue(column).Fit(data).Transform(data);
        }

        return data.Values();
    }

    private static IDataView Reorder(RowTable data)
    {
        var names = data.Schema.Where(column => !column.IsHidden).Select(column => column.Name).Reverse().ToArray();
        return Ml.Transforms.CopyColumns("Extra", names[0])
            .Append(Ml.Transforms.SelectColumns(["Extra", .. names]))
            .Fit(data)
            .Transform(data);
    }

    /// <summary>
    /// Every column of text or integers becomes keys of 16 bits, but for those with empty values, which keys lose.
    /// </summary>
    private static RowTable Key(RowTable plain)
    {
        IDataView data = plain;
        var values = data.Values();
        foreach (var column in data.Schema.Where(column => !column.IsHidden).ToList())
        {
            var kinds = ColumnType.Of(column).Kinds;
            var isText = kinds is ColumnKinds.Text or ColumnKinds.TextVector;
            var hasEmpty = isText && (kinds == ColumnKinds.Text
                ? data.GetColumn<string>(column.Name).Contains("")
                : data.GetColumn<string[]>(column.Name).Any(row => row?.Contains("") == true));
            if ((isText && !hasEmpty) || kinds == ColumnKinds.Int32Vector)
            {
                data = Ml.Transforms.Conversion.MapValueToKey(column.Name)
                    .Append(Ml.Transforms.Conversion.ConvertType(column.Name, outputKind: DataKind.UInt16))
                    .Fit(data).Transform(data);
            }
        }

        data.Values().ShouldNotBe(values);
        return RowTable.From(data);
    }
}
