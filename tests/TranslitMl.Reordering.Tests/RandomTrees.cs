using CsCheck;

namespace TranslitMl.Reordering.Tests;

internal static class RandomTrees
{
    /// <summary>Trees of any shape, crossing arcs included, with tags drawn from a list.</summary>
    public static Gen<Sentence> Tagged(string tags) =>
        from count in Gen.Int[1, 14]
        from attachmentOrder in Gen.Shuffle(Enumerable.Range(0, count).ToArray())
        from picks in Gen.Int[0, 1000].Array[count]
        from drawn in Gen.OneOfConst(tags.Split(' ')).Array[count]
        select Build(drawn, word => HeadOf(word, attachmentOrder, picks[word]));

    /// <summary>Each word heads the next, or with a direction of -1 the one before.</summary>
    public static Sentence Chain(int count, string tagCycle, int direction)
    {
        var cycle = tagCycle.Split(' ');
        var tags = Enumerable.Range(0, count).Select(word => cycle[word % cycle.Length]).ToArray();
        return Build(tags, word => (word + 1 - direction) % (count + 1));
    }

    // One of the words attached earlier; half the time the nearest, so that blocks form.
    private static int HeadOf(int word, int[] attachmentOrder, int pick)
    {
        var earlier = attachmentOrder[..Array.IndexOf(attachmentOrder, word)];
        if (earlier.Length == 0)
        {
            return 0;
        }

        return 1 + (pick % 2 == 0 ? earlier.MinBy(head => Math.Abs(head - word)) : earlier[pick / 2 % earlier.Length]);
    }

    private static Sentence Build(string[] tags, Func<int, int> headOf) => new()
    {
        Words = [.. tags.Select(tag => tag.StartsWith("PU", StringComparison.Ordinal) ? "，" : "字")],
        Tags = tags,
        Heads = [.. Enumerable.Range(0, tags.Length).Select(headOf)],
    };
}
