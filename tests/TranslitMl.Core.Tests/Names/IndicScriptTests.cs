using TranslitMl.Names;

namespace TranslitMl.Core.Tests.Names;

public class IndicScriptTests
{
    private const string Iast =
        "śāriputra ānanda magadha gṛdhrakūṭa bhikṣuṇī saṃgha prajñā aṅga kauṇḍinya duḥkha chanda";

    [Theory]
    [InlineData(Iast)]
    [InlineData("शारिपुत्र आनन्द मगध गृध्रकूट भिक्षुणी संघ प्रज्ञा अङ्ग कौण्डिन्य दुःख छन्द")]
    [InlineData("zAriputra Ananda magadha gRdhrakUTa bhikSuNI saMgha prajJA aGga kauNDinya duHkha chanda")]
    [InlineData("zAriputra Ananda Magadha GRdhrakUTa bhikSuNI saMgha prajJA aGga kauNDinya duHkha chanda")]
    [InlineData("\"saariputra aananda magadha g.rdhrakuu.ta bhik.su.nii sa.mgha praj~naa "
        + "a\"nga kau.n.dinya du.hkha chanda")]
    [InlineData("shAriputra Ananda magadha gRRidhrakUTa bhikShuNI saMgha praj~nA a~Nga kauNDinya duHkha Chanda")]
    [InlineData("SAriputra Ananda magaDa gfDrakUwa BikzuRI saMGa prajYA aNga kORqinya duHKa Canda")]
    public void A_list_in_any_scheme_comes_to_the_same_words(string list) =>
        IndicScripts.ToIast(list.Split(' ')).ShouldBe(Iast.Split(' '));

    [Theory]
    [InlineData("मैत्रेय", "maitreya")]
    [InlineData("भगवन्", "bhagavan")]
    [InlineData("ॐ मणि", "oṃ maṇi")]
    [InlineData("বুদ্ধ", "buddha")]
    [InlineData("ధర్మ", "dharma")]
    [InlineData("\U000115AD\U000115B0\U0001159F\U000115BF\U000115A0\U000115BD", "siddhaṃ")]
    [InlineData("nirvANa", "nirvāṇa")]
    [InlineData("nibbaana", "nibbāna")]
    public void One_word_is_read_by_its_own_marks(string word, string iast) => IndicScripts.ToIast(word).ShouldBe(iast);

    [Fact]
    public void Capitals_of_names_and_of_headings_are_no_scheme()
    {
        string[] words = ["Ananda", "Sariputra", "Shariputra", "MAGADHA", "Maha-Kassapa", "Maha Moggallana", "Śākya"];

        IndicScripts.ToIast(words).ShouldBe(words);
    }
}
