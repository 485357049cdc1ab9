using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace TranslitMl.Names.Generation;

/// <summary>
/// One decision to learn: the features' rows, the units on offer, and the index of the right one among them.
/// </summary>
internal readonly record struct Decision(int[] Features, int[] Choices, int Answer);

/// <summary>Fits a <see cref="Network"/> by stochastic gradient descent on the cross-entropy, with dropout.</summary>
internal sealed class NetworkTrainer
{
    private const int SecondWidth = Network.SecondWidth;
    private const float InitialRate = 0.035f;

    // Every step changes the hidden layer, while it changes few of the other rows.
    private const float HiddenRateFactor = 0.15f;
    private const float LayerDropout = 0.2f;
    private const float FeatureDropout = 0.1f;
    private const float DecayPerEpoch = 0.1f;
    private const float NegligibleError = 2e-4f;
    private const float MaxGradientNorm = 5;

    private readonly UnitTable _units;
    private readonly Network _network;
    private readonly Random _random;
    private readonly float[] _first;
    private readonly float[] _second = new float[SecondWidth];
    private readonly float[] _firstGradient;
    private readonly float[] _secondGradient = new float[SecondWidth];
    private readonly List<int> _features = [];

    // Each step drops units by a random window of this, which costs far less than a random number for each.
    private readonly float[] _masks = new float[1 << 14];
    private readonly List<int> _parts = [];
    private readonly float[] _partScores;
    private readonly float?[] _partErrors;
    private float[] _scores = [];

    private NetworkTrainer(int featureCount, UnitTable units, int firstWidth, int seed)
    {
        (_first, _firstGradient) = (new float[firstWidth], new float[firstWidth]);
        (_units, _random, _partScores, _partErrors) =
            (units, new Random(seed), new float[units.PartCount], new float?[units.PartCount]);
        _network = new Network(
            Matrix.Random(featureCount, firstWidth, 0.1f, _random),
            Matrix.Random(firstWidth, SecondWidth, MathF.Sqrt(6f / firstWidth), _random),
            new Matrix(units.PartCount, SecondWidth));
        foreach (ref var mask in _masks.AsSpan())
        {
            mask = _random.NextSingle() < LayerDropout ? 0 : 1 / (1 - LayerDropout);
        }
    }

    public static Network Train(
        Decision[] decisions,
        int featureCount,
        UnitTable units,
        NetworkSettings settings,
        int seed,
        CancellationToken cancellation)
    {
        var trainer = new NetworkTrainer(featureCount, units, settings.FirstWidth, seed);
        var (network, step, steps) = (trainer._network, 0L, (double)settings.Epochs * decisions.Length);
        for (var epoch = 0; epoch < settings.Epochs; epoch++)
        {
            cancellation.ThrowIfCancellationRequested();
            trainer._random.Shuffle(decisions);
            foreach (var decision in decisions)
            {
                trainer.Learn(decision, InitialRate * (float)(1 - step++ / steps));
            }

            foreach (var matrix in new[] { network.Features, network.Hidden, network.Parts })
            {
                matrix.Scale(1 - DecayPerEpoch * (float)(1 - step / steps));
            }
        }

        return new Network(network.Features.Rounded(), network.Hidden.Rounded(), network.Parts.Rounded());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Learn(Decision decision, float rate)
    {
        _features.Clear();
        Array.Clear(_first);
        foreach (var feature in decision.Features)
        {
            if (_random.NextSingle() >= FeatureDropout)
            {
                _features.Add(feature);
                Network.AddScaled(_first, _network.Features[feature], 1 / (1 - FeatureDropout));
            }
        }

        TensorPrimitives.Multiply(
            _first, _masks.AsSpan(_random.Next(_masks.Length - _first.Length), _first.Length), _first);
        _network.Propagate(_first, _second);
        LearnChoices(decision, rate);
        LearnLayers(rate);
    }

    // Leaves in _parts those that the choices use, each scored once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<float> ScoreChoices(int[] choices)
    {
        var scores = Buffers.Take(ref _scores, choices.Length);
        _parts.Clear();
        for (var index = 0; index < scores.Length; index++)
        {
            scores[index] = 0;
            foreach (var part in _units.Parts(choices[index]))
            {
                if (_partErrors[part] is null)
                {
                    _parts.Add(part);
                    (_partScores[part], _partErrors[part]) = (Network.Dot(_second, _network.Parts[part]), 0);
                }

                scores[index] += _partScores[part];
            }
        }

        return scores;
    }

    // The gradient of the cross-entropy at a choice's score is its probability, less one for the answer.
    // Small errors are dropped only after summing by part: many of them may balance the answer's in a part that all
    // share.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LearnChoices(Decision decision, float rate)
    {
        var errors = ScoreChoices(decision.Choices);
        Softmax.ToProbabilities(errors);
        errors[decision.Answer] -= 1;
        for (var index = 0; index < errors.Length; index++)
        {
            foreach (var part in _units.Parts(decision.Choices[index]))
            {
                _partErrors[part] += errors[index];
            }
        }

        Array.Clear(_secondGradient);
        foreach (var part in _parts)
        {
            var error = _partErrors[part].GetValueOrDefault();
            _partErrors[part] = null;
            if (Math.Abs(error) > NegligibleError)
            {
                Network.AddScaled(_secondGradient, _network.Parts[part], error);
                Network.AddScaled(_network.Parts[part], _second, -rate * error);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LearnLayers(float rate)
    {
        for (var index = 0; index < SecondWidth; index++)
        {
            _secondGradient[index] *= index > 0 && _second[index] > 0 ? 1 : 0;
        }

        var norm = TensorPrimitives.Norm(_secondGradient);
        if (norm < NegligibleError)
        {
            return;
        }

        rate *= Math.Min(1, MaxGradientNorm / norm);
        Array.Clear(_firstGradient);
        for (var row = 0; row < _first.Length; row++)
        {
            if (_first[row] > 0)
            {
                _firstGradient[row] = Network.Dot(_secondGradient, _network.Hidden[row]) / (1 - LayerDropout);
                Network.AddScaled(_network.Hidden[row], _secondGradient, -rate * HiddenRateFactor * _first[row]);
            }
        }

        foreach (var feature in _features)
        {
            Network.AddScaled(_network.Features[feature], _firstGradient, -rate);
        }
    }
}
