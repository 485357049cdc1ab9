using System.Globalization;

namespace TranslitMl.Names.Layout;

/// <summary>Lays out a name in Latin letters for Chinese: "Dr. J. R. Smith Jr." is 小J·R·(Smith)博士.</summary>
internal static class LatinLayout
{
    // "JRR" is three initials. A longer run of consonants is more likely a slip of the hand.
    private const int MostInitialsTogether = 3;

    // The alphabets lie below this. A lone Chinese character is no initial.
    private const char EndOfAlphabets = '\u2000';

    // Chinese has no way to join these to a name. A dotted "M.D." is two initials for all that we can tell.
    private static readonly string[] Degrees = ["PhD", "DPhil", "MD", "Esq", "MBA", "OBE", "MBE", "CBE", "QC"];

    public static NameLayout Of(string name)
    {
        var words = NameParts.Cut(name.Replace("Ph.D", "PhD", StringComparison.OrdinalIgnoreCase)).ToList();
        var leftOut = TakeUntranslatable(words);

        // "King, Martin" starts with a surname.
        var address = "";
        while (!StartsWithSurname(name) && TakeTitle(words, 0, Titles.OfAddress) is { } title)
        {
            address += title;
        }

        var generation = TakeTitle(words, ^1, Titles.OfGeneration);
        var saint = TakeTitle(words, 0, Titles.OfSaint);
        var number = TakeRegnalNumber(words);
        var isMixedCase = name.Any(char.IsLower);
        var spelled = words.SelectMany(word => SplitInitials(word, isMixedCase, standsAlone: words.Count == 1));
        var problem = leftOut.Length == 0 ? null : $"'{leftOut}' is no part of the name{NameParts.SoLeftOut}";
        return new NameLayout(generation + saint, [.. spelled], number + address, Space: "·", problem)
        {
            IsOfRuler = number is not null && words.Count == 1,
        };
    }

    private static bool StartsWithSurname(string name) =>
        name.IndexOf(',') is > 0 and var comma && !name.AsSpan(0, comma).Trim().ContainsAny(' ', '.');

    /// <summary>Removes the degrees at the end, or what follows a ruler's number, such as "of England".</summary>
    private static string TakeUntranslatable(List<TypedWord> words)
    {
        var end = words.Count;
        while (end > 1 && Degrees.Any(degree => IsDegree(words[end - 1].Text, degree)))
        {
            end--;
        }

        for (var index = 1; index < end - 1; index++)
        {
            if (words[index + 1].Text is "of" or "the" && ReadNumber(words[index]) is not null)
            {
                end = index + 1;
            }
        }

        var leftOut = string.Join(' ', words[end..].Select(word => word.Text));
        words.RemoveRange(end, words.Count - end);
        return leftOut;
    }

    // Md and Mba are names, so a degree keeps its capitals or has all of them.
    private static bool IsDegree(string word, string degree) =>
        word == degree || (degree.Any(char.IsLower) && word.Equals(degree, StringComparison.OrdinalIgnoreCase));

    /// <summary>If the word at this place is one of the titles, removes it and returns its Chinese.</summary>
    private static string? TakeTitle(
        List<TypedWord> words, Index place, IEnumerable<(string English, string Chinese)> titles)
    {
        if (words.Count < 2)
        {
            return null;
        }

        var word = words[place].Text;
        var (_, chinese) = titles.FirstOrDefault(title =>
            title.English.AsSpan().TrimEnd('.').Equals(word, StringComparison.OrdinalIgnoreCase));
        if (chinese is not null)
        {
            words.RemoveAt(place.GetOffset(words.Count));
        }

        return chinese;
    }

    /// <summary>Removes a last "VIII" or "the 8th", and returns its Chinese.</summary>
    private static string? TakeRegnalNumber(List<TypedWord> words)
    {
        if (words is not [_, .., { IsHyphenated: false } last] || ReadNumber(last) is not { } number)
        {
            return null;
        }

        words.RemoveAt(words.Count - 1);
        if (words is [_, .., { Text: "the" or "The" or "THE" }])
        {
            words.RemoveAt(words.Count - 1);
        }

        return Titles.Regnal[number - 1].Chinese;
    }

    private static int? ReadNumber(TypedWord word)
    {
        // "Smith, V." ends with an initial, and Xi and Vi are names.
        if (word is { Text.Length: 1, HasFullStop: true } or { Text: "Xi" or "xi" or "Vi" or "vi" })
        {
            return null;
        }

        var isOrdinal = word.Text is [>= '1' and <= '9', _, _, ..] && word.Text[^2..] is "st" or "nd" or "rd" or "th";
        if (isOrdinal && int.TryParse(word.Text[..^2], CultureInfo.InvariantCulture, out var ordinal))
        {
            return ordinal <= Titles.Regnal.Count ? ordinal : null;
        }

        for (var index = 0; index < Titles.Regnal.Count; index++)
        {
            if (Titles.Regnal[index].English.Equals(word.Text, StringComparison.OrdinalIgnoreCase))
            {
                return index + 1;
            }
        }

        return null;
    }

    private static IEnumerable<NameWord> SplitInitials(TypedWord word, bool isMixedCase, bool standsAlone)
    {
        // Without a full stop, these are the particles of "Ortega y Gasset" and "O Neill".
        var isParticle = !word.HasFullStop && word.Text is "y" or "e" or "i" or "a" or "à" or "o" or "O" or "Ó";
        var isInitial = !isParticle && word.Text is [< EndOfAlphabets] && char.IsLetter(word.Text[0]);
        var areInitials = isMixedCase
            && word.Text.Length <= MostInitialsTogether
            && word.Text.All(letter => char.IsAsciiLetterUpper(letter) && !"AEIOUY".Contains(letter));
        if (standsAlone || !(isInitial || areInitials))
        {
            return [new NameWord(word.Text, word.IsHyphenated)];
        }

        return word.Text.Select((letter, index) =>
            new NameWord($"{letter}", word.IsHyphenated && index == 0, Initial: $"{char.ToUpperInvariant(letter)}"));
    }
}
