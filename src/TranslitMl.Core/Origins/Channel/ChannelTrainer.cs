using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TranslitMl.Names;
using TranslitMl.Origins.Words;

namespace TranslitMl.Origins.Channel;

/// <summary>A term and its original, or a stretch of a mantra and its Sanskrit.</summary>
internal sealed record SoundPair(CharacterSound[] Term, byte[] Word, bool IsMantra = false);

/// <summary>
/// Trains a <see cref="SoundChannel"/> by AdaGrad on two log probabilities of each term's word, summed over all its
/// alignments: among all strings of phonemes, and among the other training words that fit the term best.
/// </summary>
internal sealed class ChannelTrainer
{
    // These settings were chosen on origins/dev.tsv. Faster learning, or more of it, learns the pairs by heart.
    private const int Epochs = 5;
    private const float Rate = 0.05f;
    private const float InitialSquares = 1;
    private const int PairsPerUpdate = 32;

    // The weights that are kept are the mean of those after each of the last epochs, which evens out their noise.
    private const int AveragedEpochs = 3;

    // Mantras are spelled more fully, and later, than most terms.
    private const double MantraImportance = 0.5;

    // Hiding features now and then makes the sounds carry weight, as they must for a new character.
    private const float Dropout = 0.3f;

    // A feature needs one use in this many pairs, which halves the shipped model and costs it nothing.
    private const int PairsPerRequiredUse = 3000;

    // The first epoch learns to align, and only then can rivals be found and wrong pairs be told.
    private const int EpochsBeforeRivals = 1;
    private const int RivalCount = 24;

    // Training sees each pair many times. Demanding a lead this wide, in log fit, prepares for terms that it has not.
    private const float Margin = 3;

    // A short list takes larger steps, since it takes fewer: by the root of its shortness, up to a limit.
    private const float LargestRateFactor = 3;
    private const float PairsAtUsualRate = 2_500;

    // Before any training, a phoneme that no character writes is this unlikely, in logs.
    private const float InitialUnwritten = -1.5f;

    // Smaller slopes would be subnormal when squared, which is slow.
    private const double LeastSlope = 1e-9;

    private readonly Dictionary<long, int> _features = [];
    private readonly float _rate;
    private readonly Example[] _examples;
    private readonly float[] _weights;
    private readonly float[] _squares;
    private readonly float[] _pairWeights = new float[PhonemePairs.Size];
    private readonly float[] _pairSquares = new float[PhonemePairs.Size];
    private readonly double[] _pairGradient = new double[PhonemePairs.Size];
    private readonly PhonemePairs _pairs;
    private readonly Random _random = new(1);

    private ChannelTrainer(IReadOnlyList<SoundPair> pairs)
    {
        _rate = Rate * Math.Clamp(MathF.Sqrt(PairsAtUsualRate / pairs.Count), 1, LargestRateFactor);
        var uses = pairs.SelectMany(pair => KeysOf(pair).SelectMany(keys => keys)).CountBy(key => key);
        foreach (var feature in uses.Where(feature => feature.Value > pairs.Count / PairsPerRequiredUse))
        {
            _features[feature.Key] = _features.Count;
        }

        var spellings = pairs.CountBy(WordOf).ToDictionary();
        _examples = [.. pairs.Select(pair => new Example(pair, [.. KeysOf(pair).Select(Number)], ImportanceOf(pair)))];
        _weights = new float[_features.Count * PhonemeClasses.Width];
        _squares = new float[_weights.Length];
        Array.Fill(_squares, InitialSquares);
        Array.Fill(_pairSquares, InitialSquares);
        for (Move move = 0; move.Writes(); move++)
        {
            var isRare = move.IsUnwritten() || move == Move.Cluster;
            _pairWeights.AsSpan(PhonemePairs.RowOf(move, 0), PhonemePairs.TableSize)
                .Fill(isRare ? InitialUnwritten : 0);
        }

        _pairs = new PhonemePairs(_pairWeights, CountChance(pairs));

        static string WordOf(SoundPair pair) => Phonemes.SpellWithoutDiacritics(pair.Word);

        // A word with twenty spellings would otherwise teach its own oddities twenty times.
        double ImportanceOf(SoundPair pair) =>
            pair.IsMantra ? MantraImportance : 1 / Math.Sqrt(spellings[WordOf(pair)]);
    }

    /// <summary>A pair, its features for each move at each character, and how much it counts.</summary>
    private sealed record Example(SoundPair Pair, int[][] Features, double Importance)
    {
        /// <summary>Other words that fit the term well.</summary>
        public byte[][] Rivals { get; set; } = [];
    }

