using System.Security.Cryptography;
using System.Text;

namespace TranslitMl.Datasets.Labels;

/// <summary>
/// Where a passage stands in a frozen text, such as <c>120+40,170+33 210+5</c>: stretches, joined directly at a comma
/// and by an ideographic space at a space. Most passages are one stretch.
/// </summary>
internal static class Anchor
{
    // Enough to catch a shifted label, and too little to give back any text.
    private const int HashDigits = 8;

    private static readonly Rune WideSpace = new('\u3000');

    /// <summary>The start of the SHA-256 of a passage in UTF-8.</summary>
    public static string HashOf(Rune[] passage) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(passage))))[..HashDigits];

    public static Rune[] Resolve(string anchor, FrozenText text)
    {
        List<Rune> passage = [];
        foreach (var part in anchor.Split(' '))
        {
            if (passage.Count > 0)
            {
                passage.Add(WideSpace);
            }

            foreach (var written in part.Split(',', StringSplitOptions.RemoveEmptyEntries))
            {
                var stretch = Stretch.Parse(written, text.Characters.Length);
                passage.AddRange(text.Characters.AsSpan(stretch.Offset, stretch.Length));
            }
        }

        return [.. passage];
    }

    /// <summary>
    /// Anchors a passage at its first occurrence from <paramref name="hint"/> on, or else at its first of all.
    /// It may have ideographic spaces that the text lacks, as between the blocks that it runs over.
    /// </summary>
    public static string Find(Rune[] passage, FrozenText text, int hint)
    {
        var characters = text.Characters;
        var longestMatch = 0;
        for (var step = 0; step < characters.Length; step++)
        {
            var start = (int)(((long)hint + step) % characters.Length);
            if (characters[start] != passage[0])
            {
                continue;
            }

            var matched = Match(passage, characters, start, out var stretches);
            if (matched == passage.Length)
            {
                return string.Join(' ', stretches);
            }

            longestMatch = Math.Max(longestMatch, matched);
        }

        const int Context = 8;
        var before = string.Concat(passage.Take(longestMatch).TakeLast(Context));
        var after = string.Concat(passage.Skip(longestMatch).Take(Context));
        throw new InputException($"the passage is not in its source: after '{before}', '{after}' does not follow");
    }

    /// <summary>Counts the passage's characters that agree with the text from <paramref name="start"/> on.</summary>
    private static int Match(Rune[] passage, Rune[] text, int start, out List<Stretch> stretches)
    {
        stretches = [];
        var end = start;
        for (var index = 0; index < passage.Length; index++)
        {
            if (end < text.Length && text[end] == passage[index])
            {
                end++;
            }
            else if (passage[index] == WideSpace && end > start && index + 1 < passage.Length)
            {
                stretches.Add(new Stretch(start, end - start));
                start = end;
            }
            else
            {
                return index;
            }
        }

        stretches.Add(new Stretch(start, end - start));
        return passage.Length;
    }
}
