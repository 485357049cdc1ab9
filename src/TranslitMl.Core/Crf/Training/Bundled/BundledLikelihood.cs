using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TranslitMl.Crf.Inference;
using TranslitMl.Optimization;

namespace TranslitMl.Crf.Training.Bundled;

/// <summary>
/// The likelihood of a dense model whose transitions are the same everywhere. It goes through the data in rounds.
/// Blocks of bundles first leave each token's expected minus observed counts. Then each group of templates sums those
/// into its own rows, so threads never share a weight.
/// </summary>
internal sealed class BundledLikelihood : Likelihood
{
    // Beyond this, a lattice's sums for the pairs of labels outgrow the second-level cache.
    private const int MostLabels = 128;

    // A bundle takes room for its longest sequence in every lane. This is 64 MB of scores.
    private const long MostScoresInBundle = 1 << 24;

    // A round's scores, 8 MB, stay in the shared cache between the blocks and the groups.
    private const int MostScoresInRound = 1 << 21;
    private const int BlocksInRound = 32;

    // A shorter block would not pay for handing over its sums.
    private const int LeastCellsInBlock = 512;

    // On less data, a second preconditioner costs more than the iterations that it saves.
    private const int LeastCellsToPrecondition = 20_000;

    private readonly TrainingProblem _problem;
    private readonly CrfStructure _structure;
    private readonly Workers _workers;
    private readonly int _stride;
    private readonly Bundles _bundles;
    private readonly int[] _firstBundles;
    private readonly RowLookup[] _lookups;
    private readonly RowLookup[] _lookupsAndMasks;
    private readonly ConstantTransitions _transitions;
    private readonly ConcurrentBag<BundleLattice> _idleLattices = [];
    private readonly Tally[] _tallies;
    private readonly float[][] _pairsOfBlock;
    private readonly float[] _variances;
    private float[] _amounts = [];

    public BundledLikelihood(TrainingProblem problem, Workers workers)
    {
        _problem = problem;
        _structure = problem.Structure;
        _workers = workers;
        _stride = _structure.Layout.Stride;
        _bundles = new Bundles(problem.Set);
        _firstBundles = CutIntoBlocks();
        _lookups = TemplateGroup.Plan(problem, _bundles.Positions, workers);
        _lookupsAndMasks = _structure.Rules.Candidates is null ? _lookups : [.. _lookups, CandidateMasks(problem.Set)];
        _transitions = new ConstantTransitions(_structure, problem.Set);
        _variances = new float[_bundles.Positions.Length];
        _tallies = new Tally[_firstBundles.Length - 1];
        _pairsOfBlock = new float[Math.Min(BlocksInRound, _tallies.Length)][];
        for (var block = 0; block < _pairsOfBlock.Length; block++)
        {
            _pairsOfBlock[block] = new float[_structure.Layout.Labels * _stride];
        }
    }

    public static bool Suits(TrainingProblem problem) =>
        problem.Structure.Layout is { IsSparse: false, Labels: <= MostLabels } layout
            && problem.Structure.Index is { TransitionsDependOnInput: false, Values.RowCount: 0 }
            && !problem.Labels.ArePartial
            && (long)problem.Set.LongestSequence * Bundles.Width * layout.Stride <= MostScoresInBundle;

    public override DenseBlock? Precondition(float[] point, float l2, float[] diagonal)
    {
        if (_stride != Lanes.Count || _variances.Length < LeastCellsToPrecondition)
        {
            return null;
        }

        EstimateCurvature(point, diagonal);
        return CommonFeatures.Precondition(_problem, _bundles.Positions, _variances, l2, diagonal);
    }

    protected override Tally Sum(float[] weights, float[] totals, bool curvature)
    {
        _transitions.UseWeights(weights);
        _workers.ForLargestFirst(_lookups.Length + 1, piece =>
        {
            if (piece < _lookups.Length)
            {
                _lookups[piece].UseWeights(weights);
            }
            else
            {
                Array.Clear(totals);
            }
        });

        for (var first = 0; first < _tallies.Length; first += BlocksInRound)
        {
            RunRound(first, Math.Min(first + BlocksInRound, _tallies.Length), totals, curvature);
        }

        _transitions.WriteTotals(totals, curvature);
        return Tally.Sum(_tallies).Add(new Tally(_transitions.Loss, 0, 0));
    }

