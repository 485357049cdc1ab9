using System.IO.Compression;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Transforms;
using TranslitMl.Custom;
using TranslitMl.Storage;
using TranslitMl.Tests.Composition;

namespace TranslitMl.Tests;

public class CustomStepTests
{
    private readonly MLContext _ml = new();

    [Fact]
    public void A_step_learns_and_its_state_survives_a_zip()
    {
        var model = _ml.Transforms.Text.SplitIntoCharacters("Chars")
            .Append(_ml.Transforms.Custom(new CharacterCounts("Counts", "Chars")))
            .Fit(_ml.Texts("佛告佛", "佛說"));

        _ml.Reloaded(model).Transform(_ml.Texts("說佛法")).GetColumn<int[]>("Counts").Single().ShouldBe([1, 3, 0]);
    }

    [Fact]
    public void State_that_a_zip_would_lose_is_refused() =>
        Should.Throw<InvalidOperationException>(() => _ml.Transforms.Custom(new Forgetful()).Fit(_ml.Texts("佛")))
            .Message.ShouldContain("Forgetful._seen");

    [Fact]
    public void An_output_that_is_never_set_is_an_error()
    {
        var rows = _ml.Texts("佛");

        Should.Throw<Exception>(() => _ml.Transforms.Custom(new Idle()).Fit(rows).Transform(rows).Values())
            .GetBaseException().Message.ShouldBe("The step did not set its column 'Nothing' in row 1.");
    }

    [Theory]
    [InlineData("Elsewhere", "Their.Step")]
    [InlineData("System.Private.CoreLib", "System.Text.StringBuilder")]
    public void A_step_that_the_program_lacks_is_named(string assembly, string type)
    {
        var state = new ModelWriter();
        state.Write(assembly);
        state.Write(type);
        state.Write("{}");

        Should.Throw<InputException>(() => CustomStepJson.Load(new ModelReader(state.Written.ToArray()))).Message
            .ShouldBe(
                $"the model needs the step {type} from the assembly '{assembly}', which this program does not have");
    }

    [Fact]
    public void A_zip_that_needs_a_custom_mappings_assembly_is_not_called_damaged()
    {
        using var folder = new TemporaryFolder();
        var path = Path.Combine(folder.Root, "model.zip");
        ModelFile.Save(
            _ml, _ml.Transforms.Text.SplitIntoCharacters("Chars").Append(Mapping()).Fit(_ml.Texts("佛")), null, path);
        Rename(path, "TranslitMl.Tests", "SomeoneElses.App");

        Should.Throw<InputException>(() => ModelFile.Load(new MLContext(), path)).Cause
            .ShouldBe("the model needs the assembly 'SomeoneElses.App', which this program does not have");
    }

    [Fact]
    public void A_tagger_with_a_users_own_steps_can_be_a_feature()
    {
        var text = _ml.Transforms.Text;
        var training = _ml.Data.LoadMarkedText(Repository.File("datasets/extraction.tsv"));
        var tagger = text.SplitIntoCharacters("Chars")
            .Append(Mapping())
            .Append(_ml.Transforms.Custom(new CharacterCounts("Counts", "Chars")))
            .Append(text.MapSpansToTags())
            .Append(_ml.SequenceTagging().Trainers.Crf("Label", ["Chars", "Counts", "Odd"]))
            .Fit(training);
        var rows = _ml.Texts("諸比丘");

        var model = text.TagWith("Tags", tagger).Append(_ml.Transforms.Conversion.MapKeyToValue("Tags")).Fit(rows);

        _ml.Reloaded(model).Transform(rows).GetColumn<string[]>("Tags").Single().ShouldBe(["O", "B", "E"]);
    }

    /// <summary>ML.NET stores names in UTF-16, so one as long can take another's place.</summary>
    private static void Rename(string zipPath, string from, string to)
    {
        using var zip = ZipFile.Open(zipPath, ZipArchiveMode.Update);
        foreach (var entry in zip.Entries.Where(entry => entry.Name == "Model.key"))
        {
            using var stream = entry.Open();
            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            for (int at; (at = bytes.AsSpan().IndexOf(System.Text.Encoding.Unicode.GetBytes(from))) >= 0;)
            {
                System.Text.Encoding.Unicode.GetBytes(to).CopyTo(bytes, at);
            }

            stream.Position = 0;
            stream.Write(bytes);
        }
    }

    private CustomMappingEstimator<OddMapping.Input, OddMapping.Output> Mapping() =>
        _ml.Transforms.CustomMapping(new OddMapping().GetMapping(), "Odd");

    public sealed record CharacterCounts(string Output, string Input) : CustomStep
    {
        public Dictionary<int, int> Counts { get; init; } = [];

        protected override StepColumns Columns => new StepColumns().Reads<int[]>(Input).Adds<int[]>(Output);

        protected override CustomStep Learn(IEnumerable<StepRow> rows) =>
            this with
            {
                Counts = rows.SelectMany(row => row.Get<int[]>(Input)).CountBy(scalar => scalar).ToDictionary()
            };

        protected override void Compute(StepRow row) =>
            row.Set(Output, Array.ConvertAll(row.Get<int[]>(Input), Counts.GetValueOrDefault));
    }

    public sealed record Forgetful : CustomStep
    {
        private readonly HashSet<string> _seen = [];

        protected override StepColumns Columns => new StepColumns().Reads<string>("Text").Adds<bool>("Seen");

        protected override CustomStep Learn(IEnumerable<StepRow> rows)
        {
            _seen.UnionWith(rows.Select(row => row.Get<string>("Text")));
            return this;
        }

        protected override void Compute(StepRow row) => row.Set("Seen", _seen.Contains(row.Get<string>("Text")));
    }

    public sealed record Idle : CustomStep
    {
        protected override StepColumns Columns => new StepColumns().Adds<float>("Nothing");

        protected override void Compute(StepRow row)
        {
        }
    }

    [CustomMappingFactoryAttribute("Odd")]
    public sealed class OddMapping : CustomMappingFactory<OddMapping.Input, OddMapping.Output>
    {
        public override Action<Input, Output> GetMapping() =>
            (input, output) => output.Odd = Array.ConvertAll(input.Chars ?? [], scalar => scalar % 2);

        public sealed class Input
        {
            public int[] Chars { get; set; }
        }

        public sealed class Output
        {
            public int[] Odd { get; set; }
        }
    }
}
