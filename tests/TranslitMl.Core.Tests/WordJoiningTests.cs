using TranslitMl.Text;

namespace TranslitMl.Core.Tests;

public class WordJoiningTests
{
    [Theory]
    [InlineData("有1|,|25|0人", "有|1,250|人")]
    [InlineData("約2|.|5里", "約|2.5|里")]
    [InlineData("見|T0|262經", "見|T0262|經")]
    [InlineData("1998年|生", "1998年|生")]
    [InlineData("1|,|25|人", "1|,|25|人")]
    [InlineData("1|2\uFE0F人", "12\uFE0F|人")]
    public void A_number_that_the_model_cut_up_stands_alone(string byModel, string expected)
    {
        var text = byModel.Replace("|", "");
        var cuts = new bool[text.Length + 1];
        var end = 0;
        foreach (var word in byModel.Split('|'))
        {
            end += word.Length;
            cuts[end] = true;
        }

        WordJoining.JoinAlphanumerics(text, cuts);

        string.Join('|', WordJoining.ReadWords(text, cuts).Select(word => text[word])).ShouldBe(expected);
    }
}
