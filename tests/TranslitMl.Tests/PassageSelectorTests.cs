using CsCheck;
using TranslitMl.Formats;
using TranslitMl.Labelling;
using TranslitMl.Models;

namespace TranslitMl.Tests;

public class PassageSelectorTests
{
    private const string Plain = "佛告諸比丘：當勤精進，莫為放逸。";
    private const string Doubtful = "有仙人名羅婆，住安陀林中，與多留、阿貨、離越那、修頭、末利俱。";
    private const string OtherDoubtful = "昔有國王字曰難國，其臣名曰分和、遮加、頭摩、惟先、賓頭。";

    [Fact]
    public void Doubtful_passages_are_chosen_and_one_of_each_near_duplicate()
    {
        var chosen = Select([Plain, Doubtful, "又" + Doubtful.Replace("，", "。"), OtherDoubtful]);

        chosen.Count.ShouldBe(2);
        chosen.ShouldContain(passage => passage.Text == OtherDoubtful);
        chosen.ShouldContain(passage => passage.Text.Contains("仙人"));
        chosen.ShouldAllBe(
            passage => passage.DoubtfulTerms.Count > 0 && passage.DoubtfulTerms.All(passage.Text.Contains));
    }

    [Fact]
    public void What_is_labelled_already_is_not_chosen_again() =>
        Select([Doubtful, OtherDoubtful], new LabelledText("", Doubtful, []))
            .Select(passage => passage.Text)
            .ShouldBe([OtherDoubtful]);

    [Fact]
    public void Excerpts_cover_a_text_and_cut_no_character() =>
        Gen.Frequency((60, Gen.Const("佛")), (30, Gen.Const("𤙖")), (1, Gen.OneOfConst("。」", "，")))
            .Array[0, 900].Check(parts =>
        {
            var text = string.Concat(parts);

            var pieces = Excerpts.Of(text).Select(range => text[range]).ToList();

            string.Concat(pieces).ShouldBe(text);
            pieces.ShouldAllBe(piece => piece.Length > 0 && piece.Length <= 250 && !char.IsLowSurrogate(piece[0]));
        });

    private static IReadOnlyList<SelectedPassage> Select(string[] texts, params LabelledText[] labelled) =>
        new PassageSelector(Pretrained.Extractor(), labelled)
            .Select(texts.Select(text => new Passage("corpus", text, "1")), count: 5);
}
