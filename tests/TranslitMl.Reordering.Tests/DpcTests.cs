using static TranslitMl.Reordering.Tests.Trees;

namespace TranslitMl.Reordering.Tests;

public class DpcTests
{
    [Fact]
    public void Every_example_gives_its_expected_order()
    {
        const string Prefix = "# expected = ";
        var expected = File.ReadLines(SamplePath("examples.conllu"))
            .Where(line => line.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(line => line[Prefix.Length..]);

        var reordered = Sample("examples.conllu").Through(Ml.Transforms.ReorderForJapanese()).Rows<ReorderedSentence>();

        reordered.Count.ShouldBe(8);
        reordered.Select(Trees.Text).ShouldBe(expected);
    }

    [Fact]
    public void Each_move_names_its_rule()
    {
        var reordered = Reorder(Parse("如果/CS/2 有/VE/4 钱/NN/2 希望/VV/0 你/PN/6 走/VV/4 。/PU/4"));

        reordered.Order.ShouldBe([3, 2, 1, 5, 6, 4, 7]);
        reordered.Rules.ShouldBe(["particle", "object", "", "root", "", "", ""]);
    }

    [Theory]
    [InlineData("吃/VV/0 和/CC/3 卖/VV/1 梨/NN/3", "梨 吃 和 卖")]
    [InlineData("送/VV/0 他/PN/1 书/NN/1", "他 书 送")]
    [InlineData("买/VV/0 书/NN/1 、/PU/2 笔/NN/2 ，/PU/2 好/VA/1", "书 、 笔 买 ， 好")]
    [InlineData("他/PN/4 把/BA/4 书/NN/4 卖/VV/0 。/PU/4", "他 把 书 卖 。")]
    [InlineData("被/SB/2 选/VV/0 主席/NN/2", "选 被 主席")]
    [InlineData("被/SB/2 指控/VV/0 偷/VV/2 车/NN/3", "指控 被 车 偷")]
    public void Blocks_move_whole_behind_their_last_object_unless_passive(string tree, string expected) =>
        Reorder(Parse(tree)).Text().ShouldBe(expected);

    [Fact]
    public void The_lists_can_be_replaced_even_by_another_tag_set()
    {
        var tree = Parse("我/r/2 吃/v/0 梨/n/2 了/y/2");
        var options = new DpcOptions { BlockHeads = ["v"], Objects = ["n"], TagSet = [] };

        Reorder(tree, Ml.Transforms.ReorderForJapanese(options)).Text().ShouldBe("我 梨 吃 了");
        Should.Throw<InputException>(() => Reorder(tree)).Message.ShouldContain("word 1 (我) has the tag 'r'");
    }

    [Fact]
    public void Rows_made_in_code_are_checked_too()
    {
        var ragged = Parse("吃/VV/0 梨/NN/1");
        ragged.Tags = ["VV"];

        Should.Throw<InputException>(() => Reorder(ragged)).Message.ShouldContain("2 words, but Tags has 1");
        Should.Throw<InputException>(() => Reorder(Parse("吃/VV/2 梨/NN/1"))).Message.ShouldContain("cycle");
        Reorder(new Sentence()).Order.ShouldBeEmpty();
    }

    [Fact]
    public void Any_tree_gives_a_permutation() => RandomTrees.Tagged("VV VV P AD AS CC CC NN NN SP SB CS PU").Check(
        sentence => new Dpc(sentence, new()).Order.Order().ShouldBe(Enumerable.Range(0, sentence.Words.Length)),
        cases: 2000);

    // CC is left out: one that joins a stranger's block leaves "the whole subtree" without a meaning.
    [Fact]
    public void One_sort_equals_moving_in_turn() => RandomTrees.Tagged("VV VV P AD AS NN NN SP SB CS PU").Check(
        sentence =>
        {
            var dpc = new Dpc(sentence, new DpcOptions());
            dpc.Order.ShouldBe(MoveInTurn(dpc));
        },
        cases: 2000);

    [Theory]
    [InlineData("VV", 1)]
    [InlineData("P NN", 1)]
    [InlineData("VV SB", -1)]
    public void A_chain_of_100_000_words_is_reordered(string tagCycle, int direction)
    {
        var chain = RandomTrees.Chain(100_000, tagCycle, direction);

        var order = Reorder(chain).Order;

        order.Order().SequenceEqual(Enumerable.Range(1, 100_000)).ShouldBeTrue();
    }

    [Fact]
    public void Nested_phrases_close_from_the_inside() =>
        Reorder(RandomTrees.Chain(6, "P NN", direction: 1)).Order.ShouldBe([2, 4, 6, 5, 3, 1]);

    // Rules 4 and 5 as they are written, on a list.
    private static List<int> MoveInTurn(Dpc dpc)
    {
        var order = Enumerable.Range(0, dpc.Tree.Count).ToList();
        foreach (var block in Enumerable.Reverse(dpc.Blocks.TopDown).Where(block => !dpc.Blocks.IsPassive(block.Head)))
        {
            if (block.Object >= 0 || dpc.Tree.IsRoot(block.Head))
            {
                var top = block.Object >= 0 ? block.Object : block.Head;
                var end = order.Last(word => IsUnder(word, top) && dpc.Sentence.Tags[word] != "PU");
                if (!block.Contains(end))
                {
                    MoveBehind(end, [.. block.Words]);
                }
            }
        }

        foreach (var block in dpc.Blocks.TopDown)
        {
            var particles = block.Words
                .Where(verb => dpc.Sentence.Tags[verb] is "VV" or "P")
                .SelectMany(verb => dpc.Tree.Children[verb].Where(child => child < verb))
                .Where(child => dpc.Sentence.Tags[child] is "SB" or "CS");
            MoveBehind(block.Last, [.. particles.Order()]);
        }

        return order;

        bool IsUnder(int word, int top) => word == top || (word >= 0 && IsUnder(dpc.Tree.Heads[word], top));

        void MoveBehind(int anchor, int[] words)
        {
            order.RemoveAll(words.Contains);
            order.InsertRange(order.IndexOf(anchor) + 1, words);
        }
    }
}
