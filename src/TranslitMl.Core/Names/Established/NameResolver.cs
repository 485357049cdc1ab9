using TranslitMl.Names.Layout;
using TranslitMl.Names.Ranking;

namespace TranslitMl.Names.Established;

/// <summary>
/// Answers a name between English and Chinese from the best basis that it has: a glossary's form of the whole name,
/// then of each of its words, and last the model. Immutable and thread-safe.
/// </summary>
internal sealed class NameResolver(NameModel model, NameKnowledge knowledge)
{
    // Each known form takes this share of the probability that is left, and the model's answers have the rest.
    // Above one half, it keeps the scores in the order of the answers.
    private const float KnownShare = 0.9f;

    public NameResult Generate(string name, int top)
    {
        if (NameParts.IsTooLong(name))
        {
            return model.Generate(name, top);
        }

        var layout = model.Direction == NameDirection.ToChinese ? LatinLayout.Of(name) : ChineseLayout.Of(name);
        var bySound = layout.IsOneWord ? GenerateWord(name, top) : Compose(layout, top);
        return PutFirst(FindKnown(name, NamePlace.Whole), bySound, top);
    }

    /// <summary>Ranks a list. A known form comes first only if the list has it.</summary>
    /// <param name="name">The name in Chinese.</param>
    /// <param name="top">The most answers.</param>
    /// <param name="ranker">The model's ranker of the list.</param>
    /// <param name="listed">The list's words by <see cref="GlossaryIndex.EnglishKey"/>.</param>
    public NameResult Rank(string name, int top, ICandidateRanker ranker, Lazy<ILookup<string, string>> listed)
    {
        var ranked = ranker.Rank(name, top);
        if (ranked.Candidates.Length == 0)
        {
            return ranked;
        }

        var calibration = ranked.Problem is null ? knowledge.Calibration : null;

        // A listed word is far more often right if the model would have come up with it too.
        var guesses = calibration is null ? [] : model.Generate(name, NewsScore.MaxCandidates).Candidates;
        var guessed = guesses.Select(guess => LatinLetters.Plain(guess.Text)).ToHashSet();
        var candidates = Array.ConvertAll(ranked.Candidates, candidate =>
        {
            var isGuessed = guessed.Count > 0 && guessed.Contains(LatinLetters.Plain(candidate.Text));
            var curve = isGuessed ? calibration?.ListedAndGuessed : calibration?.OnlyListed;
            return candidate with { Basis = Basis.Lexicon, Confidence = curve?.At(candidate.Score) ?? float.NaN };
        });

        var known = new List<Candidate>();
        foreach (var form in FindKnown(name, NamePlace.Whole))
        {
            var confidence = form.Basis == Basis.User ? form.Confidence : calibration?.ListedEstablished ?? float.NaN;
            var words = listed.Value[GlossaryIndex.EnglishKey(form.Text)];
            known.AddRange(words.Select(word => form with { Text = word, Confidence = confidence }));
        }

        return PutFirst([.. known.DistinctBy(form => form.Text)], ranked with { Candidates = candidates }, top);
    }

    /// <summary>Puts the known forms before the other answers, which keep what probability is left.</summary>
    private static NameResult PutFirst(List<Candidate> known, NameResult rest, int top)
    {
        if (known.Count == 0)
        {
            return rest;
        }

        var answers = new List<Candidate>();
        var logLeft = 0f;
        foreach (var form in known)
        {
            // The model's alignment says more than a glossary's, where it has the same answer.
            var same = Array.Find(rest.Candidates, candidate => candidate.Text == form.Text);
            answers.Add(form with { Score = logLeft + MathF.Log(KnownShare), Explain = (same ?? form).Explain });
            logLeft += MathF.Log(1 - KnownShare);
        }

        var chanceLeft = known.Aggregate(1f, (chance, form) => chance * (1 - form.Confidence));
        answers.AddRange(rest.Candidates
            .Where(candidate => !known.Exists(form => form.Text == candidate.Text))
            .Select(candidate => candidate with
            {
                Score = logLeft + Math.Min(0, candidate.Score),
                Confidence = chanceLeft * candidate.Confidence,
            }));
        return new NameResult([.. answers.Take(top)], Problem: null);
    }

    private NameResult Compose(NameLayout layout, int top)
    {
        layout = layout.JoinRuns(words => FindKnown(words, NamePlace.Last).Count > 0) with
        {
            Prefix = InScript(layout.Prefix),
            Suffix = InScript(layout.Suffix),
        };
        var result = ConvertWords(layout, top);
        var isAllInitials = Array.TrueForAll(layout.Words, word => word.Initial is not null);
        return result.Problem is null && !isAllInitials ? result : AsUncalibratedGuess(result);
    }

    private NameResult ConvertWords(NameLayout layout, int top)
    {
        return layout.Compose(ConvertWord, top);

        NameResult ConvertWord(int index)
        {
            var word = layout.Words[index];
            var place = index == layout.Words.Length - 1 && !layout.IsOfRuler ? NamePlace.Last : NamePlace.BeforeLast;
            var bySound = word.Members is null
                ? GenerateWord(word.Text, top)
                : ConvertWords(new NameLayout(Prefix: "", word.Members, Suffix: "", layout.Space), top);
            return PutFirst(FindKnown(word.Text, place), bySound, top);
        }
    }

    private NameResult GenerateWord(string word, int top)
    {
        var result = model.Generate(word, top);
        if (knowledge.Calibration is null && knowledge.Script == ChineseScript.Simplified)
        {
            return result;
        }

        var curve = result.Problem is null ? knowledge.Calibration?.Guess : null;
        var candidates = result.Candidates.Select(candidate => candidate with
        {
            Text = InScript(candidate.Text),
            Explain = () => InScript(candidate.Explain()),
            Confidence = curve?.At(candidate.Score) ?? float.NaN,
        });
        return result with { Candidates = [.. candidates.DistinctBy(candidate => candidate.Text)] };
    }

    private static NameResult AsUncalibratedGuess(NameResult result) => result with
    {
        Candidates = Array.ConvertAll(
            result.Candidates, candidate => candidate with { Basis = Basis.Guess, Confidence = float.NaN }),
    };

    /// <summary>The glossaries' forms, best first and with no scores yet.</summary>
    private List<Candidate> FindKnown(string name, NamePlace place)
    {
        var forms = new List<Candidate>();
        foreach (var glossary in knowledge.Glossaries)
        {
            foreach (var form in glossary.Find(name, place, model.Direction, knowledge.Script))
            {
                if (!forms.Exists(earlier => earlier.Text == form))
                {
                    forms.Add(new Candidate(form, Score: 0, () => AlignWhole(name, form))
                    {
                        Basis = glossary.Basis,
                        Confidence = ConfidenceIn(glossary.Basis, isFirst: forms.Count == 0),
                    });
                }
            }
        }

        return forms;
    }

    private float ConfidenceIn(Basis basis, bool isFirst)
    {
        // The user's own word is taken on trust.
        if (basis == Basis.User)
        {
            return 1;
        }

        if (knowledge.Calibration is not { } calibration)
        {
            return float.NaN;
        }

        return isFirst ? calibration.FirstEstablished : calibration.LaterEstablished;
    }

    // Spaces part the pieces of an alignment, so there are none within one.
    private static string AlignWhole(string name, string form) =>
        Candidate.Describe([(name.Trim().Replace(' ', '_'), form.Replace(' ', '_'))]).ToLowerInvariant();

    private string InScript(string text) =>
        knowledge.Script == ChineseScript.Traditional ? TraditionalCharacters.Write(text) : text;
}
