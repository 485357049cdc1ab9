namespace TranslitMl.Crf.Training.Bundled;

/// <summary>Transitions that are the same everywhere: their factors, and their part of the loss and gradient.</summary>
internal sealed class ConstantTransitions
{
    private readonly PathRules _rules;
    private readonly int _labels;
    private readonly int _stride;
    private readonly int[] _matrixStarts;

    // A row of successors for each label, as in the weights.
    private readonly double[] _observed;
    private readonly double[] _expected;
    private readonly float[] _scores;

    public ConstantTransitions(CrfStructure structure, TrainingSet set)
    {
        _rules = structure.Rules;
        _labels = structure.Layout.Labels;
        _stride = structure.Layout.Stride;
        _matrixStarts = structure.ConstantMatrices();
        _observed = new double[_labels * _stride];
        _expected = new double[_observed.Length];
        _scores = new float[_observed.Length];
        Forward = new FactorMatrix(_labels, _stride);
        Backward = new FactorMatrix(_labels, _stride);
        CountObserved(set);
    }

    /// <summary>e^(score - the highest score), from each label to each successor.</summary>
    public FactorMatrix Forward { get; }

    /// <summary>The same, transposed.</summary>
    public FactorMatrix Backward { get; }

    /// <summary>Minus the log of the factors along the right paths.</summary>
    public double Loss { get; private set; }

    /// <summary>Computes the factors and the loss, and forgets what was expected.</summary>
    public void UseWeights(float[] weights)
    {
        var highest = SumScores(weights);
        Array.Clear(_expected);
        Loss = 0;
        for (var from = 0; from < _labels; from++)
        {
            for (var to = 0; to < _labels; to++)
            {
                var pair = (from * _stride) + to;
                var factor = float.IsFinite(highest) ? MathF.Exp(_scores[pair] - highest) : 0;
                Forward[from, to] = factor;
                Backward[to, from] = factor;

                // The log of the rounded factor, not the score, so that its rounding cancels against log Z.
                Loss -= _observed[pair] == 0 ? 0 : _observed[pair] * Math.Log(factor);
            }
        }
    }

    /// <summary>Takes expected counts that are still to be multiplied by their factors.</summary>
    public void AddExpected(float[] pairs)
    {
        for (var pair = 0; pair < pairs.Length; pair++)
        {
            _expected[pair] += pairs[pair];
        }
    }

    /// <summary>Adds expected minus observed counts, or for curvature the expected alone.</summary>
    public void WriteTotals(float[] totals, bool curvature)
    {
        for (var from = 0; from < _labels; from++)
        {
            for (var to = 0; to < _labels; to++)
            {
                var pair = (from * _stride) + to;
                var expected = _expected[pair] * Forward[from, to];
                foreach (var start in _matrixStarts)
                {
                    totals[start + pair] += (float)(curvature ? expected : expected - _observed[pair]);
                }
            }
        }
    }

    /// <summary>Sums the transition templates' matrices, and returns the highest score.</summary>
    private float SumScores(float[] weights)
    {
        var highest = float.NegativeInfinity;
        for (var from = 0; from < _labels; from++)
        {
            for (var to = 0; to < _labels; to++)
            {
                var pair = (from * _stride) + to;
                _scores[pair] = _rules.Allows(from, to) ? 0 : float.NegativeInfinity;
                foreach (var start in _matrixStarts)
                {
                    _scores[pair] += weights[start + pair];
                }

                highest = Math.Max(highest, _scores[pair]);
            }
        }

        return highest;
    }

    private void CountObserved(TrainingSet set)
    {
        for (var index = 0; index < set.Batch.Count; index++)
        {
            var labels = set.Labels(set.Batch[index]);
            for (var t = 1; t < labels.Length; t++)
            {
                _observed[(labels[t - 1] * _stride) + labels[t]] += set.Weight(index);
            }
        }
    }
}
