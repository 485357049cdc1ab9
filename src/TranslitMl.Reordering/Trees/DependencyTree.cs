namespace TranslitMl.Reordering;

/// <summary>A sentence's heads, checked to be a tree. Words count from 0 here. Crossing arcs are allowed.</summary>
internal sealed class DependencyTree
{
    /// <summary>No word: the head of the root, or the object of a verb that has none.</summary>
    public const int None = -1;

    /// <exception cref="InputException">The heads do not form one tree.</exception>
    public DependencyTree(Sentence sentence)
    {
        sentence.RequireOnePerWord(TreeColumns.Heads, sentence.Heads);
        sentence.RequireOnePerWord(TreeColumns.Tags, sentence.Tags);
        Heads = [.. sentence.Heads.Select(head => head - 1)];
        Children = Enumerable.Range(0, Count).ToLookup(word => Heads[word]);
        CheckHeads(sentence);

        TopDown = [.. Children[None]];
        for (var next = 0; next < TopDown.Count; next++)
        {
            TopDown.AddRange(Children[TopDown[next]]);
        }

        if (TopDown.Count < Count)
        {
            throw sentence.Error(FindCycle(), "is in a cycle of heads");
        }
    }

    public int Count => Heads.Length;

    public int[] Heads { get; }

    /// <summary>Each word's dependents, from left to right.</summary>
    public ILookup<int, int> Children { get; }

    /// <summary>The words level by level from the root. Loops over it stand in for recursion.</summary>
    public List<int> TopDown { get; }

    public bool IsRoot(int word) => Heads[word] == None;

    private void CheckHeads(Sentence sentence)
    {
        var orphan = Array.FindIndex(Heads, head => head < None || head >= Count);
        if (orphan >= 0)
        {
            throw sentence.Error(orphan, $"has head {sentence.Heads[orphan]}, but there is no such word");
        }

        if (Children[None].ToList() is [var first, var second, ..])
        {
            throw sentence.Error($"there are several roots: words {first + 1} and {second + 1}");
        }
    }

    // The heads above a word that the root does not reach must come round again.
    private int FindCycle()
    {
        var word = Enumerable.Range(0, Count).Except(TopDown).First();
        var seen = new HashSet<int>();
        while (seen.Add(word))
        {
            word = Heads[word];
        }

        return word;
    }
}
