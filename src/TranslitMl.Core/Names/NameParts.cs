using System.Text;
using TranslitMl.Text;

namespace TranslitMl.Names;

/// <summary>A word of a name, as scalars, and whether a hyphen rather than a space joins it to the word before.</summary>
internal readonly record struct NamePart(int[] Scalars, bool IsHyphenated);

/// <summary>The words of a name that a model can read, and what had to be left out.</summary>
internal sealed record NameParts(NamePart[] Words, string? Problem)
{
    /// <summary>The most characters in a name.</summary>
    public const int MaxLength = 100;

    private const string Hyphens = "-‐‑‒–—－";
    private const string Dots = "·•‧・･∙⋅.．,，、/_";

    /// <summary>All the words as one.</summary>
    public int[] Joined => [.. Words.SelectMany(word => word.Scalars)];

    public static NameParts Latin(string name, Func<int, bool> knows, bool keepDiacritics = false) =>
        Split(name, keepDiacritics ? LatinLetters.Iast : LatinLetters.Plain, knows, "the model does not know");

    public static NameParts Chinese(string name, Func<int, bool> canRead) => Split(name, word => word, canRead, "no reading is known for");

    /// <summary>The best series of one answer from each word, joined by <paramref name="space"/> or a hyphen.</summary>
    public NameResult Convert(Func<int[], Candidate[]> convertWord, string space, int top)
    {
        var best = Words is [var first, ..] ? convertWord(first.Scalars) : [];
        foreach (var word in Words.Skip(1))
        {
            var (endings, joiner) = (convertWord(word.Scalars), word.IsHyphenated ? "-" : space);

            // Both lists are sorted, so the pair at (i, j) has at least (i + 1)(j + 1) - 1 better ones.
            best = [.. best.SelectMany((start, place) => endings.Take(top / (place + 1)).Select(end =>
                    new Candidate(start.Text + joiner + end.Text, start.Score + end.Score, () => $"{start.Explain()} {end.Explain()}")))
                .OrderByDescending(candidate => candidate.Score).Take(top)];
        }

        return NameResult.Of(best, Problem);
    }

    private static NameParts Split(string name, Func<string, string> normalize, Func<int, bool> knows, string complaint)
    {
        if (name.Length > MaxLength && (name.Length > 4 * MaxLength || Characters.ToScalars(name).Length > MaxLength))
        {
            return new([], $"it is longer than the limit of {MaxLength} characters");
        }

        var (words, unknown, hyphenated) = (new List<NamePart>(), new List<int>(), false);
        for (int start = 0, end = 0; end <= name.Length; end++)
        {
            if (end < name.Length && !char.IsWhiteSpace(name[end]) && !Hyphens.Contains(name[end]) && !Dots.Contains(name[end]))
            {
                continue;
            }

            var scalars = Characters.ToScalars(normalize(name[start..end]));
            unknown.AddRange(Array.FindAll(scalars, scalar => !knows(scalar) && !Rune.IsPunctuation(new Rune(scalar))));
            if (Array.FindAll(scalars, scalar => knows(scalar)) is [_, ..] known)
            {
                words.Add(new NamePart(known, hyphenated));
                hyphenated = false;
            }

            (start, hyphenated) = (end + 1, hyphenated || (end < name.Length && Hyphens.Contains(name[end])));
        }

        var problem = unknown.Count > 0
            ? $"{complaint} '{Characters.ToText([.. unknown.Distinct()])}'{(words.Count > 0 ? ", so it is left out" : "")}"
            : words.Count == 0 ? "it has no letters or characters" : null;
        return new([.. words], problem);
    }
}
