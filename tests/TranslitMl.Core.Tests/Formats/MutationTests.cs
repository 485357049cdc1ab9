using System.Xml.Linq;
using TranslitMl.Formats;
using TranslitMl.Formats.Editions;

namespace TranslitMl.Core.Tests.Formats;

public class MutationTests
{
    private const int Count = 200;

    public static TheoryData<string> Formats => [.. Editions.All.Keys];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Editions_give_sound_passages(string format) =>
        Mutations.OfText(Editions.All[format], Count).ShouldBeReadOrRefused(mutant =>
        {
            foreach (var passage in Passages.Read(
                Open(mutant), new ReadingOptions { JoinLines = mutant.Length % 2 == 0 }))
            {
                passage.Text.IndexOfAny(['\n', '\r']).ShouldBe(-1);
                passage.Text.ShouldBe(Encodings.Utf8.GetString(Encodings.Utf8.GetBytes(passage.Text)));
                passage.GetLocation(passage.Text.Length - 1).ShouldNotBeEmpty();
            }
        });

    [Fact]
    public void Marked_TEI_stays_well_formed() =>
        Mutations.OfText(Editions.Tei, 4 * Count).ShouldBeReadOrRefused(mutant =>
        {
            var marker = new TeiMarker(Open(mutant), null);
            foreach (var passage in marker.Passages)
            {
                marker.Mark(passage, 0..passage.Text.Length, 1);
            }

            using var output = new MemoryStream();
            marker.WriteTo(output);
            XDocument.Parse(Encodings.Utf8.GetString(output.ToArray()).TrimStart('\uFEFF').TrimStart());
        });

    [Theory]
    [InlineData("work\ttext\nW1\t問[阿難]與\\[[迦葉]。\nW2\t善哉。\n")]
    [InlineData("Title\nwork,text\nW1,\"問 [阿難], \"\"善\"\"\"\nW2,善 哉\n")]
    [InlineData("長老/n 問/v 阿難/nr\n長老/問/\n")]
    [InlineData("# newdoc id = W1\n1\t長老\t_\t_\t_\t_\t_\t_\t_\t_\n2\t問\t_\t_\t_\t_\t_\t_\t_\t_\n\n")]
    [InlineData("id\tuni_char\tcomposition\nCB00001\t㗚\t[口*栗]\nCB00002\t\t\n")]
    public void Tables_and_lists(string text)
    {
        Func<TextInput, object>[] readers =
            [LabelledText.ReadMarked, LabelledText.ReadSegmented, WordList.Read, RareCharacters.Load];
        Array.ForEach(readers, read =>
            Mutations.OfText(text, Count / 2).ShouldBeReadOrRefused(mutant => read(Open(mutant))));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16le")]
    [InlineData("big5")]
    [InlineData("gb18030")]
    public void Encodings_and_gzip(string encoding)
    {
        var bytes = Encodings.Find(encoding).GetBytes(Editions.Text);
        Mutations.OfBytes(bytes, Count / 2)
            .Concat(Mutations.OfBytes(Gzip.Pack(bytes), Count / 2))
            .ShouldBeReadOrRefused(mutant => Open(mutant).ReadToEnd());
    }

    private static TextInput Open(byte[] bytes) => new(new MemoryStream(bytes), "mutant");
}
