using TranslitMl.Names;
using TranslitMl.Origins;

namespace TranslitMl.Survey.Queries;

/// <summary>The characters that write a syllable, or the syllables that a character writes.</summary>
internal static class SoundQuery
{
    public static List<Sound> Run(SurveyReader survey, string sought, Grouping grouping, Roles roles)
    {
        var (column, value) = Condition(sought);
        var pairs = survey.Database.Query(
            $"""
            SELECT s.syllable, s.character, s.term_id, t.term, s.word, count(*)
            FROM syllables s CROSS JOIN terms t ON t.id = s.term_id WHERE s.{column} = ?1 GROUP BY 1, 2, 3
            """,
            row => new Pair(row.Text(0), row.Text(1), row.Long(2), row.Text(3), row.Text(4), row.Int(5)),
            value);

        var examples = new List<Example>();
        foreach (var pair in pairs)
        {
            var credited = survey.UsesOf(pair.TermId, roles).Where(use => use.IsCredited);
            foreach (var uses in credited.GroupBy(use => SurveyReader.GroupOf(use.Work, grouping)))
            {
                var first = uses.Select(use => use.Work).Min(Work.ByDate)!;
                var term = new SoundExample(pair.Term, pair.Word, uses.Sum(use => use.Count), first);
                examples.Add(new Example(uses.Key, pair, term));
            }
        }

        return
        [
            .. examples.GroupBy(example => example.Group)
                .OrderBy(group => group.Key == Spelling.Unknown)
                .ThenBy(group => group.Select(example => example.Term.FirstWork).Min(Work.ByDate)!, Work.ByDate)
                .SelectMany(Tabulate),
        ];
    }

    /// <summary>Plain letters stand for any diacritics: <c>sa</c> finds śa and sā, but <c>śa</c> only itself.</summary>
    private static (string Column, string Value) Condition(string sought)
    {
        if (Scripts.HasChinese(sought))
        {
            return ("folded_character", Glossary.Fold(sought));
        }

        var letters = LatinLetters.Iast(IndicScripts.ToIast(sought));
        return (letters == LatinLetters.Plain(letters) ? "plain_syllable" : "syllable", letters);
    }

    private static IEnumerable<Sound> Tabulate(IEnumerable<Example> group) =>
        group.GroupBy(example => example.Pair.Syllable + example.Pair.Character, (_, same) => Sum([.. same]))
            .OrderByDescending(sound => sound.Count)
            .ThenBy(sound => sound.Syllable + sound.Character, StringComparer.Ordinal);

    private static Sound Sum(List<Example> same)
    {
        var (group, pair, _) = same[0];
        var terms = same.Select(example => example.Term)
            .OrderByDescending(term => term.Count)
            .ThenBy(term => term.Term, StringComparer.Ordinal);
        var count = same.Sum(example => example.Term.Count * example.Pair.Times);
        return new Sound(pair.Syllable, pair.Character, count, group, [.. terms]);
    }

    /// <summary>A character that writes a syllable, once or more <paramref name="Times"/> in a term.</summary>
    private sealed record Pair(string Syllable, string Character, long TermId, string Term, string Word, int Times);

    private sealed record Example(string Group, Pair Pair, SoundExample Term);
}
