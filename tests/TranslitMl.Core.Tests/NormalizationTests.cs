using System.Text;
using CsCheck;
using TranslitMl.Corpus;
using TranslitMl.Text;

namespace TranslitMl.Core.Tests;

public class NormalizationTests
{
    [Theory]
    [InlineData("⽐丘⽂殊⻄", "比丘文殊西")]
    [InlineData("仏釈薬舎倶頼", "佛釋藥舍俱賴")]
    [InlineData("\uF90F\U0002F804", "羅你")]
    [InlineData("\uFEFF阿\u00AD難\u200B\uFE00𤙖\U000E0100", "阿難𤙖")]
    public void Forms_of_a_text_are_one_to_the_models(string written, string usual) =>
        CharacterVariants.FoldNormalized(written).ShouldBe(CharacterVariants.Fold(usual));

    [Fact]
    public void Words_of_their_own_and_simplified_forms_stay() => Normalization.Apply("予欠連国学，a").ShouldBe("予欠連国学，a");

    [Fact]
    public void Radicals_and_compatibility_forms_agree_with_the_runtimes_NFKC()
    {
        foreach (var scalar in Enumerable.Range(0x2F00, 214)
            .Concat(Enumerable.Range(0xF900, 366))
            .Concat(Enumerable.Range(0x2F800, 542)))
        {
            var form = char.ConvertFromUtf32(scalar);
            CharacterVariants.FoldNormalized(form)
                .ShouldBe(CharacterVariants.FoldNormalized(form.Normalize(NormalizationForm.FormKC)), form);
        }
    }

    [Fact]
    public void Splitting_and_locating_agree() =>
        Gen.OneOfConst("佛", "⽐", "\u200B", "\uFE00", "𤙖", "\U000E0100", "\uD800").Array[0, 8].Check(pieces =>
        {
            var text = string.Concat(pieces);
            var offsets = new int[text.Length + 1];

            var count = Normalization.Locate(text, offsets);

            Enumerable.Range(0, count)
                .Select(index => Normalization.ToScalars(text.AsSpan(offsets[index]..offsets[index + 1])).Single())
                .ShouldBe(Normalization.ToScalars(text));
        });

    [Fact]
    public void A_folded_index_reports_the_commonest_spelling() =>
        new CorpusIndex(["捨利弗", "舍利弗", "舎利弗", "捨身", "捨身"], foldVariants: true).GetRepeatedTerms(minimumLength: 2)
            .Select(term => (term.Term, term.Statistics.Count))
            .ShouldBe([("舍利", 3), ("捨身", 2), ("利弗", 3), ("舍利弗", 3)], ignoreOrder: true);

    [Fact]
    public void A_span_is_carried_to_a_rewritten_text_and_back() => Gen.Int[0, 3].Array[8, 20].Check(edits =>
    {
        // Every character is distinct, and the span's own are kept, so there is one right answer.
        var original = string.Concat(edits.Select((_, index) => (char)('一' + index)));
        var pieces = original.Select((unit, index) =>
            index is >= 2 and < 6 || index % 2 == 0 ? $"{unit}" : edits[index] switch
            {
                0 => "",
                1 => "x",
                2 => $"{unit}y",
                _ => $"{unit}",
            }).ToArray();
        var start = pieces[0].Length + pieces[1].Length;

        var alignment = TextAlignment.Of(original, string.Concat(pieces), unit => unit);

        alignment.ToRewritten(2..6).ShouldBe(start..(start + 4));
        alignment.ToOriginal(start..(start + 4)).ShouldBe(2..6);
    });

    [Fact]
    public void A_span_does_not_stray_into_a_dropped_note() =>
        TextAlignment.Of("告（阿含）阿難", "告阿難", unit => unit).ToOriginal(1..3).ShouldBe(5..7);

    [Fact]
    public void Unrelated_texts_have_no_alignment() =>
        TextAlignment.Of("如是我聞一時", "thus I heard", unit => unit).ShouldBeNull();
}
