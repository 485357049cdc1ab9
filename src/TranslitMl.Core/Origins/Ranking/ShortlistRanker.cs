using System.Numerics.Tensors;
using TranslitMl.Names;
using TranslitMl.Storage;

namespace TranslitMl.Origins.Ranking;

/// <summary>A word that a term may stand for, by its sound.</summary>
/// <param name="Word">In IAST.</param>
/// <param name="Score">The log of its probability among the words considered.</param>
/// <param name="Confidence">The probability that it is the original, diacritics aside.</param>
/// <param name="IsRealWord">Whether a list has it, or the texts have it too often for a misprint.</param>
internal sealed record Suggestion(string Word, float Score, float Confidence, bool IsRealWord);

/// <summary>A term's shortlist, and its true originals.</summary>
internal sealed record JudgedShortlist(Shortlist Shortlist, string[] Originals);

/// <summary>
/// Orders a shortlist, and says how likely each word is to be right. The best of the list is not always right, so its
/// confidence comes from a logistic regression on terms that the model had not seen.
/// </summary>
internal sealed class ShortlistRanker(float[] weights, float[] calibration)
{
    private const int CalibrationFeatures = 7;

    // A longer term is mostly a piece of a mantra, which calibration never saw. So few guesses at it survive the beam
    // that the best has no rival, however wrong it is.
    private const int LongestTrustedGuess = 6;
    private const float LongGuessConfidence = 0.5f;

    // Where there are too few terms to learn from: the odds are a third of the root of the best word's own.
    private static readonly float[] CautiousCalibration = [-1, 0.5f, 0, 0, 0, 0, 0];

    public static ShortlistRanker Train(IReadOnlyList<JudgedShortlist> lists)
    {
        // A word with the wrong diacritics is better than another word, and the exact word is better still.
        var choices = lists.SelectMany(list => new[]
        {
            new Choice(list.Shortlist.Features, list.Shortlist.Matches(list.Originals)),
            new Choice(list.Shortlist.Features, Array.ConvertAll(list.Shortlist.Words, list.Originals.Contains)),
        });
        var weights = SoftmaxRegression.Train(choices, WordFeatures.DefaultWeights());
        var outcomes =
            from list in lists
            where list.Shortlist.Words.Length > 0
            let ranking = new Ranking(list.Shortlist, weights)
            let isRight = list.Shortlist.Matches(list.Originals)[ranking.Order[0]]
            select Choice.YesOrNo(ranking.DescribeBest(), isRight);
        return new ShortlistRanker(weights, SoftmaxRegression.Train(outcomes, CautiousCalibration));
    }

    public static ShortlistRanker Load(ModelReader reader) =>
        new(ReadWeights(reader, WordFeatures.Count), ReadWeights(reader, CalibrationFeatures));

    public static float[] ReadWeights(ModelReader reader, int count)
    {
        var weights = reader.ReadArray<float>();
        ModelReader.Require(weights.Length == count && weights.All(float.IsFinite), "a ranker has its weights");
        return weights;
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteArray<float>(weights);
        writer.WriteArray<float>(calibration);
    }

    /// <summary>The words, best first. Of those that differ only in diacritics, the likeliest stands for all.</summary>
    public Suggestion[] Rank(Shortlist list)
    {
        if (list.Words.Length == 0)
        {
            return [];
        }

        var ranking = new Ranking(list, weights);
        var confidence = Logistic.Of(TensorPrimitives.Dot(ranking.DescribeBest(), calibration));
        if (list.Length > LongestTrustedGuess && !WordFeatures.IsRealWord(list.Features[ranking.Order[0]]))
        {
            confidence = Math.Min(confidence, LongGuessConfidence);
        }

        var bestShare = ranking.Shares[ranking.Order[0]];
        return Array.ConvertAll(ranking.Order, word => new Suggestion(
            list.Words[word],
            Math.Min(0, MathF.Log(ranking.Shares[word])),
            confidence * ranking.Shares[word] / bestShare,
            WordFeatures.IsRealWord(list.Features[word])));
    }

    private sealed class Ranking
    {
        private readonly Shortlist _list;

        public Ranking(Shortlist list, float[] weights)
        {
            _list = list;
            var scores = Array.ConvertAll(list.Features, features => TensorPrimitives.Dot(features, weights));
            Softmax.ToProbabilities(scores);
            Shares = new float[scores.Length];
            var representatives = new Dictionary<string, int>();
            foreach (var word in HighestFirst([.. Enumerable.Range(0, scores.Length)], scores))
            {
                var plain = list.PlainWords[word];
                representatives.TryAdd(plain, word);
                Shares[representatives[plain]] += scores[word];
            }

            Order = HighestFirst([.. representatives.Values], Shares);
        }

        /// <summary>Of each set of words that differ only in diacritics, the likeliest; the best set first.</summary>
        public int[] Order { get; }

        /// <summary>By word of <see cref="Order"/>: the probability of its set.</summary>
        public float[] Shares { get; }

        /// <summary>The features that the calibration weighs, the first of which is a constant.</summary>
        public float[] DescribeBest()
        {
            const float SurestShare = 0.999f;
            var features = _list.Features[Order[0]];
            var share = Math.Min(Shares[Order[0]], SurestShare);
            return
            [
                1,
                MathF.Log(share / (1 - share)),
                share,
                WordFeatures.FitOf(features) / _list.Length,
                WordFeatures.IsAttested(features) ? 1 : 0,
                MathF.Log(_list.Length),
                _list.UnseenCharacters,
            ];
        }

        private static int[] HighestFirst(int[] words, float[] scores)
        {
            Array.Sort(Array.ConvertAll(words, word => -scores[word]), words);
            return words;
        }
    }
}
