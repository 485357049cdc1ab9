namespace TranslitMl.Documents.Tests;

public class JsonTests : Reading
{
    [Theory]
    [InlineData(
        """{"a": {"b": ["阿難", 1, null, "迦葉"]}, "c": "\u4f5b\n\ud850\ude56"}""", "阿難|迦葉|佛|𤉖", "a/b/0|a/b/3|c|c")]
    [InlineData("{\"text\":\"阿難\"}\r\n\r\n{\"text\":\"迦葉\"}\r\n", "阿難|迦葉", "1:text|3:text")]
    [InlineData("[\n[1, \"阿難\"]\n,\n{\"key\"\n\n:\n\"迦葉\",},\n]", "阿難|迦葉", "0/1|1/key")]
    [InlineData("```json\n// exported\n{\n// first\n\"a\": \"阿難\"\n}\n```\n", "阿難", "a")]
    public void Strings_are_passages_at_their_keys(string json, string texts, string locations)
    {
        var passages = Read(json);

        passages.Texts().ShouldBe(texts);
        passages.Locations().ShouldBe(locations);
    }

    [Theory]
    [InlineData("[1] 佛告\"阿難\"")]
    [InlineData("[阿難]白佛言：\"善\"")]
    [InlineData("{唵\"吽\"}")]
    public void Text_that_starts_with_a_bracket_stays_text(string text) => Read(text).Texts().ShouldBe(text);

    [Theory]
    [InlineData("{\"a\": \"阿難\",\n\"b\": ", "file:2: the JSON is cut short")]
    [InlineData("{\"a\": \"阿難\"\n\"b\": \"迦葉\"}", "file:2: the JSON is not well formed")]
    [InlineData("{\"a\": \"\\ud850\"}", "file:1: the JSON is not well formed")]
    public void A_fault_is_placed(string json, string message) =>
        Should.Throw<InputException>(() => Read(json)).Message.ShouldStartWith(message);

    [Fact]
    public void Endless_nesting_is_refused() =>
        Should.Throw<InputException>(() => Read(string.Concat(Enumerable.Repeat("{\"a\":", 1000)))).Cause
            .ShouldContain("limit of 256");
}
