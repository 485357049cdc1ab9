using TranslitMl.Crf;
using TranslitMl.Formats;
using TranslitMl.Storage;

namespace TranslitMl.Mantras;

/// <summary>
/// Finds recited Sanskrit. <see cref="MantraOdds"/> picks the stretches, and a CRF over their syllables marks the runs.
/// Immutable and safe to share.
/// </summary>
internal sealed class MantraFinder(MantraOdds odds, SmallCrf crf)
{
    // How far a syllable looks to either side for the mean odds there, and for its own pair repeated.
    private const int Near = 4;
    private const int Far = 14;
    private const int Echo = 8;

    private static readonly FeatureTemplates Templates = new FeatureTemplates()
        .Unigrams("Char", -2, 2)
        .Bigrams("Char", -2, 2)
        .Unigrams("Gap", -2, 1)
        .Conjunction(("Char", 0), ("Gap", 0))
        .Conjunction(("Char", -1), ("Gap", -1))
        .Unigrams("Odds", -2, 2)
        .Unigrams("Near", -Near, Near)
        .Unigrams("Before")
        .Unigrams("After")
        .Conjunction(("Before", 0), ("After", 0))
        .Unigrams("Echo")
        .Transitions();

    /// <exception cref="InputException">No passage has a mantra.</exception>
    public static MantraFinder Learn(IReadOnlyList<LabelledText> passages, CrfTrainingOptions options)
    {
        if (passages.All(passage => passage.Mantras.Count == 0))
        {
            throw new InputException("no mantra is marked with { }");
        }

        var odds = MantraOdds.Learn(passages);
        var examples = passages.SelectMany(passage => MantraExamples.Of(passage, odds))
            .Select(example => new ChunkedSequence(Describe(example.Syllables, odds), example.Runs));
        return new MantraFinder(odds, SmallCrf.Learn(Templates, examples, options));
    }

    public static MantraFinder Load(ModelReader reader) =>
        new(MantraOdds.Load(reader), SmallCrf.Load(reader, Templates.ColumnNames.Count));

    public void Save(ModelWriter writer)
    {
        odds.Save(writer);
        crf.Save(writer);
    }

    /// <summary>
    /// The runs in order, each from its first syllable to its last. Time is linear in the text's length.
    /// </summary>
    public FoundRange[] Find(ReadOnlySpan<char> text)
    {
        if (odds.FindStretches(text) is not { } stretches)
        {
            return [];
        }

        List<FoundRange> runs = [];
        foreach (var stretch in stretches)
        {
            var syllables = Syllables.Read(text, stretch);
            foreach (var run in crf.FindLong(Describe(syllables, odds)))
            {
                var range = syllables[run.Start].Range.Start..syllables[run.End - 1].Range.End;
                runs.Add(new FoundRange(range, run.Probability));
            }
        }

        return [.. runs];
    }

    /// <summary>The columns of <see cref="Templates"/>, in its order.</summary>
    private static int[][] Describe(List<Syllable> syllables, MantraOdds odds)
    {
        var count = syllables.Count;
        var characters = new int[count];
        var gaps = new int[count];
        var ownOdds = new int[count];

        // The sum of the odds before each syllable.
        var sums = new int[count + 1];
        for (var index = 0; index < count; index++)
        {
            characters[index] = syllables[index].Character;
            gaps[index] = (int)syllables[index].Gap;
            ownOdds[index] = odds[characters[index]] + MantraOdds.Largest;
            sums[index + 1] = sums[index] + ownOdds[index];
        }

        var near = Means(sums, from: -Near / 2, to: (Near / 2) + 1);
        var before = Means(sums, from: -Far, to: 0);
        var after = Means(sums, from: 1, to: Far + 1);
        return [characters, gaps, ownOdds, near, before, after, FlagEchoes(characters)];
    }

    /// <summary>
    /// For each syllable, the mean odds between two offsets from it, in bits from 1; 0 beyond the ends.
    /// </summary>
    private static int[] Means(int[] sums, int from, int to)
    {
        var means = new int[sums.Length - 1];
        for (var index = 0; index < means.Length; index++)
        {
            var start = Math.Clamp(index + from, 0, means.Length);
            var end = Math.Clamp(index + to, 0, means.Length);
            means[index] = start == end ? 0 : 1 + ((sums[end] - sums[start]) / (2 * (end - start)));
        }

        return means;
    }

    /// <summary>Mantras repeat their words. A pair that comes again soon has its distance on both uses.</summary>
    private static int[] FlagEchoes(int[] characters)
    {
        var echoes = new int[characters.Length];
        for (var second = 1; second < characters.Length; second++)
        {
            for (var first = second - 1; first > 0 && first >= second - Echo; first--)
            {
                if (characters[first] == characters[second] && characters[first - 1] == characters[second - 1])
                {
                    echoes.AsSpan(first - 1, 2).Fill(second - first);
                    echoes.AsSpan(second - 1, 2).Fill(second - first);
                    break;
                }
            }
        }

        return echoes;
    }
}
