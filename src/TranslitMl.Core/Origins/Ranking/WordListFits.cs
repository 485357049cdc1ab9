using TranslitMl.Origins.Channel;

namespace TranslitMl.Origins.Ranking;

/// <summary>The words of a user's list as phonemes, sorted so that the work on a shared prefix is done once.</summary>
internal sealed class WordListFits
{
    /// <summary>The log fit of a word that no path writes: far below any real one, but finite for arithmetic.</summary>
    public const float NoFit = -200;

    private readonly byte[][] _words;
    private readonly int[] _order;
    private readonly int _longest;

    public WordListFits(byte[][] words)
    {
        _words = words;
        _order = [.. Enumerable.Range(0, words.Length)];
        Array.Sort(_order, (left, right) => words[left].AsSpan().SequenceCompareTo(words[right]));
        _longest = words.Max(word => word.Length);
    }

    /// <summary>The exact log fit of every word.</summary>
    public float[] To(TermLattice lattice)
    {
        var states = lattice.Graph.StateCount;
        var columns = new double[(_longest + 1) * states];
        lattice.Start(columns.AsSpan(0, states));
        var fits = new float[_words.Length];
        byte[] previous = [];
        foreach (var number in _order)
        {
            var word = _words[number];
            for (var index = word.AsSpan().CommonPrefixLength(previous); index < word.Length; index++)
            {
                var next = columns.AsSpan((index + 1) * states, states);
                var column = columns.AsSpan(index * states, states);
                lattice.Advance(column, TermLattice.Before(word, index), word[index], next);
            }

            var weight = word.Length == 0 ? 0 : columns[(word.Length * states) + lattice.Graph.Final];
            fits[number] = Math.Max(NoFit, lattice.ToFit(weight));
            previous = word;
        }

        return fits;
    }
}
