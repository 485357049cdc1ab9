using TranslitMl.Origins;
using TranslitMl.Origins.Words;
using TranslitMl.Storage;

namespace TranslitMl.Core.Tests.Origins;

public class WordTests
{
    [Theory]
    [InlineData("śāriputra", "śāriputraḥ śāriputro śāriputraṃ śāriputrasya")]
    [InlineData("bhikṣu", "bhikṣuḥ bhikṣavaḥ bhikṣūn bhikṣoḥ")]
    [InlineData("gautamī", "gautamī gautamīṃ gautamyāḥ")]
    [InlineData("hastin", "hastī hastinaṃ hastinā hastino hastibhiḥ")]
    [InlineData("bhagavat", "bhagavān bhagavantaṃ bhagavatā bhagavato bhagavadbhiḥ bhagavati")]
    public void Inflected_forms_go_to_their_stem(string stem, string forms) =>
        Stemmer.Sanskrit.Stem(forms.Split(' ').Select(form => KeyValuePair.Create(form, 10L)))
            .MaxBy(found => found.Count).Stem.ShouldBe(stem);

    [Fact]
    public void A_saved_trie_has_its_words_and_no_others()
    {
        string[] words = ["deva", "devadatta", "dharma", "a"];
        var writer = new ModelWriter();
        PhonemeTrie.Build(words.Append("deva").Select(word => Phonemes.Parse(word))).Save(writer);

        var trie = PhonemeTrie.Load(new ModelReader(writer.Written.ToArray()));

        words.Select(word => trie.Find(Phonemes.Parse(word))).Order().ShouldBe([0, 1, 2, 3]);
        new[] { "dev", "devad", "darma", "" }
            .ShouldAllBe(word => trie.Find(Phonemes.Parse(word)) == PhonemeTrie.Missing);
    }

    [Theory]
    [InlineData("devadatta", true)]
    [InlineData("devendra", true)]
    [InlineData("devālaya", true)]
    [InlineData("yaśodatta", true)]
    [InlineData("devindra", false)]
    public void Compounds_are_split_through_sandhi(string word, bool isCompound)
    {
        var stems = "deva datta indra ālaya yaśas".Split(' ').Select(stem => new StemCount(stem, 10, 2));

        (StemLexicon.Build(stems, []).Split(Phonemes.Parse(word)).Share > 0).ShouldBe(isCompound);
    }

    [Theory]
    [InlineData("śāriputra", "Sariputra", "SHARIPUTRA", "शारिपुत्र", "s\u0301a\u0304ri-putra")]
    [InlineData("karman", "karma")]
    [InlineData("saṃgha", "saṅgha", "sangha")]
    [InlineData("kṛṣṇa", "Krishna")]
    [InlineData("bodhisattva", "bodhisatva")]
    public void The_ways_to_type_a_word_share_a_search_key(string word, params string[] others)
    {
        others.ShouldAllBe(other => Original.SearchKey(other) == Original.SearchKey(word));
        Original.SearchKey(word).ShouldNotBe(Original.SearchKey("magadha"));
    }

    [Theory]
    [InlineData("dharma", "dhamma")]
    [InlineData("śāriputra", "sāriputta")]
    [InlineData("bhikṣu", "bhikkhu")]
    [InlineData("gautama", "gotama")]
    public void Sanskrit_and_Pali_share_a_skeleton(string sanskrit, string pali) =>
        IndicForms.Skeleton(sanskrit).ShouldBe(IndicForms.Skeleton(pali));
}
