using System.Numerics;
using System.Runtime.CompilerServices;
using TranslitMl.Storage;

namespace TranslitMl.Origins.Channel;

/// <summary>
/// How transcribers wrote Indic sounds: the weights of <see cref="MoveFeatures"/>. Immutable and thread-safe.
/// </summary>
internal sealed class SoundChannel
{
    /// <summary>Weights are kept as whole multiples of this.</summary>
    public const float Step = 1f / 16;

    // No move comes near a log weight of this many steps, which is 32.
    private const int MostSteps = 512;

    // exp(steps * Step), from -MostSteps steps on.
    private static readonly double[] Exponentials =
        [.. Enumerable.Range(-MostSteps, (2 * MostSteps) + 1).Select(steps => Math.Exp(steps * Step))];

    private readonly long[] _keys;
    private readonly sbyte[] _weights;
    private readonly float[] _pairWeights;
    private readonly PhonemePairs _pairs;
    private readonly Dictionary<long, int> _rows;

    /// <param name="keys">The features.</param>
    /// <param name="weights">For each feature, its weight for each phoneme, in steps.</param>
    /// <param name="pairWeights">The weights of <see cref="PhonemePairs"/>.</param>
    /// <param name="chance">The probability of each phoneme after each.</param>
    public SoundChannel(long[] keys, sbyte[] weights, float[] pairWeights, double[] chance)
    {
        _keys = keys;
        _weights = weights;
        _pairWeights = pairWeights;
        _pairs = new PhonemePairs(pairWeights, chance);
        _rows = new Dictionary<long, int>(keys.Length);
        for (var feature = 0; feature < keys.Length; feature++)
        {
            _rows[keys[feature]] = feature * Phonemes.Count;
        }
    }

    public static SoundChannel Load(ModelReader reader)
    {
        const float LargestPairWeight = 20;
        var keys = reader.ReadArray<long>();
        var weights = reader.ReadArray<sbyte>();
        var pairWeights = reader.ReadArray<float>();
        var chance = reader.ReadArray<double>();
        ModelReader.Require(weights.Length == (long)keys.Length * Phonemes.Count, "features have weights");
        ModelReader.Require(
            pairWeights.Length == PhonemePairs.Size && pairWeights.All(weight => Math.Abs(weight) < LargestPairWeight),
            "pairs of phonemes have weights");
        ModelReader.Require(
            chance.Length == PhonemePairs.TableSize && chance.All(share => share is > 0 and <= 1),
            "pairs of phonemes have probabilities");
        return new SoundChannel(keys, weights, pairWeights, chance);
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteArray<long>(_keys);
        writer.WriteArray<sbyte>(_weights);
        writer.WriteArray<float>(_pairWeights);
        writer.WriteArray<double>(_pairs.Chance);
    }

    /// <summary>Whether training saw the character used for its sound.</summary>
    public bool Knows(CharacterSound sound) => _rows.ContainsKey(MoveFeatures.OwnKey(sound));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TermLattice Read(CharacterSound[] term)
    {
        var weights = TermLattice.NewRows(term.Length);
        var keys = new List<long>();
        Span<short> steps = stackalloc short[Phonemes.Count];
        for (var index = 0; index < term.Length; index++)
        {
            for (Move move = 0; move <= Move.Pass; move++)
            {
                if (!MoveFeatures.Applies(move, isLast: index == term.Length - 1))
                {
                    continue;
                }

                keys.Clear();
                MoveFeatures.Collect(term, index, move, isMantra: false, keys);
                SumWeights(keys, steps);
                var row = weights.Row(Arc.RowOf(index, move));
                for (var rest = move.Allowed(); rest != 0; rest &= rest - 1)
                {
                    var phoneme = BitOperations.TrailingZeroCount(rest);
                    row[phoneme] = Exponentials[MostSteps + Math.Clamp((int)steps[phoneme], -MostSteps, MostSteps)];
                }
            }
        }

        return new TermLattice(term.Length, weights, _pairs);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumWeights(List<long> keys, Span<short> steps)
    {
        steps.Clear();
        foreach (var key in keys)
        {
            if (_rows.TryGetValue(key, out var start))
            {
                PhonemeRows.Add(steps, _weights.Row(start));
            }
        }
    }
}