    public static SoundChannel Train(IReadOnlyList<SoundPair> pairs, CancellationToken cancellation)
    {
        var trainer = new ChannelTrainer(pairs);
        var meanWeights = new float[trainer._weights.Length];
        var meanPairWeights = new float[PhonemePairs.Size];
        for (var epoch = 0; epoch < Epochs; epoch++)
        {
            if (epoch == EpochsBeforeRivals)
            {
                trainer.FindRivals(pairs, cancellation);
            }

            trainer._random.Shuffle(trainer._examples);
            foreach (var batch in trainer._examples.Chunk(PairsPerUpdate))
            {
                cancellation.ThrowIfCancellationRequested();
                trainer.Learn(batch, mayDoubt: epoch >= EpochsBeforeRivals);
            }

            if (epoch >= Epochs - AveragedEpochs)
            {
                TensorPrimitives.MultiplyAdd(trainer._weights, 1f / AveragedEpochs, meanWeights, meanWeights);
                TensorPrimitives.MultiplyAdd(
                    trainer._pairWeights, 1f / AveragedEpochs, meanPairWeights, meanPairWeights);
            }
        }

        return trainer.ToChannel(meanWeights, meanPairWeights);
    }

    private static IEnumerable<List<long>> KeysOf(SoundPair pair)
    {
        for (var index = 0; index < pair.Term.Length; index++)
        {
            for (Move move = 0; move <= Move.Pass; move++)
            {
                var keys = new List<long>();
                if (MoveFeatures.Applies(move, isLast: index == pair.Term.Length - 1))
                {
                    MoveFeatures.Collect(pair.Term, index, move, pair.IsMantra, keys);
                }

                yield return keys;
            }
        }
    }

    private static double[] CountChance(IReadOnlyList<SoundPair> pairs)
    {
        const double Smoothing = 0.5;
        var chance = new double[PhonemePairs.TableSize];
        Array.Fill(chance, Smoothing);
        foreach (var word in pairs.Select(pair => pair.Word))
        {
            for (var index = 0; index <= word.Length; index++)
            {
                var next = index < word.Length ? word[index] : Phonemes.Boundary;
                chance[(TermLattice.Before(word, index) * Phonemes.Count) + next]++;
            }
        }

        for (var start = 0; start < chance.Length; start += Phonemes.Count)
        {
            var row = chance.Row(start);
            TensorPrimitives.Divide(row, TensorPrimitives.Sum<double>(row), row);
        }

        return chance;
    }

    // AdaGrad: squares += gradient^2; weights += rate * gradient / sqrt(squares)
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Ascend(Span<float> weights, Span<float> squares, ReadOnlySpan<float> gradient)
    {
        var weightVectors = MemoryMarshal.Cast<float, Vector<float>>(weights);
        var squareVectors = MemoryMarshal.Cast<float, Vector<float>>(squares);
        var slopes = MemoryMarshal.Cast<float, Vector<float>>(gradient);
        for (var index = 0; index < slopes.Length; index++)
        {
            squareVectors[index] += slopes[index] * slopes[index];
            weightVectors[index] += _rate * slopes[index] / Vector.SquareRoot(squareVectors[index]);
        }
    }

    private static Span<float> RowOf(float[] rows, int feature) =>
        rows.AsSpan(feature * PhonemeClasses.Width, PhonemeClasses.Width);

    private int[] Number(List<long> keys) => [.. keys.Where(_features.ContainsKey).Select(key => _features[key])];

    private void Learn(Example[] batch, bool mayDoubt)
    {
        foreach (var example in batch)
        {
            Learn(example, Array.ConvertAll(example.Features, DropSome), mayDoubt);
        }

        Ascend(_pairWeights, _pairSquares, Array.ConvertAll(_pairGradient, ToSingle));
        Array.Clear(_pairGradient);
        _pairs.Update(_pairWeights);
    }

    private static float ToSingle(double slope) => Math.Abs(slope) < LeastSlope ? 0 : (float)slope;

