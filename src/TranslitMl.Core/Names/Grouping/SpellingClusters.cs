using TranslitMl.Names.Generation;
using TranslitMl.Names.Ranking;
using TranslitMl.Text;

namespace TranslitMl.Names.Grouping;

/// <summary>
/// Finds the Chinese spellings of one word with a <see cref="FromChineseModel"/>. Each term gets a few guesses at its
/// original; two terms are alike when each matches the other's guesses nearly as well as its own. Only
/// <see cref="Neighbours"/> are compared, so time is about linear.
/// </summary>
internal static class SpellingClusters
{
    // Two terms are linked when each fits the other's guess at least this share as well as its own.
    private const float OwnShare = 0.85f;

    private const int Guesses = 2;

    // What two terms score that were never compared, or that fit even worse.
    private const float UnrelatedScore = -4;

    // The more terms there are, the more of them sound alike by chance, so the bar rises with the log of their number.
    private const float Crowding = 0.25f;
    private const float UncrowdedTerms = 500;

    /// <summary>A term's sounds, the words guessed for it, and how far each guess scores below the best.</summary>
    private sealed record Term(SourceWord Sounds, string[] Words, float[] Scores);

    /// <summary>For each term, a number that it shares with the other spellings of its word.</summary>
    public static int[] Find(
        IReadOnlyList<string> terms, FromChineseModel model, ParallelOptions parallel, Action<double> progress)
    {
        // Variant characters do not make another spelling.
        string[] folded = [.. terms.Select(term => Characters.ToText(CharacterVariants.Fold(term)))];
        string[] distinct = [.. folded.Distinct().Order(StringComparer.Ordinal)];
        var stepsDone = 0;
        var guessed = ForEachTerm(index => GuessOriginals(distinct[index], model));
        var neighbours = Neighbours.Find(Array.ConvertAll(guessed, term => term.Words));
        var fits = ForEachTerm(index =>
            Fit(guessed[index], Array.ConvertAll(neighbours[index], other => guessed[other]), model.PlainMatcher));

        var threshold = Crowding * MathF.Log(Math.Max(1, distinct.Length / UncrowdedTerms));
        var links =
            from first in Enumerable.Range(0, distinct.Length)
            from second in neighbours[first]
            where first < second
            select (first, second, ((FitOf(first, second) + FitOf(second, first)) / 2) - threshold);
        var clusters = AverageLinkage.Cluster(distinct.Length, links, UnrelatedScore);
        return Array.ConvertAll(folded, term => clusters[Array.BinarySearch(distinct, term, StringComparer.Ordinal)]);

        float FitOf(int term, int other) => fits[term][Array.BinarySearch(neighbours[term], other)];

        T[] ForEachTerm<T>(Func<int, T> work)
        {
            const double Passes = 2;
            var results = new T[distinct.Length];
            Parallel.For(0, results.Length, parallel, index =>
            {
                results[index] = work(index);
                var done = Interlocked.Increment(ref stepsDone);
                progress(done / (Passes * results.Length));
            });
            return results;
        }
    }

    private static Term GuessOriginals(string term, FromChineseModel model)
    {
        var characters = model.Read(term).Joined;
        if (characters.Length == 0)
        {
            return new Term(new SourceWord([], []), [], []);
        }

        var sounds = model.SoundsOf(characters);
        var guesses = model.SpellQuickly(sounds)
            .DistinctBy(guess => LatinLetters.Plain(guess.Text))
            .Take(Guesses)
            .ToArray();
        return new Term(
            sounds.Word,
            Array.ConvertAll(guesses, guess => LatinLetters.Plain(guess.Text)),
            Array.ConvertAll(guesses, guess => guess.Score - guesses[0].Score));
    }

    // For each other term: how well this one's sounds match its guesses, less a share of how well they match their own.
    private static float[] Fit(Term term, Term[] others, SoundMatcher matcher)
    {
        if (others.Length == 0)
        {
            return [];
        }

        Term[] all = [term, .. others];
        var words = new WordTrie([.. all.SelectMany(other => other.Words)], matcher.Runs);
        var matches = matcher.Edits(term.Sounds).Score(words);
        var bestFits = new float[all.Length];
        var firstWord = 0;
        foreach (var (index, other) in all.Index())
        {
            bestFits[index] = other.Scores.Zip(matches.Skip(firstWord), (score, match) => score + match).Max();
            firstWord += other.Words.Length;
        }

        var ownFit = bestFits[0];
        return Array.ConvertAll(bestFits[1..], fit => fit - (OwnShare * ownFit));
    }
}
