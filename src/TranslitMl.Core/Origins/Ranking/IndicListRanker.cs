using System.Numerics.Tensors;
using System.Text;
using TranslitMl.Names;
using TranslitMl.Names.Ranking;
using TranslitMl.Origins.Words;

namespace TranslitMl.Origins.Ranking;

/// <summary>Scores every word of a user's list against a term, exactly. Immutable and thread-safe.</summary>
internal sealed class IndicListRanker : ICandidateRanker
{
    // In running Sanskrit about two words in three have a diacritic.
    private const double LeastShareWithDiacritics = 0.2;

    // Being in the user's list already speaks for a word, so what else is known of it counts less. Chosen on dev.
    private const float PriorShare = 0.3f;

    private readonly IndicModel _model;
    private readonly float[] _weights;
    private readonly string[] _candidates;
    private readonly string[] _letters;

    // A candidate without diacritics has two forms: as it is typed, and with them restored.
    private readonly (int Candidate, int Syllables, float Prior)[] _forms;
    private readonly WordListFits _fits;

    public IndicListRanker(IndicModel model, float[] weights, IReadOnlyList<string> candidates)
    {
        if (candidates.Count == 0)
        {
            throw new InputException("the list of candidates is empty");
        }

        if (candidates.FirstOrDefault(word => word.Length > NameParts.MaxLength) is { } tooLong)
        {
            throw new InputException(
                $"the candidate '{tooLong[..20]}...' is longer than the limit of {NameParts.MaxLength} characters");
        }

        _model = model;
        _weights = weights;
        _candidates = [.. candidates.Distinct()];
        _letters = Array.ConvertAll(_candidates, LatinLetters.Iast);
        var isPlain = _letters.Count(word => !Ascii.IsValid(word)) < LeastShareWithDiacritics * _letters.Length;
        var forms = _letters
            .SelectMany((word, candidate) => FormsOf(word, isPlain).Select(form => (Candidate: candidate, Word: form)))
            .ToArray();
        _forms = Array.ConvertAll(
            forms, form => (form.Candidate, WordFeatures.CountSyllables(form.Word), Prior(form.Word)));
        _fits = new WordListFits(Array.ConvertAll(forms, form => form.Word));

        float Prior(byte[] word) =>
            TensorPrimitives.Dot(WordFeatures.OfWordAlone(word, model.Lexicon, KnownWords.None), weights);
    }

    /// <summary>The best candidates. Those that tie keep the list's order.</summary>
    public NameResult Rank(string name, int top)
    {
        var parts = IndicModel.Read(name);
        if (parts.Joined is not [_, ..] characters)
        {
            return NameResult.Of([], parts.Problem);
        }

        var scores = new float[_candidates.Length];
        Array.Fill(scores, float.MinValue);
        foreach (var (form, fit) in _forms.Zip(_fits.To(_model.ToLattice(characters))))
        {
            var surplus = _weights[WordFeatures.SurplusFeature(form.Syllables, characters.Length)];
            var score = (PriorShare * (form.Prior + surplus)) + (WordFeatures.FitOf(_weights) * fit);
            scores[form.Candidate] = Math.Max(scores[form.Candidate], score);
        }

        Softmax.ToLogProbabilities(scores);
        var best = Enumerable.Range(0, scores.Length).OrderByDescending(word => scores[word]).Take(top);
        return NameResult.Of([.. best.Select(ToCandidate)], parts.Problem);

        Candidate ToCandidate(int word) =>
            new(_candidates[word], scores[word], () => Syllable.Describe(_model.Align(name, _letters[word])));
    }

    private byte[][] FormsOf(string word, bool isPlain) => isPlain && Ascii.IsValid(word)
        ? [Phonemes.Parse(word), Diacritics.Restore(word, _model.Lexicon.Sounds)]
        : [Phonemes.Parse(word)];
}
