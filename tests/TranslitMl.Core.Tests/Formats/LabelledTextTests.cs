using CsCheck;
using TranslitMl.Formats;

namespace TranslitMl.Core.Tests.Formats;

public class LabelledTextTests
{
    [Theory]
    [InlineData("work\tfascicle\tline\ttext\nW1\t1\t0001a01\t問[阿難]與[迦葉]。\n", "W1")]
    [InlineData("My labels\r\n\r\nText;WORK\r\n問[阿難]與[迦葉]。;W1\r\n", "W1")]
    [InlineData("W1,1,0001a01,問[阿難]與[迦葉]。\n", "W1")]
    [InlineData("\n問[阿難]與[迦葉]。\n", "mine")]
    [InlineData("text\n問[阿難]與[迦葉]。\n", "mine")]
    public void Marked_text_gives_its_work_and_spans(string file, string work)
    {
        var sentence = LabelledText.ReadMarked(TextInput.FromString(file, "mine.txt")).ShouldHaveSingleItem();
        (sentence.Work, sentence.Text).ShouldBe((work, "問阿難與迦葉。"));
        sentence.Ranges.ShouldBe([1..3, 4..6]);
    }

    [Fact]
    public void A_comma_in_a_sentence_does_not_make_a_table() =>
        LabelledText.ReadMarked(TextInput.FromString("問[阿難],不答。\n")).Single().Text.ShouldBe("問阿難,不答。");

    [Theory]
    [InlineData("善。\n問[阿難。", "text:2: '[' has no ']'")]
    [InlineData("問阿難]。", "text:1: ']' has no '['")]
    [InlineData("問[[阿難]]。", "text:1: '[' stands inside")]
    [InlineData("work\traw\tbody\nW1\t善。\t善。", "text: the table has no 'text' column")]
    [InlineData("work,text\nW1,善,哉。", "text:2: the row has 3 cells")]
    [InlineData("\n", "text: the file holds no labelled text")]
    public void A_fault_is_placed(string file, string message) =>
        Should.Throw<InputException>(() => LabelledText.ReadMarked(TextInput.FromString(file))).Message
            .ShouldStartWith(message);

    [Fact]
    public void Marking_can_be_undone() =>
        Gen.Select(Gen.String[Gen.Char[@"[]\佛"], 1, 3], Gen.Bool).Array[0, 6].Check(parts =>
        {
            var text = string.Concat(parts.Select(part => part.Item1));
            var offset = 0;
            var spans = parts.Select(part => (Range: offset..(offset += part.Item1.Length), Marked: part.Item2))
                .Where(part => part.Marked)
                .Select(part => part.Range)
                .ToArray();

            var parsed = MarkedText.Parse(MarkedText.Format(text, spans));

            parsed.Text.ShouldBe(text);
            parsed.Spans.ShouldBe(spans);
        });

    [Theory]
    [InlineData("長老 問　阿難  。\n")]
    [InlineData("work\ttext\nW1\t長老 問 阿難 。\n")]
    [InlineData("/長老/問/阿難/。/\n")]
    [InlineData("長老/n 問/v 阿難/nr 。/w \n")]
    [InlineData(
        "# newdoc id = W1\n1\t長老\t_\t_\t_\t_\t_\t_\t_\t_\n2-3\t問阿難\t_\t_\t_\t_\t_\t_\t_\t_\n2\t問\t_\t_\t_\t_\t_\t_\t_\t_\n"
            + "3\t阿難\t_\t_\t_\t_\t_\t_\t_\t_\n4\t。\t_\t_\t_\t_\t_\t_\t_\t_")]
    public void Every_segmented_form_gives_the_same_words(string file)
    {
        var sentence = LabelledText.ReadSegmented(TextInput.FromString(file, "W1.txt")).ShouldHaveSingleItem();
        (sentence.Work, sentence.Text).ShouldBe(("W1", "長老問阿難。"));
        sentence.Ranges.ShouldBe([0..2, 2..3, 3..5, 5..6]);
    }

    // The counts are those of grep and wc.
    [SharedTheory]
    [InlineData("extraction/samyukta-train.tsv", 7076)]
    [InlineData("extraction/canon-train.tsv", 7483)]
    [InlineData("segmentation/train.tsv", 146_625)]
    [InlineData("segmentation/dev.tsv", 17_258)]
    public void The_public_sets_are_read_whole(string file, int count)
    {
        var path = Repository.Shared($"data/{file}");
        var sentences = file.StartsWith("extraction", StringComparison.Ordinal)
            ? LabelledText.ReadMarked(path)
            : LabelledText.ReadSegmented(path);
        sentences.Sum(sentence => sentence.Ranges.Count).ShouldBe(count);
    }

    [SharedTheory]
    [InlineData("evahan2022_testb.txt")]
    [InlineData("kyoto_sutras.conllu")]
    public void No_tag_is_left_in_the_words(string file) =>
        LabelledText.ReadSegmented(Repository.Shared($"data/segmentation/{file}"))
            .ShouldAllBe(sentence => !sentence.Text.Any(char.IsAsciiLetter));
}
