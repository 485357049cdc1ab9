using TranslitMl.Text;

namespace TranslitMl.Lexicons;

/// <summary>A user's terms that are always marked, and those that never are. Variant characters match alike.</summary>
internal sealed class TermRules
{
    /// <summary>Long text is tagged in windows, and a longer term might fit in none.</summary>
    public const int LongestTerm = 32;

    private readonly TermTrie<bool> _included = new();
    private readonly TermTrie<bool> _excluded = new();

    /// <exception cref="InputException">A term is too long, or is in both lists.</exception>
    public TermRules(IEnumerable<string> included, IEnumerable<string> excluded)
    {
        foreach (var (_, characters) in Read(included))
        {
            _included.Add(characters) = true;
        }

        foreach (var (term, characters) in Read(excluded))
        {
            if (Includes(characters))
            {
                throw new InputException($"'{term}' is both included and excluded");
            }

            _excluded.Add(characters) = true;
        }
    }

    /// <summary>The included terms among folded characters. The leftmost wins, and then the longest.</summary>
    public List<Range> FindIncluded(ReadOnlySpan<int> characters)
    {
        List<Range> found = [];
        var start = 0;
        while (start < characters.Length)
        {
            var length = _included.LongestMatch(characters[start..]);
            if (length > 0)
            {
                found.Add(start..(start + length));
            }

            start += Math.Max(1, length);
        }

        return found;
    }

    public bool Includes(ReadOnlySpan<int> term) => !term.IsEmpty && _included[_included.Find(term)];

    public bool Excludes(ReadOnlySpan<int> term) => !term.IsEmpty && _excluded[_excluded.Find(term)];

    /// <summary>Whether any term of either list is among these folded characters.</summary>
    public bool AppliesTo(ReadOnlySpan<int> characters)
    {
        for (var start = 0; start < characters.Length; start++)
        {
            if (_included.LongestMatch(characters[start..]) > 0 || _excluded.LongestMatch(characters[start..]) > 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Each term that is not blank, with its characters folded to their standard forms.</summary>
    private static IEnumerable<(string Term, int[] Characters)> Read(IEnumerable<string> terms)
    {
        foreach (var term in terms)
        {
            var characters = CharacterVariants.FoldNormalized(term.AsSpan().Trim());
            if (characters.Length > LongestTerm)
            {
                throw new InputException($"'{term}' is longer than the limit of {LongestTerm} characters for a term");
            }

            if (characters.Length > 0)
            {
                yield return (term, characters);
            }
        }
    }
}
