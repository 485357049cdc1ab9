namespace TranslitMl.Reordering;

/// <summary>
/// Dependency-based pre-reordering for Chinese (DPC; Han et al. 2013), applied to one sentence. Words only move to
/// the right, behind a word that stays. So each is given its final place, and one sort makes all the moves.
/// </summary>
internal sealed class Dpc
{
    private readonly Place[] _places;

    public Dpc(Sentence sentence, DpcOptions lists)
    {
        Sentence = sentence;
        Tree = new DependencyTree(sentence);
        lists.CheckTags(sentence);
        Blocks = new VerbalBlocks(Tree, sentence.Tags, lists);
        Rules = [.. Enumerable.Repeat(Rule.None, Tree.Count)];

        var words = Enumerable.Range(0, Tree.Count);
        _places = [.. words.Select(word => new Place(Behind: word, Turn: 0))];
        MoveBlocks();
        MoveParticles(words.Where(word => lists.Particles.Contains(sentence.Tags[word])));
        Order = [.. words.OrderBy(word => (_places[word].Behind, _places[word].Turn, Rules[word] == Rule.Particle))];
    }

    public Sentence Sentence { get; }

    public DependencyTree Tree { get; }

    public VerbalBlocks Blocks { get; }

    /// <summary>The words, from 0, in Japanese order.</summary>
    public int[] Order { get; }

    public string[] ReorderedWords => [.. Order.Select(word => Sentence.Words[word])];

    /// <summary>The <see cref="Rule"/> that moved each word, in Chinese order.</summary>
    public string[] Rules { get; }

    private void MoveBlocks()
    {
        var phraseEnds = FindPhraseEnds();
        var turn = 0;
        foreach (var block in Enumerable.Reverse(Blocks.TopDown))
        {
            turn++;
            if (block.Object != DependencyTree.None)
            {
                // An object that a tagger made of a comma has no phrase but itself.
                var end = Math.Max(block.Object, phraseEnds[block.Object]);
                Move(block.Words, new Place(end, turn), Rule.Object);
            }
            else if (Tree.IsRoot(block.Head) && !Blocks.IsPassive(block.Head) && phraseEnds[block.Head] > block.Last)
            {
                Move(block.Words, new Place(phraseEnds[block.Head], turn), Rule.Root);
            }
        }
    }

    private void MoveParticles(IEnumerable<int> particles)
    {
        foreach (var word in particles)
        {
            var verb = Tree.Heads[word];
            if (word < verb && Blocks.HasHeadTag(verb) && Blocks.BlockOf(verb) is { } block)
            {
                Move([word], _places[block.Last], Rule.Particle);
            }
        }
    }

    private void Move(IEnumerable<int> words, Place place, string rule)
    {
        foreach (var word in words)
        {
            _places[word] = place;
            Rules[word] = rule;
        }
    }

    /// <summary>The last word of each word's subtree, less commas and stops.</summary>
    private int[] FindPhraseEnds()
    {
        var ends = new int[Tree.Count];
        foreach (var word in Enumerable.Reverse(Tree.TopDown))
        {
            var own = Punctuation.IsStop(Sentence.Words[word]) ? DependencyTree.None : word;
            ends[word] = Tree.Children[word].Select(child => ends[child]).Append(own).Max();
        }

        return ends;
    }

    /// <param name="Behind">The word that stays in front of this place.</param>
    /// <param name="Turn">The order of the blocks behind one word, deepest first; 0 for that word itself.</param>
    private readonly record struct Place(int Behind, int Turn);
}
