using System.Reflection;
using Microsoft.ML;
using static TranslitMl.Reordering.Tests.Trees;

namespace TranslitMl.Reordering.Tests;

/// <summary>The contract with ML.NET. <c>Released/</c> holds zips with their results, never rewritten.</summary>
public class StepTests
{
    public static TheoryData<string> Steps => ["conversion", "dpc"];

    [Theory]
    [MemberData(nameof(Steps))]
    public void The_declared_schema_is_the_one_fitted_and_loaded(string name)
    {
        var (step, data) = Create(name);
        var model = step.Fit(data);

        var declared = Describe(step.GetOutputSchema(ShapeOf(data.Schema)));

        Describe(ShapeOf(model.Transform(data).Schema)).ShouldBe(declared);
        Describe(ShapeOf(model.GetOutputSchema(data.Schema))).ShouldBe(declared);
        Describe(ShapeOf(SaveAndLoad(model, data).GetOutputSchema(data.Schema))).ShouldBe(declared);
    }

    [Theory]
    [MemberData(nameof(Steps))]
    public void Loading_column_order_and_extra_columns_change_nothing(string name)
    {
        var (step, data) = Create(name);
        var model = step.Fit(data);
        var expected = Results(model.Transform(data));
        var shuffled = Ml.Data.LoadFromEnumerable(data.Rows<Sentence>().Select(row =>
            new Shuffled(1.5f, row.Relations, row.Heads, row.Tags, "extra", row.UniversalTags, row.Words, row.Id)));

        Results(SaveAndLoad(model, data).Transform(data)).ShouldBe(expected);
        Results(SaveAndLoad(model, data).Transform(shuffled)).ShouldBe(expected);
        Results(step.Fit(shuffled).Transform(data)).ShouldBe(expected);
    }

    [Theory]
    [MemberData(nameof(Steps))]
    public void A_missing_column_is_named_before_any_work(string name)
    {
        var (step, data) = Create(name);
        var headless = data.Through(Ml.Transforms.DropColumns(TreeColumns.Heads));

        Should.Throw<ArgumentException>(() => step.Fit(headless)).Message.ShouldContain("'Heads'");
        Should.Throw<ArgumentException>(() => Ml.AnalyzeParseErrors(data, headless)).Message.ShouldContain("'Heads'");
    }

    [Theory]
    [MemberData(nameof(Steps))]
    public void A_released_zip_gives_what_it_gave(string name)
    {
        var kept = Repository.File($"tests/TranslitMl.Reordering.Tests/Released/{name}");
        var model = new MLContext().Model.Load($"{kept}.zip", out _);

        Results(model.Transform(Create(name).Data)).ShouldBe(File.ReadAllLines($"{kept}.txt"));
    }

    // The lists are not the defaults, so that a zip which lost them would show it.
    private static (IEstimator<ITransformer> Step, IDataView Data) Create(string name) => name == "dpc"
        ? (Ml.Transforms.ReorderForJapanese(new DpcOptions { BlockHeads = ["VV", "VE"] }), Sample("examples.conllu"))
        : (Ml.Transforms.ConvertToChineseTreebank(), Sample("gold.conllu"));

    private static ITransformer SaveAndLoad(ITransformer model, IDataView data)
    {
        using var zip = new MemoryStream();
        Ml.Model.Save(model, data.Schema, zip);
        return new MLContext().Model.Load(zip, out _);
    }

    private static string[] Results(IDataView data) =>
    [
        .. from row in Ml.Data.CreateEnumerable<ReorderedSentence>(data, false, ignoreMissingColumns: true)
           let columns = new Array[] { row.Tags, row.Heads, row.Order, row.ReorderedWords, row.Rules }
           select string.Join('|', columns.Select(column => string.Join(',', column.Cast<object>()))),
    ];

    // ML.NET keeps this conversion internal.
    private static SchemaShape ShapeOf(DataViewSchema schema) => (SchemaShape)typeof(SchemaShape)
        .GetMethod("Create", BindingFlags.NonPublic | BindingFlags.Static)
        .Invoke(null, [schema]);

    private static string[] Describe(SchemaShape shape) =>
        [.. shape.Select(column => $"{column.Name} {column.Kind} {column.ItemType} {column.IsKey}").Order()];

    private sealed record Shuffled(
        float Weight,
        string[] Relations,
        int[] Heads,
        string[] Tags,
        string Note,
        string[] UniversalTags,
        string[] Words,
        string Id);
}
