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

    // The learning rate falls in a straight line from this to zero.
    private const float InitialRate = 0.035f;

    // Every step changes the hidden layer, while it changes few of the other rows.
    private const float HiddenRateFactor = 0.15f;

    // The shares of the first layer's cells, and of a decision's features, that a step hides.
    private const float LayerDropout = 0.2f;
    private const float FeatureDropout = 0.1f;

    // Weight decay is applied once an epoch, since each step would have to touch every row. It falls with the rate.
    private const float DecayPerEpoch = 0.1f;

    // An error this small teaches nothing, and most are, so skipping them saves most of the work.
    private const float NegligibleError = 2e-4f;

    // Keeps one surprising decision from undoing what the others taught.
    private const float MaxGradientNorm = 5;

    private const float InitialFeatureRange = 0.1f;

    // Each step hides cells by a random window of one long mask, which costs far less than a random number for each.
    private const int MaskLength = 1 << 14;

    private readonly UnitTable _units;
    private readonly Network _network;
    private readonly Random _random;
    private readonly float[] _masks = new float[MaskLength];

    // The rest is scratch space for one decision: the layers and their gradients, and the features not hidden.
    private readonly float[] _first;
    private readonly float[] _second = new float[SecondWidth];
    private readonly float[] _firstGradient;
    private readonly float[] _secondGradient = new float[SecondWidth];
    private readonly List<int> _features = [];

    // The parts that the decision's choices use. Any other part's error is null.
    private readonly List<int> _parts = [];
    private readonly float[] _partScores;
    private readonly float?[] _partErrors;
    private float[] _scores = [];

    private NetworkTrainer(int featureCount, UnitTable units, int firstWidth, int seed)
    {
        _units = units;
        _random = new Random(seed);
        _first = new float[firstWidth];
        _firstGradient = new float[firstWidth];
        _partScores = new float[units.PartCount];
        _partErrors = new float?[units.PartCount];

        // The range of He and others (2015), which keeps the variance steady through a ReLU layer.
        var hiddenRange = MathF.Sqrt(6f / firstWidth);
        _network = new Network(
            features: Matrix.Random(featureCount, firstWidth, InitialFeatureRange, _random),
            hidden: Matrix.Random(firstWidth, SecondWidth, hiddenRange, _random),
            parts: new Matrix(units.PartCount, SecondWidth));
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
        var network = trainer._network;
        var steps = (double)settings.Epochs * decisions.Length;
        var step = 0L;
        for (var epoch = 0; epoch < settings.Epochs; epoch++)
        {
            cancellation.ThrowIfCancellationRequested();
            trainer._random.Shuffle(decisions);
            foreach (var decision in decisions)
            {
                trainer.Learn(decision, InitialRate * ShareLeft());
                step++;
            }

            var kept = 1 - DecayPerEpoch * ShareLeft();
            network.Features.Scale(kept);
            network.Hidden.Scale(kept);
            network.Parts.Scale(kept);
        }

        return new Network(network.Features.Rounded(), network.Hidden.Rounded(), network.Parts.Rounded());

        float ShareLeft() => (float)(1 - step / steps);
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

        var maskStart = _random.Next(_masks.Length - _first.Length);
        TensorPrimitives.Multiply(_first, _masks.AsSpan(maskStart, _first.Length), _first);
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
                    _partScores[part] = Network.Dot(_second, _network.Parts[part]);
                    _partErrors[part] = 0;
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
        // No gradient passes through the constant first cell, or through a cell that the ReLU shut.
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
