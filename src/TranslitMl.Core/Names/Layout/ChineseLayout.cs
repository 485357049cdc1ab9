using TranslitMl.Text;

namespace TranslitMl.Names.Layout;

/// <summary>Lays out a name in Chinese characters for English: 小J·R·史密斯博士 is "Dr. J. R. (史密斯) Jr.".</summary>
internal static class ChineseLayout
{
    public static NameLayout Of(string name)
    {
        var words = NameParts.Cut(name).Select(word => new NameWord(word.Text, word.IsHyphenated)).ToList();
        if (words.Count == 0)
        {
            return new NameLayout(Prefix: "", Words: [], Suffix: "", Space: " ");
        }

        var address = TakeEnding(words, Titles.OfAddress);

        // The longest number first, or 十二世 would be read as 二世.
        var number = TakeEnding(words, Titles.Regnal.OrderByDescending(title => title.Chinese.Length));

        var generation = TakeGeneration(words);

        var prefix = address is null ? "" : address + " ";
        var suffix = string.Concat(new[] { number, generation }.OfType<string>().Select(title => " " + title));
        var marked = words.Count > 1 ? words.ConvertAll(MarkInitial) : words;
        return new NameLayout(prefix, [.. marked], suffix, Space: " ")
        {
            IsOfRuler = number is not null && words.Count == 1,
        };
    }

    /// <summary>Removes a first 小 or 老, and returns its English.</summary>
    private static string? TakeGeneration(List<NameWord> words)
    {
        // Alone, a word that starts with one may be a name, such as 小泉 or 老挝.
        var first = words[0].Text;
        if (words.Count < 2 || first.Length < 2)
        {
            return null;
        }

        foreach (var (english, chinese) in Titles.OfGeneration)
        {
            if (first.StartsWith(chinese, StringComparison.Ordinal))
            {
                words[0] = words[0] with { Text = first[chinese.Length..] };
                return english;
            }
        }

        return null;
    }

    /// <summary>Removes the first of these titles that ends the name, and returns its English.</summary>
    private static string? TakeEnding(List<NameWord> words, IEnumerable<(string English, string Chinese)> titles)
    {
        var last = words[^1].Text;
        var folded = CharacterVariants.Fold(last);
        foreach (var (english, chinese) in titles)
        {
            var wouldLeaveNothing = last.Length == chinese.Length && words.Count == 1;
            if (wouldLeaveNothing || !EndsWith(folded, chinese))
            {
                continue;
            }

            words[^1] = words[^1] with { Text = last[..^chinese.Length] };
            words.RemoveAll(word => word.Text.Length == 0);
            return english;
        }

        return null;
    }

    private static bool EndsWith(int[] folded, string ending) =>
        folded.Length > 0
        && folded[^1] == CharacterVariants.Fold(ending[^1])
        && folded.AsSpan().EndsWith(CharacterVariants.Fold(ending));

    private static NameWord MarkInitial(NameWord word) =>
        LatinLetters.Plain(word.Text) is [>= 'a' and <= 'z' and var letter]
            ? word with { Initial = $"{char.ToUpperInvariant(letter)}." }
            : word;
}
