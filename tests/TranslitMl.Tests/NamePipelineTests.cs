using System.Text;
using Microsoft.Data.Analysis;
using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Evaluation;
using TranslitMl.Models;
using TranslitMl.Names;

namespace TranslitMl.Tests;

/// <summary>The name steps among ML.NET's own.</summary>
public class NamePipelineTests
{
    private static readonly NameEntry[] Pairs =
    [
        new("Martin", ["马丁"]), new("Marta", ["马塔"]), new("Tina", ["蒂娜"]), new("Anna", ["安娜"]), new("Anta", ["安塔"]),
    ];

    private readonly MLContext _ml = new();

    public static TheoryData<string> Estimators =>
        ["run1", "run4", "best", "n-grams", "stm", "stm-prior", "eda", "symbols", "align"];

    [Theory]
    [MemberData(nameof(Estimators))]
    public void The_declared_columns_are_the_fitted_ones_also_after_saving(string recipe)
    {
        // A column of the caller's that is named Label must come through as it was.
        var data = Apply(_ml.Transforms.CopyColumns("Label", NameColumns.Name), Load(recipe));
        var estimator = Create(recipe);

        var declared = estimator.GetOutputSchema(ShapeOf(data.Schema))
            .Select(column => $"{column.Name} {column.Kind} {column.ItemType} {column.IsKey}");
        var model = estimator.Fit(data);

        foreach (var fitted in new[] { model, Reload(model) })
        {
            ShapeOf(fitted.GetOutputSchema(data.Schema))
                .Select(column => $"{column.Name} {column.Kind} {column.ItemType} {column.IsKey}")
                .ShouldBe(declared, ignoreOrder: true);
        }
    }

    [Theory]
    [MemberData(nameof(Estimators))]
    public void Order_extra_columns_and_keys_change_nothing(string recipe)
    {
        var data = Load(recipe);
        var changed = Apply(
            _ml.Transforms.CopyColumns("Extra", NameColumns.References)
                .Append(_ml.Transforms.Conversion.MapValueToKey(NameColumns.References))
                .Append(_ml.Transforms.Conversion.MapValueToKey(NameColumns.Name))
                .Append(_ml.Transforms.SelectColumns("Extra", NameColumns.References, NameColumns.Name)),
            data);

        Describe(Apply(Create(recipe), changed), changed).ShouldBe(Describe(Apply(Create(recipe), data), data));
    }

    [Fact]
    public void No_list_is_read_before_Fit()
    {
        var reads = 0;
        IEnumerable<string> List()
        {
            reads++;
            yield return "Martin";
        }

        var trainers = _ml.Names().Trainers;
        IEstimator<ITransformer>[] estimators =
        [
            trainers.Transliterator(NameDirection.ToEnglish, List()),
            trainers.StatisticalModel(List()),
            trainers.NoisyChannel(List()),
            trainers.EditDistance(List()),
            trainers.Crf(
                NameCrfConfiguration.ChineseToEnglish with { UseAccessorVariety = true, UnlabelledNames = List() }),
        ];
        var data = Load("stm");
        Array.ForEach(estimators, estimator => estimator.GetOutputSchema(ShapeOf(data.Schema)));

        reads.ShouldBe(0);
        Array.ForEach(estimators, estimator => estimator.Fit(data));
        reads.ShouldBe(estimators.Length);
    }

    [Fact]
    public void Accessor_variety_is_also_counted_in_unlabelled_names()
    {
        // In training, m only begins a name and comes before a. These names give it other neighbours on both sides.
        int[] Variety(params string[] unlabelled)
        {
            var configuration = NameCrfConfiguration.PaperRun(2) with { UnlabelledNames = unlabelled };
            return Apply(_ml.Names().Trainers.Crf(configuration), Load("run2")).GetColumn<int[]>("Av1").First();
        }

        Variety("Omo", "Ümu", "Imi", "Eme")[0].ShouldBeGreaterThan(Variety()[0]);
    }

    [Fact]
    public void The_statistical_model_keeps_initials_and_finals_whole()
    {
        var data = _ml.Data.LoadNames(Repository.File("datasets/names.tsv"), NameDirection.ToEnglish);
        var model = _ml.Names().Trainers.StatisticalModel().Fit(data);
        var writer = new Storage.ModelWriter();
        model.Model.Save(writer);
        var reader = new Storage.ModelReader(writer.Written.ToArray().AsMemory(2 * sizeof(int)));

        var units = reader.ReadList(
            () => (English: reader.ReadString(), Chinese: reader.ReadString(), reader.ReadInt32()));

        // Every Wade-Giles initial, if there is one, and then a whole final, if there is one.
        const string Unit = "^(ch|hs|sh|ss|ts|tz|[fhjklmnpstwy])?([aeiou]+(n|ng|h|rh)?)?$";
        units.Select(unit => unit.Chinese)
            .ShouldAllBe(unit => System.Text.RegularExpressions.Regex.IsMatch(unit, Unit));
        units.Select(unit => unit.Chinese).ShouldContain("ssu");
        units.Select(unit => unit.Chinese).ShouldContain("an");
    }

