using TranslitMl.Collections;
using TranslitMl.Crf.Features;
using TranslitMl.Text;

namespace TranslitMl.Core.Tests;

/// <summary>The quick look-ups of whole columns, against a plain dictionary.</summary>
public class LookUpTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(4000)]
    public void Many_pairs_are_found_as_a_dictionary_finds_them(int count)
    {
        var random = new Random(count);
        var map = new LongMap();
        Dictionary<(int, int), int> expected = [];
        while (expected.Count < count)
        {
            var pair = (First: random.Next(90), Second: random.Next(-45, 45));
            expected.TryAdd(pair, expected.Count + 1);
            map.FindOrAdd(LongMap.Pair(pair.First, pair.Second), map.Count + 1).ShouldBe(expected[pair]);
        }

        int[] firsts = [.. Enumerable.Range(0, 8100).Select(index => index / 90)];
        int[] seconds = [.. Enumerable.Range(0, 8100).Select(index => (index % 90) - 45)];
        var values = firsts.ToArray();
        map.Find(values, seconds, values);

        values.ShouldBe(firsts.Zip(seconds).Select(pair => expected.GetValueOrDefault(pair)));
    }

    [Theory]
    [InlineData(0, 20)]
    [InlineData(0, 127)]
    [InlineData(0, 128)]
    [InlineData(-3, 20)]
    [InlineData(65_500, 65_600)]
    public void A_column_of_integers_gets_the_ids_that_were_given_out(int lowest, int limit)
    {
        var vocabulary = new IntegerVocabulary();
        Dictionary<int, int> expected = [];
        int[] tokens = [int.MinValue, int.MaxValue, 256, .. Enumerable.Range(lowest - 10, 300)];
        var ids = new int[tokens.Length];
        for (var token = limit - 1; token >= lowest; token -= 2)
        {
            expected[token] = vocabulary.Add(token);

            vocabulary.Find(tokens, ids);

            ids.ShouldBe(tokens.Select(other => expected.GetValueOrDefault(other)));
        }
    }

    // A compiled pipeline folds once, where the steps' getters fold again for each feature.
    [Fact]
    public void A_folded_character_folds_to_itself() => Enumerable.Range(0, 0x110000)
        .Select(CharacterVariants.Fold)
        .ShouldAllBe(folded => CharacterVariants.Fold(folded) == folded);
}
