using System.Text.RegularExpressions;

namespace TranslitMl.Survey.Catalogue;

/// <summary>Who made a Chinese text, by a line such as 世親菩薩造 唐 玄奘譯 or 後秦 佛陀耶舍共竺佛念譯.</summary>
/// <param name="Names">The translators; or, for a work that is no translation, its Chinese authors and editors.</param>
/// <param name="Dynasties">Their dynasties, as written and in order.</param>
/// <param name="IsTranslation">Whether the names are those of translators.</param>
internal sealed partial record Byline(string[] Names, string[] Dynasties, bool IsTranslation)
{
    /// <summary>A byline is a line; a longer text is something else.</summary>
    private const int LongestByline = 400;

    /// <summary>Shorter names, such as 般若 and 一行, are also ordinary words.</summary>
    private const int ShortestSureName = 3;

    private static readonly string[] Anonymous = ["失", "闕", "不詳", "佚名", "unknown", "anonymous", "none", "-"];

    public static Byline None { get; } = new([], [], IsTranslation: false);

    /// <summary>Reads a byline as catalogues and headers give it, with the dynasty set apart from the name.</summary>
    public static Byline Parse(string text)
    {
        if (text.Length > LongestByline)
        {
            return None;
        }

        var clauses = ReadClauses(Remark().Replace(text, "")).ToList();
        var isTranslation = clauses.Exists(clause => clause.IsTranslation);
        var makers = clauses.FindAll(clause => isTranslation ? clause.IsTranslation : !clause.IsOfIndianAuthor);
        return new Byline(
            [.. makers.SelectMany(clause => SplitNames(clause.Names)).Distinct()],
            [.. makers.Select(clause => clause.Dynasty).Where(dynasty => dynasty.Length > 0).Distinct()],
            isTranslation);
    }

    /// <summary>Reads a catalogue's <c>translator</c> cell: a byline, or bare names in any script.</summary>
    public static Byline ParseTranslators(string text)
    {
        if (Parse(text) is { IsTranslation: true } byline)
        {
            return byline;
        }

        if (text.Split([' ', '　'], 2, StringSplitOptions.TrimEntries) is [var first, var rest]
            && Chronology.FindDynasty(first) is not null)
        {
            return new Byline([.. SplitNames(rest)], [first], IsTranslation: true);
        }

        return new Byline([.. SplitNames(text)], [], IsTranslation: true);
    }

    /// <summary>
    /// Reads a byline as the book prints it, such as 大唐三藏法師玄奘奉　詔譯. Nothing sets a name apart from its titles
    /// there, so only the known translators are found.
    /// </summary>
    public static Byline ParsePrinted(string text)
    {
        if (text.Length > LongestByline || !text.AsSpan().ContainsAny('譯', '译'))
        {
            return None;
        }

        var found = new SortedList<int, string>();
        foreach (var name in Chronology.TranslatorNames)
        {
            var start = text.IndexOf(name, StringComparison.Ordinal);
            if (start >= 0 && StandsAlone(text, start, name))
            {
                found.Add(start, name);

                // Blanked out, so that a shorter name is not found within it.
                text = text.Replace(name, new string('．', name.Length), StringComparison.Ordinal);
            }
        }

        var opening = text.StartsWith('大') ? text[1..] : text;
        var dynasty = Chronology.DynastyNames.Where(name => opening.StartsWith(name, StringComparison.Ordinal));
        return found.Count == 0 ? None : new Byline([.. found.Values], [.. dynasty.Take(1)], IsTranslation: true);
    }

    private static bool StandsAlone(string text, int start, string name) =>
        AfterName().IsMatch(text.AsSpan(start + name.Length))
        && (name.Length >= ShortestSureName || BeforeName().IsMatch(text.AsSpan(0, start)));

    private static IEnumerable<Clause> ReadClauses(string text)
    {
        var dynasty = "";
        var pending = "";
        foreach (var word in ClauseBreak().Split(text).Where(word => word.Length > 0))
        {
            if (Chronology.FindDynasty(word) is not null)
            {
                dynasty = word;
                continue;
            }

            // A name may stand apart from its verb: 修義．景元 編.
            var clause = pending + word;
            var verb = Verb().Match(clause);
            if (verb is { Success: true, Index: > 0 })
            {
                yield return new Clause(dynasty, clause[..verb.Index], verb.Value);
                pending = "";
            }
            else
            {
                pending = clause + "．";
            }
        }

        if (pending.Length > 0 && dynasty.Length > 0)
        {
            yield return new Clause(dynasty, pending, Verb: "");
        }
    }

    private static IEnumerable<string> SplitNames(string text) =>
        NameBreak().Split(text)
            .Select(name => name.Trim())
            .Where(name => name.Length > 0 && !Anonymous.Contains(name, StringComparer.OrdinalIgnoreCase))
            .SelectMany(SplitKnownPair);

    /// <summary>Two names may run together, as in 法立法炬共譯.</summary>
    private static string[] SplitKnownPair(string text)
    {
        var names = Chronology.TranslatorNames;
        var first = names.FirstOrDefault(name =>
            text.StartsWith(name, StringComparison.Ordinal) && names.Contains(text[name.Length..]));
        return first is null || names.Contains(text) ? [text] : [first, text[first.Length..]];
    }

    [GeneratedRegex(@"[(（][^)）]*[)）]|(?<=[失闕]譯)\S+")]
    private static partial Regex Remark();

    [GeneratedRegex(@"\s+|(?<=[譯撰本])．")]
    private static partial Regex ClauseBreak();

    [GeneratedRegex(@"[．、,，;；&+/共等]| and ")]
    private static partial Regex NameBreak();

    // A name has two characters or more before its verb, but for 失譯 and 闕譯.
    [GeneratedRegex(
        "(?:[重再補合]?[譯译][解註注述]?|(?<=..)(?:"
        + "(?:[重補續增略會科]?[撰述集編著錄註輯記釋解纂注說造作訂疏鈔箋校製敘糅]){1,2}[出次頌義定]?"
        + "|[並并][序註釋]|口述|主編|整理|排定|證義|請來|將來|[合本論會序閱定]))$")]
    private static partial Regex Verb();

    [GeneratedRegex(@"^(?:[\s．共等奉於重譯译]|法師)")]
    private static partial Regex AfterName();

    [GeneratedRegex(@"(?:[\s．共臣釋]|三藏|法師|沙門|居士|優婆塞|大師)$")]
    private static partial Regex BeforeName();

    private sealed record Clause(string Dynasty, string Names, string Verb)
    {
        public bool IsTranslation => Verb.AsSpan().ContainsAny('譯', '译');

        public bool IsOfIndianAuthor => Dynasty.Length == 0
            && (Verb.Contains('造', StringComparison.Ordinal)
                || Names.Contains("菩薩", StringComparison.Ordinal)
                || Names.Contains("尊者", StringComparison.Ordinal));
    }
}