    private void RunRound(int firstBlock, int endBlock, float[] totals, bool curvature)
    {
        var firstCell = FirstCell(firstBlock);
        var length = (FirstCell(endBlock) - firstCell) * _stride;
        Buffers.Take(ref _amounts, length);
        _workers.For(endBlock - firstBlock, place =>
        {
            var block = firstBlock + place;
            var cells = _amounts.AsSpan(
                (FirstCell(block) - firstCell) * _stride, (FirstCell(block + 1) - FirstCell(block)) * _stride);
            RowLookup.Sum(_lookupsAndMasks, FirstCell(block), _stride, cells);
            _tallies[block] = RunBlock(block, cells, _pairsOfBlock[place], curvature);
            if (curvature)
            {
                AverageOverLabels(cells, FirstCell(block));
            }
        });

        for (var place = 0; place < endBlock - firstBlock; place++)
        {
            _transitions.AddExpected(_pairsOfBlock[place]);
        }

        var scatterers = _problem.TemplatesShareRows ? new Workers(threads: 1) : _workers;
        scatterers.ForLargestFirst(_lookups.Length, lookup =>
        {
            _lookups[lookup].Scatter(_amounts.AsSpan(0, length), firstCell, totals);
            if (endBlock == _tallies.Length)
            {
                _lookups[lookup].Flush(totals);
            }
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tally RunBlock(int block, Span<float> cells, float[] pairs, bool curvature)
    {
        if (!_idleLattices.TryTake(out var lattice))
        {
            lattice = new BundleLattice(_structure, _transitions.Forward, _transitions.Backward);
        }

        for (var bundle = _firstBundles[block]; bundle < _firstBundles[block + 1]; bundle++)
        {
            var labels = _bundles.Labels(bundle);
            var length = labels.Length * Bundles.Width * _stride;
            lattice.Run(cells[..length], labels, _bundles.Weights(bundle), curvature);
            cells = cells[length..];
        }

        var tally = lattice.TakeSums(pairs);
        _idleLattices.Add(lattice);
        return tally;
    }

    /// <summary>
    /// Adding one amount to all of a feature's weights changes no probability. If all its labels have one curvature,
    /// no step goes that way, where only the penalty would bring it back.
    /// </summary>
    private void AverageOverLabels(Span<float> cells, int cell)
    {
        for (; !cells.IsEmpty; cells = cells[_stride..], cell++)
        {
            var row = Lanes.Of(cells[.._stride]);
            var sum = Vector128<float>.Zero;
            foreach (var four in row)
            {
                sum += four;
            }

            var mean = Lanes.Sum(sum) / _structure.Layout.Labels;
            _variances[cell] = mean.ToScalar();
            foreach (ref var four in row)
            {
                four = mean;
            }
        }
    }

    private int FirstCell(int block) => _bundles.FirstCell(_firstBundles[block]);

    /// <summary>The first bundle of each block, and then the end. Blocks are even, and fill whole rounds.</summary>
    private int[] CutIntoBlocks()
    {
        long cells = _bundles.FirstCell(_bundles.Count);
        var rounds = (cells * _stride / MostScoresInRound) + 1;
        var blocks = Math.Clamp(cells / LeastCellsInBlock, 1, rounds * BlocksInRound);
        List<int> firsts = [0];
        for (var end = 1; end <= _bundles.Count; end++)
        {
            if (end == _bundles.Count || _bundles.FirstCell(end) >= cells * firsts.Count / blocks)
            {
                firsts.Add(end);
            }
        }

        return [.. firsts];
    }

    private RowLookup CandidateMasks(TrainingSet set)
    {
        var rules = _structure.Rules;
        var masks = new float[rules.Candidates!.Count * _stride];
        for (var token = 0; token < rules.Candidates.Count; token++)
        {
            rules.WriteMask(token, masks.AsSpan(token * _stride, _stride));
        }

        var column = rules.CandidateColumn;
        var tokens = Array.ConvertAll(_bundles.Positions, position => set.Batch.Column(column)[position]);
        return new RowLookup(tokens, rules.Candidates.Count, _stride, masks);
    }
}