    [Fact]
    public void The_prior_adds_the_same_to_a_word_whatever_the_name()
    {
        double Added(string name, string word)
        {
            float Score(string recipe) => new NameConverter(Create(recipe).Fit(Load(recipe))).Convert(name).Candidates
                .Single(answer => answer.Text == word).Score;
            return Score("stm-prior") - Score("stm");
        }

        Added("马丁", "Anna").ShouldBe(Added("安娜", "Anna"), 1e-4);
        Added("马丁", "Anna").ShouldBeInRange(Added("马丁", "Xyzq") + 1, 0);
    }

    [Fact]
    public void The_frame_has_a_row_for_each_candidate_and_saves_as_CSV()
    {
        var data = _ml.Data.LoadFromEnumerable<NameEntry>([new("Jordan", ["乔丹"]), new("?", []), new("Ode, Al", [])]);
        var frame = Pretrained.ToChinese(top: 2).Model.Transform(data).ToNameDataFrame(withAlignments: true);
        using var csv = new MemoryStream();

        DataFrame.SaveCsv(frame, csv, encoding: new UTF8Encoding(false));

        var lines = Encoding.UTF8.GetString(csv.ToArray()).ReplaceLineEndings("\n").TrimEnd().Split('\n');
        lines.Length.ShouldBe(6);
        lines[0].ShouldBe("Row,Name,Rank,Candidate,Score,Problem,IsReference,Basis,Confidence,Alignment");
        lines[1].ShouldMatch("^0,Jordan,1,约旦,-[0-9.]+,,False,glossary,0[0-9.]+,jordan:约旦$");
        lines[2].ShouldMatch("^0,Jordan,2,乔丹,-[0-9.]+,,True,glossary,");
        lines[3].ShouldBe("1,?,,,,it has no letters or characters,False,,,");
        lines[4].ShouldStartWith("2,\"Ode, Al\",1,");
    }

    [Fact]
    public void A_frame_needs_only_names_and_answers() =>
        Apply(Create("eda"), _ml.Data.LoadFromEnumerable([new { Name = "安娜" }])).ToNameDataFrame().Columns
            .Select(column => column.Name).ShouldBe(["Row", "Name", "Rank", "Candidate", "Score", "Problem"]);

    [Fact]
    public void Metrics_print_their_scores_by_name()
    {
        new NewsMetrics(0.5, 0.75, 0.6, 0.5).ToString()
            .ShouldBe("ACC 0.5000, MeanF 0.7500, MRR 0.6000, MAP_ref 0.5000");
        new PairwiseMetrics(1, 0.5, 2 / 3.0).ToString().ShouldBe("Precision 1.0000, Recall 0.5000, F 0.6667");
        _ml.Names().EvaluateRanks(Apply(Create("eda"), Load("eda"))).ToString().ShouldMatch(@"^AR \d\.\d{4}, ARR ");
    }

    private static IDataView Apply(IEstimator<ITransformer> estimator, IDataView data) =>
        estimator.Fit(data).Transform(data);

    private static SchemaShape ShapeOf(DataViewSchema schema) => (SchemaShape)typeof(SchemaShape)
        .GetMethod("Create", System.Reflection.BindingFlags.Static | System.Reflection.BindingFlags.NonPublic)
        .Invoke(null, [schema]);

    private static string[] Describe(IDataView scored, IDataView input) =>
    [
        .. scored.Preview().ColumnView
            .Where(column => input.Schema.GetColumnOrNull(column.Column.Name) is null)
            .SelectMany(column => column.Values.Select(value => $"{column.Column.Name}: {Show(value)}")),
    ];

    private static string Show(object value) =>
        value.GetType().GetMethod("DenseValues")?.Invoke(value, null) is System.Collections.IEnumerable items
            ? string.Join(' ', items.Cast<object>())
            : value.ToString();

    private IEstimator<ITransformer> Create(string recipe)
    {
        var trainers = _ml.Names().Trainers;
        string[] list = [.. Pairs.Select(pair => pair.Name), "Xyzq"];
        return recipe switch
        {
            "best" => trainers.Transliterator(NameDirection.ToChinese),
            "n-grams" => trainers.JointNGrams(),
            "stm" => trainers.StatisticalModel(list),
            "stm-prior" => trainers.NoisyChannel(list),
            "eda" => trainers.EditDistance(list),
            "symbols" => _ml.Names().SplitIntoSymbols("Symbols"),
            "align" => _ml.Names().Align("Tags"),
            _ => trainers.Crf(NameCrfConfiguration.PaperRun(recipe[^1] - '0')),
        };
    }

    private IDataView Load(string recipe) => _ml.Data.LoadFromEnumerable(
        recipe is "stm" or "stm-prior" or "eda"
            ? Pairs.Select(pair => new NameEntry(pair.References[0], [pair.Name]))
            : Pairs);

    private ITransformer Reload(ITransformer model)
    {
        using var zip = new MemoryStream();
        _ml.Model.Save(model, null, zip);
        return new MLContext().Model.Load(zip, out _);
    }
}
