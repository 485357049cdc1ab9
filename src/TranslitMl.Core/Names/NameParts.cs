using System.Text;
using TranslitMl.Text;

namespace TranslitMl.Names;

/// <summary>
/// A word of a name as it was typed, whether a hyphen comes before it, and whether a full stop follows.
/// </summary>
internal readonly record struct TypedWord(string Text, bool IsHyphenated, bool HasFullStop);

/// <summary>
/// A word of a name, as scalars, and whether a hyphen rather than a space joins it to the word before.
/// </summary>
internal readonly record struct NamePart(int[] Scalars, bool IsHyphenated);

/// <summary>The words of a name that a model can read, and what had to be left out.</summary>
internal sealed record NameParts(NamePart[] Words, string? Problem)
{
    /// <summary>The most characters in a name.</summary>
    public const int MaxLength = 100;

    /// <summary>Ends a problem with part of a name, where the rest is still answered.</summary>
    public const string SoLeftOut = ", so it is left out";

    private const string UnknownLetters = "the model does not know";
    private const string UnreadCharacters = "no reading is known for";

    // A character can be a surrogate pair with another for its variation selector.
    private const int MostUnitsPerCharacter = 4;

    private const string Hyphens = "-‐‑‒–—－";
    private const string Dots = "·•‧・･∙⋅.．,，、/_";

    /// <summary>All the words as one.</summary>
    public int[] Joined => [.. Words.SelectMany(word => word.Scalars)];

    /// <summary>The words in plain letters, without those letters that <paramref name="knows"/> refuses.</summary>
    public static NameParts Latin(string name, Func<int, bool> knows, bool keepDiacritics = false) =>
        Split(name, keepDiacritics ? LatinLetters.Iast : LatinLetters.Plain, knows, UnknownLetters);

    /// <summary>The words, without those characters that <paramref name="canRead"/> refuses.</summary>
    public static NameParts Chinese(string name, Func<int, bool> canRead) =>
        Split(name, word => word, canRead, UnreadCharacters);

    /// <summary>Whether a problem is that the model cannot read some letters or characters.</summary>
    public static bool IsAboutSymbols(string problem) =>
        problem.StartsWith(UnknownLetters, StringComparison.Ordinal)
        || problem.StartsWith(UnreadCharacters, StringComparison.Ordinal);

    public static bool IsTooLong(string name) => name.Length > MaxLength
        && (name.Length > MostUnitsPerCharacter * MaxLength || Characters.ToScalars(name).Length > MaxLength);

    /// <summary>What lies between spaces, hyphens and dots, but for bare punctuation.</summary>
    public static IEnumerable<TypedWord> Cut(string name)
    {
        var start = 0;
        var isHyphenated = false;
        for (var end = 0; end <= name.Length; end++)
        {
            var next = end < name.Length ? name[end] : ' ';
            if (!char.IsWhiteSpace(next) && !Hyphens.Contains(next) && !Dots.Contains(next))
            {
                continue;
            }

            var word = name[start..end];
            if (!word.All(char.IsPunctuation))
            {
                yield return new TypedWord(word, isHyphenated, HasFullStop: next is '.' or '．');
                isHyphenated = false;
            }

            isHyphenated |= Hyphens.Contains(next);
            start = end + 1;
        }
    }

    /// <summary>The best series of one answer from each word, joined by <paramref name="space"/> or a hyphen.</summary>
    public NameResult Convert(Func<int[], Candidate[]> convertWord, string space, int top)
    {
        var best = Words is [var first, ..] ? convertWord(first.Scalars) : [];
        foreach (var word in Words.Skip(1))
        {
            best = Candidate.Join(best, word.IsHyphenated ? "-" : space, convertWord(word.Scalars), top);
        }

        return NameResult.Of(best, Problem);
    }

    private static NameParts Split(string name, Func<string, string> normalize, Func<int, bool> knows, string complaint)
    {
        if (IsTooLong(name))
        {
            return new([], $"it is longer than the limit of {MaxLength} characters");
        }

        var words = new List<NamePart>();
        var unknown = new List<int>();
        foreach (var word in Cut(name))
        {
            var scalars = Characters.ToScalars(normalize(word.Text));
            unknown.AddRange(scalars.Where(scalar => !knows(scalar) && !Rune.IsPunctuation(new Rune(scalar))));
            var known = Array.FindAll(scalars, scalar => knows(scalar));
            if (known.Length > 0)
            {
                words.Add(new NamePart(known, word.IsHyphenated));
            }
        }

        if (unknown.Count > 0)
        {
            var problem = $"{complaint} '{Characters.ToText([.. unknown])}'";
            return new([.. words], words.Count > 0 ? problem + SoLeftOut : problem);
        }

        return new([.. words], words.Count == 0 ? "it has no letters or characters" : null);
    }
}
