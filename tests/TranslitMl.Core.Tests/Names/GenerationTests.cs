using CsCheck;
using TranslitMl.Alignment;
using TranslitMl.Names;
using TranslitMl.Names.Generation;

namespace TranslitMl.Core.Tests.Names;

public class GenerationTests
{
    [Fact]
    public void After_any_history_the_n_gram_probabilities_sum_to_one() =>
        Gen.Select(Gen.Int[0, 4].Array[0, 6].List[1, 30], Gen.Int[1, 5], Gen.Int[0, 5].Array[0, 5]).Check(sample =>
        {
            const int Unseen = 99;
            var (sequences, order, history) = sample;
            var model = NGramModel.Train(sequences, order);
            var state = model.Start;
            Array.ForEach(history, symbol => model.Step(ref state, symbol));

            sequences.SelectMany(sequence => sequence).Distinct().Append(NGramModel.End).Append(Unseen).Sum(symbol =>
            {
                var next = state;
                return Math.Exp(model.Step(ref next, symbol));
            }).ShouldBe(1, 1e-4);
        });

    [Fact]
    public void A_symbol_seen_after_many_others_is_likelier_in_a_new_context_than_a_commoner_one_seen_after_one()
    {
        var model =
            NGramModel.Train([.. Enumerable.Repeat<int[]>([0, 1], 20), [3, 2], [4, 2], [5, 2], [6, 2], [7]], order: 2);

        var (first, second) = (model.Start, model.Start);
        model.Step(ref first, 7);
        model.Step(ref second, 7);

        model.Step(ref first, 2).ShouldBeGreaterThan(model.Step(ref second, 1));
    }

    [Fact]
    public void Log_probabilities_match_the_definition() => Gen.Float[-200, 200].Array[1, 40].Check(scores =>
    {
        var logTotal = Math.Log(scores.Sum(score => Math.Exp(score)));
        float[] actual = [.. scores];

        Softmax.ToLogProbabilities(actual).ShouldBe(actual.Max());

        actual.Select(value => (double)value).ShouldBe(scores.Select(score => score - logTotal), 1e-3);
    });

    [Fact]
    public void The_second_layer_is_a_rectified_matrix_product()
    {
        var random = new Random(1);
        var (first, hidden, second) = (Matrix.Random(1, 96, 1, random), Matrix.Random(
            96, Network.SecondWidth, 1, random), new float[Network.SecondWidth]);

        new Network(first, hidden, hidden).Propagate(first[0], second);

        second.Skip(1).ShouldBe(
            Enumerable.Range(1, second.Length - 1)
                .Select(column =>
                    Math.Max(
                        0,
                        Enumerable.Range(0, 96).Sum(row => Math.Max(0, first[0][row]) * hidden[row][column]))), 1e-4);
    }

    [Fact]
    public void A_wide_search_finds_every_series_of_units_and_following_them_gives_the_same_scores()
    {
        AlignedWord[] words =
        [
            Word([1, 2], "ab", new(1, 1), new(1, 1)),
            Word([1, 2, 1], "cd", new(2, 1), new(1, 1)),
            Word([2, 1], "e", new Link(2, 1))
        ];
        var model = Train(words, epochs: 5);
        var word = Word([1, 2, 1, 2], "").Source;
        int Count(int position) => position == word.Length ? 1 : Enumerable.Range(0, model.Units.Count)
            .Where(unit => word.Symbols.AsSpan(position).StartsWith(model.Units[unit].Source))
            .Sum(unit => Count(position + model.Units[unit].Source.Length));

        var found = new UnitSearch(model, word).FindBest(new Beam(1000, 2000, 1000));

        found.Length.ShouldBe(Count(0));
        found.Sum(hypothesis => Math.Exp(hypothesis.NetworkScore)).ShouldBe(1, 1e-4);
        found.Select(hypothesis => hypothesis.NGramScore)
            .ShouldBe(found.Select(hypothesis => model.NGrams.Score(hypothesis.Path())), 1e-4);
        new UnitSearch(model, word)
            .Follow([.. found.Select(hypothesis => hypothesis.Path())])
            .Select(hypothesis => hypothesis.NetworkScore)
            .ShouldBe(found.Select(hypothesis => hypothesis.NetworkScore), 1e-4);
    }

    [Fact]
    public void The_network_learns_from_what_lies_ahead_even_among_hundreds_of_rare_choices()
    {
        // Symbol 1 is written "a" before 2 and "b" before 3. The rare choices' small errors once unbalanced training.
        var rare = Enumerable.Range(0, 400)
            .Select(index => Word([1, 4], $"{(char)(0x4E00 + index)}x", new(1, 1), new(1, 1)));
        AlignedWord[] common = [Word([1, 2], "ax", new(1, 1), new(1, 1)), Word([1, 3], "bx", new(1, 1), new(1, 1))];
        var model = Train([.. rare, .. Enumerable.Repeat(common, 2000).SelectMany(words => words)], epochs: 4);

        foreach (var word in common)
        {
            var best = new UnitSearch(model, word.Source).FindBest(new Beam(4, 10, 4))[0];
            model.Units[best.Path()[0]].Target.ShouldBe(word.Target[..1]);
            Math.Exp(best.NetworkScore).ShouldBeGreaterThan(0.95);
        }
    }

    private static AlignedWord Word(int[] symbols, string target, params Link[] links) =>
        new(
            new SourceWord(symbols, [.. symbols.Select(_ => Array.Empty<int>())]),
            [.. target.Select(letter => (int)letter)],
            links);

    private static OneWayModel Train(AlignedWord[] words, int epochs)
    {
        var (units, paths) = UnitTable.Collect(words);
        return OneWayModel.Train(
            units,
            [.. words.Zip(paths, (word, path) => (word.Source, path))],
            new(3, 3, new(64, epochs, 1), default),
            seed: 1,
            CancellationToken.None);
    }
}
