using TranslitMl.Text;

namespace TranslitMl.Labelling;

/// <summary>
/// Tells whether a text largely repeats those added so far, whatever its punctuation and variant characters.
/// </summary>
internal sealed class NearDuplicates
{
    // Texts that merely share stock phrases seldom have a quarter of their strings of this length in common.
    private const int ShingleLength = 6;
    private const double MostShared = 0.25;

    private readonly HashSet<string> _shingles = [];

    public void Add(string text) => _shingles.UnionWith(Shingles(text));

    public bool Has(string text)
    {
        var shingles = Shingles(text);
        return shingles.Count(_shingles.Contains) > MostShared * shingles.Length;
    }

    private static string[] Shingles(string text)
    {
        var characters = Array.FindAll(
            CharacterVariants.FoldNormalized(text), scalar => !Characters.IsSeparator(scalar));
        var length = Math.Min(ShingleLength, characters.Length);
        var starts = Enumerable.Range(0, characters.Length - length + 1);
        return [.. starts.Select(start => Characters.ToText(characters.AsSpan(start, length)))];
    }
}
