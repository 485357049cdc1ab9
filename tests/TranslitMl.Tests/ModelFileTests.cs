using System.IO.Compression;
using Microsoft.ML;

namespace TranslitMl.Tests;

public sealed class ModelFileTests : IDisposable
{
    private readonly MLContext _ml = new();
    private readonly TemporaryFolder _folder = new();
    private readonly string _zip;

    public ModelFileTests()
    {
        var data = _ml.Data.LoadLabelledText([]);
        ModelFile.Save(
            _ml,
            _ml.Transforms.Text.SplitIntoCharacters("Chars").Fit(data),
            data.Schema,
            _zip = _folder.File("model.zip"));
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_truncated_zip_is_a_clear_error()
    {
        File.WriteAllBytes(_zip, File.ReadAllBytes(_zip)[..^40]);

        Should.Throw<InputException>(() => ModelFile.Load(_ml, _zip)).Message
            .ShouldStartWith($"{_zip}: this is not a model zip, or it is damaged");
    }

    [Fact]
    public void An_altered_step_fails_its_checksum_even_in_plain_load()
    {
        Alter((bytes, name) => bytes[name + "Characters".Length + 4] ^= 1);

        Should.Throw<Exception>(() => _ml.Model.Load(_zip, out _))
            .GetBaseException().Message
            .ShouldBe("the model is damaged (its checksum does not match)");
    }

    [Fact]
    public void A_newer_format_asks_for_an_upgrade()
    {
        // Before the name stand its length, the checksum, the state's length and the version.
        Alter((bytes, name) => bytes[name - 20] = 99);

        Should.Throw<InputException>(() => ModelFile.Load(_ml, _zip)).Message.ShouldContain("format version 99");
    }

    private void Alter(Action<byte[], int> change)
    {
        using var archive = ZipFile.Open(_zip, ZipArchiveMode.Update);
        foreach (var entry in archive.Entries)
        {
            using var stream = entry.Open();
            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            if (bytes.AsSpan().IndexOf("Characters"u8) is >= 0 and var name)
            {
                change(bytes, name);
                stream.Position = 0;
                stream.Write(bytes);
            }
        }
    }
}
