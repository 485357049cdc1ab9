using CsCheck;
using TranslitMl.Corpus;
using TranslitMl.Lexicons;
using TranslitMl.Phonology;
using TranslitMl.Text;

namespace TranslitMl.Core.Tests.Lexicons;

public class LexiconTests
{
    private static readonly Gen<string> Word = Gen.String[Gen.Char["abc"], 1, 6];

    [Fact]
    public void Maximum_match_is_a_longest_first_alternation() =>
        Gen.Select(Word.Array[1, 8], Gen.String[Gen.Char["abc"], 0, 30]).Check(input =>
        {
            var (words, text) = input;
            List<(int Start, int End)> spans = [];

            MaximumMatch.Of(words).Find(CharacterVariants.Fold(text), spans, keepsRest: true);

            spans.Select(span => text[span.Start..span.End]).ShouldBe(
                System.Text.RegularExpressions.Regex.Matches(
                    text,
                    string.Join('|', words.OrderByDescending(word => word.Length)) + "|.")
                        .Select(match => match.Value));
        });

    [Fact]
    public void A_match_of_one_character_is_no_feature() =>
        Compute(MaximumMatch.Of(["佛", "舍利", "舍利弗"]), "佛告舍利弗").ShouldBe([0, 0, 1, 2, 3]);

    [Fact]
    public void Transliteration_probability_is_equation_one() =>
        // 阿 is in the repeated term both times it occurs, 難 two times in eight; 迦葉 is not repeated.
        Compute(TransliterationProbability.Learn(["阿難", "迦葉"], ["阿難阿難迦葉", "難難難難難難"]), "阿難迦佛").ShouldBe([1, 3, 0, 0]);

    [Fact]
    public void Bigram_scores_are_the_chain_rule() =>
        // The distinct terms have 8 characters, of which 4 are 阿; 2 of its 4 successors are 難.
        Compute(BigramScores.Learn(["阿難", "阿難", "阿含", "阿阿難提"]), "阿難，阿佛").ShouldBe([2, 3, 0, 2, 0]);

    [Fact]
    public void Pronunciation_scores_do_not_tell_homophones_apart()
    {
        var scores = BigramScores.Learn(["阿羅訶"], SoundClasses.Table(MiddleChinese.Default, SoundClass.Syllable));

        Compute(scores, "阿蘿訶").ShouldBe(Compute(scores, "阿羅訶"));
        Compute(scores, "阿蘿訶").ShouldNotContain(0);
    }

    [Fact]
    public void Pinyin_neighbours_match_the_plain_edit_distance() =>
        Gen.Select(Word.Array[1, 12], Word, Gen.Int[0, 3]).Check(cases: 400, property: input =>
        {
            static int Distance(string a, string b) => a == "" || b == ""
                ? a.Length + b.Length
                : Math.Min(
                    Distance(a[1..], b[1..]) + (a[0] == b[0] ? 0 : 1),
                    1 + Math.Min(Distance(a[1..], b), Distance(a, b[1..])));
            var (known, spelling, limit) = input;

            new PinyinNeighbours(known, limit)
                .HasNeighbour(spelling)
                .ShouldBe(known.Any(word => Distance(word, spelling) <= limit));
        });

    [Fact]
    public void A_term_that_is_always_a_span_outranks_one_that_seldom_is()
    {
        var counter = new SpanCounter();
        counter.AddSpan(CharacterVariants.Fold("舍利弗"), 1);
        counter.AddSpan(CharacterVariants.Fold("那含"), 1);
        counter.AddText(CharacterVariants.Fold("舍利弗那含那含那含那含"));

        var columns = Compute(SpanGrader.Grade(counter.Counts, minimumCount: 1), "告舍利弗那含").Chunk(6).ToArray();

        var (sure, doubtful) = (columns[0][1], columns[0][4]);
        doubtful.ShouldBeInRange(1, sure - 1);
        columns[..3].ShouldBe([[0, sure, 0, 0, doubtful, 0], [0, 0, sure, 0, 0, 0], [0, 0, 0, sure, 0, doubtful]]);
    }

    private static int[] Compute(ICharacterFeature feature, string text)
    {
        var values = new int[feature.Suffixes.Count * text.Length];
        feature.Compute(CharacterVariants.Fold(text), values);
        return values;
    }
}
