using TranslitMl.Names.Generation;
using TranslitMl.Names.Ranking;
using TranslitMl.Phonology;
using TranslitMl.Text;

namespace TranslitMl.Names.Grouping;

/// <summary>
/// Finds the Chinese spellings of one foreign word. Each term gets a few guesses at its original; two terms are alike when
/// each matches the other's guesses nearly as well as its own. Only <see cref="Neighbours"/> are compared, so time is about linear.
/// </summary>
internal static class SpellingClusters
{
    // Tuned on origins/dev.tsv. Two terms are linked when each fits the other's guess at least this share as well as its own.
    private const float OwnShare = 0.85f;
    private const int Guesses = 2;
    private const float UnrelatedScore = -4;

    // The more terms there are, the more of them sound alike by chance, so a link must be stronger by this times the log of their number.
    private const float Crowding = 0.25f;
    private const float UncrowdedTerms = 500;

    private sealed record Term(SourceWord Sounds, string[] Words, float[] Scores);

    /// <summary>For each term, a number that it shares with the other spellings of its word.</summary>
    public static int[] Find(IReadOnlyList<string> terms, FromChineseModel model, ParallelOptions parallel)
    {
        // Variant characters do not make another spelling.
        string[] folded = [.. terms.Select(term => Characters.ToText(CharacterVariants.Fold(term)))];
        string[] distinct = [.. folded.Distinct().Order(StringComparer.Ordinal)];
        var guessed = new Term[distinct.Length];
        Parallel.For(0, distinct.Length, parallel, index => guessed[index] = Guess(distinct[index], model));

        var neighbours = Neighbours.Find(Array.ConvertAll(guessed, term => term.Words));
        var fits = new float[distinct.Length][];
        Parallel.For(0, distinct.Length, parallel, index =>
            fits[index] = Fit(guessed[index], Array.ConvertAll(neighbours[index], other => guessed[other]), model.PlainMatcher));

        var threshold = Crowding * MathF.Log(Math.Max(1, distinct.Length / UncrowdedTerms));
        var links =
            from first in Enumerable.Range(0, distinct.Length)
            from second in neighbours[first].Index()
            where first < second.Item
            select (first, second.Item, (fits[first][second.Index] + fits[second.Item][Array.BinarySearch(neighbours[second.Item], first)]) / 2 - threshold);
        var clusters = AverageLinkage.Cluster(distinct.Length, links, UnrelatedScore);
        return Array.ConvertAll(folded, term => clusters[Array.BinarySearch(distinct, term, StringComparer.Ordinal)]);
    }

    private static Term Guess(string term, FromChineseModel model)
    {
        if (model.Read(term).Joined is not [_, ..] characters)
        {
            return new Term(new SourceWord([], []), [], []);
        }

        var sounds = model.Hear(characters);
        var guesses = model.Guess(sounds).DistinctBy(guess => LatinLetters.Plain(guess.Text)).Take(Guesses).ToArray();
        return new Term(sounds.Word, [.. guesses.Select(guess => LatinLetters.Plain(guess.Text))], [.. guesses.Select(guess => guess.Score - guesses[0].Score)]);
    }

    // For each other term, how well this one's sounds match its best guess, less a share of how well they match their own.
    private static float[] Fit(Term term, Term[] others, SoundMatcher matcher)
    {
        if (others.Length == 0)
        {
            return [];
        }

        Term[] all = [term, .. others];
        var (matches, next) = (matcher.Edits(term.Sounds).Score(new WordTrie([.. all.SelectMany(other => other.Words)], matcher.Chunks)), 0);
        var best = Array.ConvertAll(all, other => other.Scores.Max(score => score + matches[next++]));
        return Array.ConvertAll(best[1..], fit => fit - OwnShare * best[0]);
    }
}
