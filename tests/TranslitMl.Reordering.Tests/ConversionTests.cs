using static TranslitMl.Reordering.Tests.Trees;

namespace TranslitMl.Reordering.Tests;

public class ConversionTests
{
    [Theory]
    [InlineData("s1", "PN P NN VV AS CD M NN PU", "4 4 2 0 4 8 6 4 4")]
    [InlineData("s2", "PN NN VC NN NN PU", "2 3 0 5 3 3")]
    [InlineData("s4", "NN LB NN VV AS PU", "4 4 4 0 4 4")]
    [InlineData("s6", "PN VV NN VV DEC NN PU", "2 0 4 5 6 2 2")]
    public void Function_words_come_to_head_their_phrases(string id, string tags, string heads)
    {
        var converted = Sample("gold.conllu").Through(FromUniversal).Rows<Sentence>().Single(row => row.Id == id);

        string.Join(' ', converted.Tags).ShouldBe(tags);
        string.Join(' ', converted.Heads).ShouldBe(heads);
    }

    [Theory]
    [InlineData("_/NN/obj", "not a tag of Universal Dependencies")]
    [InlineData("NOUN/_/obj", "lacks the XPOS")]
    [InlineData("NOUN/NOUN/obj", "lacks the XPOS")]
    [InlineData("NOUN/n,名詞/obj", "lacks the XPOS")]
    [InlineData("NOUN/NN/_", "lacks a DEPREL")]
    [InlineData("PUNCT/PU/punct", "already has a tag of the Chinese Treebank")]
    public void Annotation_of_another_kind_is_refused(string word, string cause) =>
        Should.Throw<InputException>(() => Reorder(AsUniversal(RandomTrees.Chain(1, word, 1)), FromUniversal))
            .Message.ShouldContain(cause);

    [Fact]
    public void Any_tree_is_converted_to_a_tree() => RandomTrees
        .Tagged("VERB/VV/conj NOUN/NN/obj AUX/VC/cop AUX/MD/aux ADP/IN/case ADP/BB/case PART/DEC/mark PUNCT/,/punct")
        .Check(
            tagged =>
            {
                var sentence = AsUniversal(tagged);
                var tree = new DependencyTree(sentence);
                sentence.Heads = new TreebankHeads(sentence, TreebankTags.Convert(sentence, tree)).Convert(tree);
                new DependencyTree(sentence).TopDown.Count.ShouldBe(tree.Count);
            },
            cases: 2000);

    [Fact]
    public void A_chain_of_100_000_words_is_converted()
    {
        var chain = AsUniversal(RandomTrees.Chain(100_000, "ADP/IN/case NOUN/NN/nmod", direction: -1));

        Reorder(chain, FromUniversal).Order.Distinct().Count().ShouldBe(100_000);
    }

    [Fact]
    public void A_word_with_too_many_function_words_is_refused()
    {
        var star = AsUniversal(RandomTrees.Chain(102, "AUX/VC/cop", direction: -1));
        Array.Fill(star.Heads, 102, 0, 101);

        Should.Throw<InputException>(() => Reorder(star, FromUniversal)).Message.ShouldContain("limit of 100");
    }

    /// <summary>Spreads tags written as <c>UPOS/XPOS/DEPREL</c> over their columns.</summary>
    private static Sentence AsUniversal(Sentence sentence)
    {
        var parts = Array.ConvertAll(sentence.Tags, tag => tag.Split('/'));
        sentence.UniversalTags = Array.ConvertAll(parts, word => word[0]);
        sentence.Tags = Array.ConvertAll(parts, word => word[1]);
        sentence.Relations = Array.ConvertAll(parts, word => word[2]);
        return sentence;
    }
}
