using Microsoft.ML;
using Microsoft.ML.Data;

namespace TranslitMl.Tests;

public class InteropTests
{
    private readonly MLContext _ml = new();

    private IDataView Texts(params string[] texts) =>
        _ml.Data.LoadFromEnumerable(texts.Select(text => new Row { Text = text }));

    [Fact]
    public void A_step_survives_plain_save_and_load()
    {
        var data = Texts("唵𤙖吽");
        using var zip = new MemoryStream();
        _ml.Model.Save(_ml.Transforms.Text.SplitIntoCharacters("Chars").Fit(data), data.Schema, zip);

        var loaded = new MLContext().Model.Load(zip, out _);

        loaded.Transform(data).GetColumn<int[]>("Chars").Single().ShouldBe(['唵', 0x24656, '吽']);
    }

    [Fact]
    public void A_missing_column_is_named()
    {
        var pipeline = _ml.Transforms.Text.SplitIntoCharacters("Chars")
            .Append(_ml.Transforms.Text.SplitIntoCharacters("More", "Sentence"));

        Should.Throw<ArgumentException>(() => pipeline.Fit(Texts("佛"))).Message
            .ShouldBe("Column 'Sentence' must be Text, but the data has no such column.");
    }

    [Fact]
    public void A_mistyped_column_is_named()
    {
        var pipeline = _ml.Transforms.Text.SplitIntoCharacters("Chars")
            .Append(_ml.Transforms.Text.SplitIntoCharacters("More", "Chars"));

        Should.Throw<ArgumentException>(() => pipeline.Fit(Texts("佛"))).Message
            .ShouldBe("Column 'Chars' must be Text, but it is a vector of Int32.");
    }

    [Fact]
    public void A_whole_frame_has_every_row_and_vector()
    {
        var data = Texts([.. Enumerable.Range(0, 250).Select(length => new string('佛', length))]);

        var frame = _ml.Transforms.Text.SplitIntoCharacters("Chars").Fit(data).Transform(data).ToWholeDataFrame();

        frame["Chars"].Cast<VBuffer<int>>().Select(vector => vector.Length).ShouldBe(Enumerable.Range(0, 250));
    }

    private sealed class Row
    {
        public string Text { get; set; }
    }
}
