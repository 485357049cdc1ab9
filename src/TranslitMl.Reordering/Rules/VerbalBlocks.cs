namespace TranslitMl.Reordering;

/// <summary>A verb or preposition with the neighbours that move with it: the words from First to Last.</summary>
internal sealed record Block(int Head, int First, int Last)
{
    /// <summary>The RM-D: the right-most object to the right of the block, if there is one.</summary>
    public int Object { get; init; } = DependencyTree.None;

    public IEnumerable<int> Words => Enumerable.Range(First, Last - First + 1);

    public bool Contains(int word) => First <= word && word <= Last;
}

/// <summary>What DPC sees in a tree: its verbal blocks, their objects, and which verbs are passive.</summary>
internal sealed class VerbalBlocks
{
    private readonly DependencyTree _tree;
    private readonly string[] _tags;
    private readonly DpcOptions _lists;
    private readonly Block?[] _blockOf;

    public VerbalBlocks(DependencyTree tree, string[] tags, DpcOptions lists)
    {
        _tree = tree;
        _tags = tags;
        _lists = lists;
        _blockOf = new Block?[tree.Count];
        foreach (var head in tree.TopDown)
        {
            if (_blockOf[head] is null && CanHeadBlock(head))
            {
                var block = WithObject(Grow(head));
                Array.Fill(_blockOf, block, block.First, block.Last - block.First + 1);
                TopDown.Add(block);
            }
        }
    }

    /// <summary>The blocks, from the root down.</summary>
    public List<Block> TopDown { get; } = [];

    public Block? BlockOf(int word) => _blockOf[word];

    public bool HasHeadTag(int word) => Is(word, _lists.BlockHeads);

    public bool IsPassive(int word) => _tree.Children[word].Any(child => Is(child, _lists.PassiveMarkers));

    private bool Is(int word, IReadOnlyList<string> list) => list.Contains(_tags[word]);

    private bool CanHeadBlock(int word) => HasHeadTag(word) && _tree.Children.Contains(word);

    private Block Grow(int head)
    {
        var block = new Block(head, head, head);
        var isPassive = IsPassive(head);
        while (true)
        {
            var left = Reach(block.First, step: -1);
            var right = Reach(block.Last, step: 1);
            if (left == block.First && right == block.Last)
            {
                return block;
            }

            block = new Block(head, left, right);
        }

        // The next word joins, or the next two if the first is a coordinator.
        int Reach(int edge, int step)
        {
            var next = edge + step;
            if (Joins(next))
            {
                return next;
            }

            return IsFree(next, _lists.Coordinators) && Joins(next + step) ? next + step : edge;
        }

        // A passive verb's block stays in place, so it must not hold back a verb that would move.
        bool Joins(int word) =>
            IsFree(word, _lists.BlockMembers)
            && block.Contains(_tree.Heads[word])
            && !(isPassive && CanHeadBlock(word));
    }

    private bool IsFree(int word, IReadOnlyList<string> list) =>
        word >= 0 && word < _tree.Count && _blockOf[word] is null && Is(word, list);

    private Block WithObject(Block block)
    {
        if (IsPassive(block.Head))
        {
            return block;
        }

        var objects = block.Words
            .SelectMany(word => _tree.Children[word])
            .Where(child => child > block.Last && Is(child, _lists.Objects));
        return block with { Object = objects.DefaultIfEmpty(DependencyTree.None).Max() };
    }
}
