using TranslitMl.Origins;
using TranslitMl.Origins.Channel;
using TranslitMl.Origins.Ranking;
using TranslitMl.Origins.Words;

namespace TranslitMl.Core.Tests.Origins;

public class ChannelTests
{
    private static readonly byte[][] Words =
        [.. "ka kala kāla kalā kṣana akala kalaka kalakala la a".Split(' ').Select(word => Phonemes.Parse(word))];

    [Fact]
    public void The_total_is_the_sum_over_every_word()
    {
        // A language of two phonemes, in which all the words that one character can write can be listed.
        byte[] alphabet = [Phonemes.Of("k"), Phonemes.Of("a")];
        var chance = new double[PhonemePairs.TableSize];
        foreach (var previous in alphabet.Append(Phonemes.Boundary))
        {
            foreach (var next in alphabet.Append(Phonemes.Boundary))
            {
                chance[(previous * Phonemes.Count) + next] = 1.0 / 3;
            }
        }

        var lattice = TermLattice.FromScores(1, RandomScores(1), new PhonemePairs(RandomPairWeights(), chance));

        SumFrom([]).ShouldBe(lattice.Total, tolerance: 1e-9 * lattice.Total);

        double SumFrom(byte[] word)
        {
            const int Longest = 16;
            var own = lattice.SumForward(word)[^1] * Math.Pow(1.0 / 3, word.Length + 1);
            return word.Length == Longest ? own : own + alphabet.Sum(next => SumFrom([.. word, next]));
        }
    }

    [Fact]
    public void The_gradient_agrees_with_finite_differences()
    {
        const double Step = 1.0 / 256;
        var word = Phonemes.Parse("kṣatriya");
        var scores = RandomScores(2);
        var pairWeights = RandomPairWeights();
        var byArc = new double[scores.Length];
        var byPair = new double[pairWeights.Length];
        LatticeGradient.AddWord(Lattice(2, scores, pairWeights), word, 1, byArc, byPair);
        LatticeGradient.AddAllWords(Lattice(2, scores, pairWeights), -1, byArc, byPair);

        foreach (var index in Steepest(byArc))
        {
            Slope(change => scores[index] += change).ShouldBe(byArc[index], tolerance: 1e-3);
        }

        foreach (var index in Steepest(byPair))
        {
            Slope(change => pairWeights[index] += (float)change).ShouldBe(byPair[index], tolerance: 1e-3);
        }

        static IEnumerable<int> Steepest(double[] gradient)
        {
            int[] order = [.. Enumerable.Range(0, gradient.Length).OrderBy(index => gradient[index])];
            return [.. order[..8], .. order[^8..]];
        }

        double Slope(Action<double> move)
        {
            move(Step);
            var above = Lattice(2, scores, pairWeights).Fit(word);
            move(-2 * Step);
            var below = Lattice(2, scores, pairWeights).Fit(word);
            move(Step);
            return (above - below) / (2 * Step);
        }
    }

    [Fact]
    public void Sharing_prefixes_changes_no_fit()
    {
        var lattice = Lattice(2, RandomScores(2), RandomPairWeights());

        new WordListFits(Words).To(lattice).ShouldBe(Words.Select(word => lattice.Fit(word)));
    }

    [Fact]
    public void A_wide_search_finds_what_scoring_every_word_does()
    {
        var lattice = Lattice(2, RandomScores(2), RandomPairWeights());
        var vocabulary = KnownWords.ToVocabulary(Words.Select(word => Phonemes.Spell(word)));

        var found = new VocabularySearch(lattice, vocabulary, breadth: 10_000_000).Find(Words.Length);

        found.Select(word => word.Phonemes).ShouldBe(Words.OrderByDescending(word => lattice.Fit(word)));
        found.ShouldAllBe(word => Math.Abs(word.Fit - lattice.Fit(word.Phonemes)) < 1e-2);
    }

    [Fact]
    public void An_alignment_spells_the_word_and_keeps_every_character()
    {
        var lattice = Lattice(2, RandomScores(2), RandomPairWeights());
        var tooLong = Phonemes.Parse(string.Concat(Enumerable.Repeat("kala", 10)));

        foreach (var word in Words.Append(tooLong))
        {
            var syllables = Alignments.ToSyllables(['迦', '羅'], word, lattice.Align(word));
            string.Concat(syllables.Select(syllable => syllable.Letters)).ShouldBe(Phonemes.Spell(word));
            string.Concat(syllables.Select(syllable => syllable.Character)).ShouldBe("迦羅");
        }
    }

    [Fact]
    public void A_beam_keeps_the_best_and_sums_the_paths_to_one_prefix()
    {
        var random = new Random(3);
        double[] promises = [.. Enumerable.Range(0, 200).Select(_ => 1.0 + random.Next(50))];
        var beam = new Beam();
        beam.Reset(size: 7);
        foreach (var (number, promise) in promises.Index())
        {
            beam.Add(new Prefix { Hash = number, Weight = promise }, promise);
        }

        beam.Add(new Prefix { Hash = -1, Weight = 60 }, 60);
        beam.Add(new Prefix { Hash = -1, Weight = 40 }, 40);

        beam.Prune().ToArray().Select(prefix => prefix.Weight).OrderDescending()
            .ShouldBe([100, .. promises.OrderDescending().Take(6)]);
    }

    private static TermLattice Lattice(int length, double[] scores, float[] pairWeights) => TermLattice.FromScores(
        length,
        [.. scores],
        new PhonemePairs(pairWeights, [.. Enumerable.Repeat(1.0 / Phonemes.Count, PhonemePairs.TableSize)]));

    private static double[] RandomScores(int length)
    {
        var random = new Random(1);
        return [.. TermLattice.NewRows(length).Select(_ => random.NextDouble() - 0.5)];
    }

    private static float[] RandomPairWeights()
    {
        var random = new Random(2);
        return [.. Enumerable.Range(0, PhonemePairs.Size).Select(_ => random.NextSingle() - 0.5f)];
    }
}