    private int[] DropSome(int[] features) => Array.FindAll(features, _ => _random.NextSingle() >= Dropout);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Learn(Example example, int[][] features, bool mayDoubt)
    {
        var pair = example.Pair;
        var lattice = TermLattice.FromScores(pair.Term.Length, Score(pair.Term.Length, features), _pairs);
        var fit = lattice.Fit(pair.Word);
        if (!float.IsFinite(fit))
        {
            return;
        }

        var gradient = TermLattice.NewRows(pair.Term.Length);

        // Dictionaries pair some terms with the wrong word. A pair that fits no better than chance counts half.
        var trust = example.Importance * (mayDoubt ? Logistic.Of(fit) : 1);
        LatticeGradient.AddWord(lattice, pair.Word, trust, gradient, _pairGradient);
        LatticeGradient.AddAllWords(lattice, -trust, gradient, _pairGradient);
        OutdoRivals(lattice, example, fit, trust, gradient);
        Span<float> slopes = stackalloc float[PhonemeClasses.Width];
        for (var row = 0; row < features.Length; row++)
        {
            for (var phoneme = 0; phoneme < Phonemes.Count; phoneme++)
            {
                slopes[phoneme] = ToSingle(gradient[(row * Phonemes.Count) + phoneme]);
            }

            PhonemeClasses.Gather(slopes);
            foreach (var feature in features[row])
            {
                Ascend(RowOf(_weights, feature), RowOf(_squares, feature), slopes);
            }
        }
    }

    // The gradient of the word's log probability among itself and its rivals.
    private void OutdoRivals(TermLattice lattice, Example example, float fit, double scale, double[] gradient)
    {
        const float Negligible = 0.02f;
        byte[][] words = [example.Pair.Word, .. example.Rivals];
        float[] errors = [fit - Margin, .. example.Rivals.Select(rival => lattice.Fit(rival))];
        Softmax.ToProbabilities(errors);
        errors[0] -= 1;
        for (var index = 0; index < words.Length; index++)
        {
            if (Math.Abs(errors[index]) > Negligible)
            {
                LatticeGradient.AddWord(lattice, words[index], -scale * errors[index], gradient, _pairGradient);
            }
        }
    }

    private void FindRivals(IReadOnlyList<SoundPair> pairs, CancellationToken cancellation)
    {
        var trie = PhonemeTrie.Build(pairs.Where(pair => !pair.IsMantra).Select(pair => pair.Word));
        var words = new Vocabulary(trie, [.. Enumerable.Repeat(1f, trie.WordCount)]);
        var originals = pairs.ToLookup(TermOf, pair => IndicForms.Skeleton(pair.Word));
        foreach (var example in _examples.Where(example => !example.Pair.IsMantra))
        {
            cancellation.ThrowIfCancellationRequested();
            var length = example.Pair.Term.Length;
            var lattice = TermLattice.FromScores(length, Score(length, example.Features), _pairs);
            var own = originals[TermOf(example.Pair)];
            example.Rivals =
            [
                .. new VocabularySearch(lattice, words, breadth: 1).Find(RivalCount)
                    .Select(rival => rival.Phonemes)
                    .Where(rival => !own.Contains(IndicForms.Skeleton(rival))),
            ];
        }

        static string TermOf(SoundPair pair) => string.Join(' ', pair.Term.Select(sound => sound.Character));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Score(int length, int[][] features)
    {
        var scores = TermLattice.NewRows(length);
        Span<float> sum = stackalloc float[PhonemeClasses.Width];
        for (var row = 0; row < features.Length; row++)
        {
            sum.Clear();
            foreach (var feature in features[row])
            {
                TensorPrimitives.Add(sum, RowOf(_weights, feature), sum);
            }

            PhonemeClasses.Distribute(sum);
            TensorPrimitives.ConvertChecked<float, double>(sum[..Phonemes.Count], scores.Row(row * Phonemes.Count));
        }

        return scores;
    }

    private SoundChannel ToChannel(float[] weights, float[] pairWeights)
    {
        var keys = new List<long>();
        var steps = new List<sbyte>();
        var rounded = new sbyte[Phonemes.Count];
        foreach (var (key, feature) in _features)
        {
            var row = RowOf(weights, feature);
            PhonemeClasses.Distribute(row);
            for (var phoneme = 0; phoneme < Phonemes.Count; phoneme++)
            {
                // With every feature present, each must weigh what it did on average.
                var weight = row[phoneme] * (1 - Dropout);
                rounded[phoneme] = sbyte.CreateSaturating(MathF.Round(weight / SoundChannel.Step));
            }

            if (rounded.AsSpan().ContainsAnyExcept((sbyte)0))
            {
                keys.Add(key);
                steps.AddRange(rounded);
            }
        }

        return new SoundChannel([.. keys], [.. steps], pairWeights, _pairs.Chance);
    }
}
