using System.Runtime.InteropServices;
using TranslitMl.Text;

namespace TranslitMl.Corpus;

/// <summary>Remembers how a corpus wrote each character that its index has folded, in a byte for each.</summary>
internal sealed class CorpusSpellings
{
    // For each symbol, the forms in the order that the corpus first has them.
    private readonly List<List<int>> _forms = [];

    // For each position of the corpus, which of its symbol's forms stands there.
    private readonly List<byte> _formAt = [];

    /// <summary>Notes the form of the index's next position.</summary>
    public void Add(int symbol, int written)
    {
        while (_forms.Count <= symbol)
        {
            _forms.Add([written]);
        }

        var forms = _forms[symbol];
        var form = forms.IndexOf(written);
        if (form < 0)
        {
            form = forms.Count;
            forms.Add(written);
        }

        _formAt.Add(checked((byte)form));
    }

    /// <summary>The commonest way in which the corpus writes a string, given its symbols and where it occurs.</summary>
    public string Commonest(ReadOnlySpan<int> symbols, ReadOnlySpan<int> positions)
    {
        var formAt = CollectionsMarshal.AsSpan(_formAt);

        // Each spelling is counted under the first position that has it.
        var counts = new Dictionary<int, int>(new SameForms(_formAt, symbols.Length));
        foreach (var position in positions)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(counts, position, out _)++;
        }

        var example = counts.MaxBy(spelling => spelling.Value).Key;
        var scalars = new int[symbols.Length];
        for (var index = 0; index < scalars.Length; index++)
        {
            scalars[index] = _forms[symbols[index]][formAt[example + index]];
        }

        return Characters.ToText(scalars);
    }

    /// <summary>Compares the positions of one string by how it is written there.</summary>
    private sealed class SameForms(List<byte> formAt, int length) : IEqualityComparer<int>
    {
        public bool Equals(int left, int right) => Forms(left).SequenceEqual(Forms(right));

        public int GetHashCode(int position)
        {
            HashCode hash = default;
            hash.AddBytes(Forms(position));
            return hash.ToHashCode();
        }

        private Span<byte> Forms(int position) => CollectionsMarshal.AsSpan(formAt).Slice(position, length);
    }
}
