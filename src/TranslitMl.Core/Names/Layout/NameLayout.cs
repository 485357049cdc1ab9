namespace TranslitMl.Names.Layout;

/// <summary>A word of a name, or several that go together.</summary>
/// <param name="Text">As it was typed.</param>
/// <param name="IsHyphenated">Whether a hyphen rather than a space joins it to the word before.</param>
/// <param name="Initial">For an initial, which is never sounded out, how it is written in the answer.</param>
/// <param name="Members">For several words, each of them.</param>
internal sealed record NameWord(string Text, bool IsHyphenated, string? Initial = null, NameWord[]? Members = null);

/// <summary>
/// A name as the words to convert, and what is translated round them: titles, "Jr." and a ruler's number.
/// </summary>
/// <param name="Prefix">What the answer has before the words.</param>
/// <param name="Words">In order.</param>
/// <param name="Suffix">What the answer has after them.</param>
/// <param name="Space">What joins two words in the answer.</param>
/// <param name="Problem">What had to be left out, if anything.</param>
internal sealed record NameLayout(string Prefix, NameWord[] Words, string Suffix, string Space, string? Problem = null)
{
    /// <summary>Whether it is a ruler's, and so a given name with no surname: 亨利八世.</summary>
    public bool IsOfRuler { get; init; }

    /// <summary>Whether there is nothing to it but one word to convert.</summary>
    public bool IsOneWord => this is { Prefix: "", Words: [] or [{ Initial: null }], Suffix: "", Problem: null };

    /// <summary>Joins each longest run of words that <paramref name="isKnown"/> accepts, such as "van Gogh".</summary>
    public NameLayout JoinRuns(Func<string, bool> isKnown)
    {
        var joined = new List<NameWord>();
        for (var start = 0; start < Words.Length;)
        {
            var end = Words.Length;
            while (end > start + 1 && !isKnown(TextOf(start, end)))
            {
                end--;
            }

            var run = Words[start..end];
            joined.Add(run.Length == 1 ? run[0] : new NameWord(TextOf(start, end), run[0].IsHyphenated, Members: run));
            start = end;
        }

        return this with { Words = [.. joined] };
    }

    /// <summary>
    /// The best series of one answer from each word. A word with no answer is left out, with its cause.
    /// </summary>
    /// <param name="convertWord">Takes the index of one of <see cref="Words"/>.</param>
    /// <param name="top">The most answers.</param>
    public NameResult Compose(Func<int, NameResult> convertWord, int top)
    {
        Candidate[] best = [];
        var results = Words
            .Select((word, index) => word.Initial is null ? convertWord(index) : AsInitial(word))
            .ToList();
        foreach (var (word, result) in Words.Zip(results).Where(pair => pair.Second.Candidates.Length > 0))
        {
            var joiner = word.IsHyphenated ? "-" : Space;
            best = best.Length == 0 ? result.Candidates : Candidate.Join(best, joiner, result.Candidates, top);
        }

        var problems = results.Select(ProblemOf).Append(Problem).OfType<string>().Distinct().ToList();
        var answers = Array.ConvertAll(best, answer => answer with { Text = Prefix + answer.Text + Suffix });
        return NameResult.Of(answers, problems.Count == 0 ? null : string.Join("; ", problems));

        string? ProblemOf(NameResult ofWord)
        {
            var isLeftOut = ofWord.Candidates.Length == 0 && best.Length > 0;
            return isLeftOut ? ofWord.Problem + NameParts.SoLeftOut : ofWord.Problem;
        }
    }

    // An initial is certain, and takes nothing from the basis of the words beside it.
    private static NameResult AsInitial(NameWord word)
    {
        var initial = new Candidate(word.Initial!, Score: 0, () => $"{word.Text}:{word.Initial}")
        {
            Basis = Basis.User,
            Confidence = 1,
        };
        return new NameResult([initial], Problem: null);
    }

    private string TextOf(int start, int end) => string.Join(' ', Words[start..end].Select(word => word.Text));
}
