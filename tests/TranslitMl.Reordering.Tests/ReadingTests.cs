using static TranslitMl.Reordering.Tests.Trees;

namespace TranslitMl.Reordering.Tests;

public sealed class ReadingTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Comments_multiword_tokens_and_empty_nodes_are_not_words()
    {
        var sentences = Read("\uFEFF" + """
            # newdoc
            # sent_id = first one
            1-2|吃了|_|_|_|_|_|_|_|_
            1|吃|_|VERB|VV|_|0|root|_|_
            1.1|我|_|PRON|PRP|_|_|_|1:nsubj|_
            2|了|_|AUX|AS|_|1|aux|_|_


            1|#|_|SYM|SYM|_|0|root|_|_
            """.ReplaceLineEndings("\r\n"));

        sentences.Select(sentence => sentence.Id).ShouldBe(["first one", "2"]);
        sentences[0].Words.ShouldBe(["吃", "了"]);
        sentences[0].UniversalTags.ShouldBe(["VERB", "AUX"]);
        sentences[0].Tags.ShouldBe(["VV", "AS"]);
        sentences[0].Heads.ShouldBe([0, 1]);
        sentences[0].Relations.ShouldBe(["root", "aux"]);
        sentences[1].Words.ShouldBe(["#"]);
    }

    [Fact]
    public void CoNLL_X_may_have_eight_columns_and_only_coarse_tags() =>
        Read("1|吃|_|V|VV|_|0|ROOT\n2|梨|_|NN|_|_|1|OBJ\n").Single().Tags.ShouldBe(["VV", "NN"]);

    [Fact]
    public void An_empty_file_has_no_rows() => Read("").ShouldBeEmpty();

    [Theory]
    [InlineData("0 3 4 3", 4, "word 3 (字) is in a cycle")]
    [InlineData("2 1", 4, "word 1 (字) is in a cycle")]
    [InlineData("0 2", 4, "word 2 (字) is in a cycle")]
    [InlineData("0 1 0", 4, "several roots: words 1 and 3")]
    [InlineData("0 3", 4, "has head 3, but there is no such word")]
    [InlineData("0 _", 5, "word 2 has no head")]
    [InlineData("0 -1", 5, "word 2 has no head")]
    [InlineData("0 99999999999", 5, "word 2 has no head")]
    public void Heads_that_form_no_tree_are_refused_by_name(string heads, int line, string cause)
    {
        var words = heads.Split(' ').Select((head, index) => $"{index + 1}|字|_|_|NN|_|{head}|_|_|_\n");

        var fault = Should.Throw<InputException>(
            () => Read($"1|好|_|_|VA|_|0|_|_|_\n\n# sent_id = bad\n{string.Concat(words)}"));

        fault.Message.ShouldContain($"trees.conllu:{line}: sentence bad: ");
        fault.Message.ShouldContain(cause);
    }

    [Theory]
    [InlineData("1 好 _ _ VA _ 0 _ _ _", "tab-separated")]
    [InlineData("1|好|_|_|VA|_|0|_|_|_\n1|好|_|_|VA|_|0|_|_|_", "word 2 or a blank line")]
    public void Lines_of_another_form_are_refused(string text, string cause) =>
        Should.Throw<InputException>(() => Read(text)).Message.ShouldContain(cause);

    private List<Sentence> Read(string text) =>
        Ml.Data.LoadTrees(_folder.Write("trees.conllu", text.Replace('|', '\t'))).Rows<Sentence>();
}
