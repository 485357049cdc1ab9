using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TranslitMl.Crf.Features;
using TranslitMl.Crf.Inference;

namespace TranslitMl.Crf.Training;

/// <summary>
/// Stochastic gradient descent on the likelihood and its penalties, in a fixed random order. Each part of the gradient
/// is applied as often as pays: a token's features at once, the transitions after a few sequences, and the penalties a
/// few times an epoch.
/// </summary>
internal sealed class StochasticDescent
{
    // The rate falls evenly from here to zero over the epochs. It was tuned on a tenth of CoNLL-2000's training file.
    private const float FirstRate = 0.5f;

    // Most tokens are soon nearly right. One whose gradient is below this is passed over by chance, and counts for
    // more when it is not, which leaves the expected gradient as it was.
    private const float SmallGradient = 0.1f;

    // Enough to pay for recomputing the transitions, and for a pass over all the weights.
    private const int LeastTokensInStep = 128;
    private const int PenaltiesInEpoch = 4;

    private readonly TrainingProblem _problem;
    private readonly WeightLayout _layout;
    private readonly int _epochs;
    private readonly AdaptiveSteps _steps;
    private readonly float[] _gradient;
    private readonly SequenceLikelihood _likelihood;
    private readonly float[] _sparseRow;
    private readonly int[] _order;
    private readonly Random _random = new(Seed: 1);
    private int _epochsDone;

    public StochasticDescent(TrainingProblem problem, Penalty penalty, float[]? start, int epochs)
    {
        _problem = problem;
        _layout = problem.Structure.Layout;
        _epochs = epochs;
        _steps = new AdaptiveSteps((int)_layout.Count, penalty, start);
        _gradient = new float[_layout.Count];
        _likelihood = new SequenceLikelihood(problem, _gradient);
        _sparseRow = new float[_layout.Labels];
        _order = [.. Enumerable.Range(0, problem.Set.Batch.Count)];
    }

    public ReadOnlySpan<float> Weights => _steps.Weights.AsSpan(0, (int)_layout.Count);

    /// <summary>Visits every sequence once, and returns the sum of their losses as they were met.</summary>
    /// <exception cref="InputException">The scores have outgrown single precision.</exception>
    public Tally RunEpoch(CancellationToken cancellation)
    {
        _random.Shuffle(_order);
        Tally tally = default;
        var penalized = 0;
        for (int first = 0, end; first < _order.Length; first = end)
        {
            cancellation.ThrowIfCancellationRequested();
            end = EndOfStep(first);
            var progress = (_epochsDone + ((float)first / _order.Length)) / _epochs;
            _steps.Rate = FirstRate * (1 - progress);
            tally = tally.Add(Step(_order.AsSpan(first..end)));
            if (end == _order.Length || end - penalized >= _order.Length / PenaltiesInEpoch)
            {
                _steps.Penalize((float)(end - penalized) / _order.Length);
                penalized = end;
            }
        }

        _epochsDone++;
        return tally;
    }

    private int EndOfStep(int first)
    {
        var end = first;
        for (var tokens = 0; end < _order.Length && tokens < LeastTokensInStep; end++)
        {
            tokens += _problem.Set.Batch[_order[end]].Length;
        }

        return end;
    }

    private Tally Step(ReadOnlySpan<int> sequences)
    {
        var batch = _problem.Set.Batch;
        Tally tally = default;
        _likelihood.UseWeights(_steps.Weights);
        foreach (var index in sequences)
        {
            tally = tally.Add(_likelihood.Run(index, curvature: false));
            if (!double.IsFinite(tally.Loss))
            {
                throw new InputException(
                    "stochastic training made scores too large to compute; scale real values to about 1");
            }

            _likelihood.AddValues(batch[index], squared: false);
            MoveStates(batch[index]);
        }

        MoveTransitions(sequences);
        MoveAndClear(_layout.ValueStart, (int)_layout.Count - _layout.ValueStart);
        return tally;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveStates(Sequence sequence)
    {
        var templates = _problem.Structure.Index.StateTemplates;
        for (var t = 0; t < sequence.Length; t++)
        {
            var amounts = _likelihood.AmountsAt(t);
            var chance = Lanes.Max(amounts) / SmallGradient;
            if (chance < 1 && _random.NextSingle() >= chance)
            {
                continue;
            }

            TensorPrimitives.Divide(amounts, Math.Min(1, chance), amounts);
            foreach (var template in templates)
            {
                var row = _problem.Batch.Row(template, sequence.Start + t);
                _steps.Expect(_layout.StateStart(row), _layout.StateLength(row));
            }

            foreach (var template in templates)
            {
                if (_problem.Batch.Row(template, sequence.Start + t) is not 0 and var row)
                {
                    _steps.Descend(_layout.StateStart(row), _layout.IsSparse ? OfSparseRow(row, amounts) : amounts);
                }
            }
        }
    }

    private Span<float> OfSparseRow(int row, ReadOnlySpan<float> amounts)
    {
        var labels = _layout.StateLabels![row];
        for (var place = 0; place < labels.Length; place++)
        {
            _sparseRow[place] = amounts[labels[place]];
        }

        return _sparseRow.AsSpan(0, labels.Length);
    }

    /// <summary>A row that comes again has been cleared, and does not move twice.</summary>
    private void MoveTransitions(ReadOnlySpan<int> sequences)
    {
        foreach (var template in _problem.Structure.Index.TransitionTemplates)
        {
            var previous = 0;
            foreach (var index in sequences)
            {
                foreach (var slot in _problem.Batch.Slots(template, _problem.Set.Batch[index]))
                {
                    var row = template.Rows[slot];
                    if (row != 0 && row != previous)
                    {
                        MoveAndClear(_layout.MatrixStart(row), _layout.MatrixLength);
                        previous = row;
                    }
                }
            }
        }
    }

    private void MoveAndClear(int start, int length)
    {
        var gradient = _gradient.AsSpan(start, length);
        _steps.Descend(start, gradient);
        gradient.Clear();
    }
}
