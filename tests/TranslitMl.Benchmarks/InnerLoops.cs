using System.Diagnostics;
using TranslitMl.Crf;
using TranslitMl.Crf.CrfPlusPlus;
using TranslitMl.Crf.Training;
using TranslitMl.Crf.Training.Bundled;
using TranslitMl.Formats;
using TranslitMl.Optimization;

namespace TranslitMl.Benchmarks;

/// <summary>
/// The CRF's inner loops on one thread, each beside the time that its arithmetic or its memory traffic alone takes.
/// </summary>
internal sealed class InnerLoops
{
    // Enough for weights of a realistic size, and to fill L-BFGS's history.
    private const int Iterations = 10;

    // About as many as training takes at once.
    private const int CellsInBlock = 8192;

    // The tool's batch.
    private const int PositionsInBatch = 2048;

    private readonly Workload _workload;
    private readonly CrfTrainingOptions _options;
    private readonly double _multiplyAddRate = MachineLimits.MultiplyAddRate();
    private readonly TrainingProblem _problem;
    private readonly WeightLayout _layout;
    private readonly long _tokens;
    private float[] _weights = [];

    private InnerLoops(Workload workload, int cutOff)
    {
        _workload = workload;
        _options = new CrfTrainingOptions { MinimumFeatureCount = cutOff };
        using var data = TextInput.Open(workload.Data);
        var set = ColumnFile.ReadTrainingSet(data, File.ReadAllText(workload.Template), workload.Template);
        _problem = new TrainingProblem(set, _options, new Workers(1));
        _layout = _problem.Structure.Layout;
        _tokens = Enumerable.Range(0, set.Batch.Count).Sum(index => set.Batch[index].Length);
    }

    private long WeightBytes => _layout.Count * sizeof(float);

    private int RowBytes => _layout.Stride * sizeof(float);

    public static void Run()
    {
        using var folder = new TemporaryFolder();
        foreach (var (name, cutOff) in new[] { ("segmentation", 1), (Workload.Chunking, 3) })
        {
            var loops = new InnerLoops(new Workload(name, folder), cutOff);
            loops.MeasureQuasiNewton();
            loops.MeasureGradient();
            loops.MeasureDecoding();
        }
    }

    private void MeasureQuasiNewton()
    {
        // The history is read twice. The two passes also read or write eleven other vectors.
        const int OtherTransfers = 11;
        const int OtherVectors = 5;
        var objective = new TimedObjective(Likelihood.Of(_problem, new Workers(1)));
        var optimizer = new QuasiNewton(objective, (int)_layout.Count, 0, 1, _options.HistorySize, new Workers(1));
        var quickest = double.MaxValue;
        for (var iteration = 0; iteration < 2 * Iterations; iteration++)
        {
            objective.Clock.Reset();
            var clock = Stopwatch.StartNew();
            optimizer.Step();
            var seconds = (clock.Elapsed - objective.Clock.Elapsed).TotalSeconds;
            quickest = iteration < Iterations ? quickest : Math.Min(quickest, seconds);
        }

        _weights = optimizer.Point.ToArray();
        var bytes = ((2 * _options.HistorySize) + OtherTransfers) * WeightBytes;
        var held = (_options.HistorySize + OtherVectors) * WeightBytes;
        ReportTraffic("L-BFGS", "weight", _layout.Count, quickest, bytes, held);
    }

    private void MeasureGradient()
    {
        var stride = _layout.Stride;
        var bundles = new Bundles(_problem.Set);
        var lookups = TemplateGroup.Plan(_problem, bundles.Positions, new Workers(1));
        var scores = new float[bundles.Positions.Length * stride];
        var rows = lookups.Sum(lookup => lookup.Work);
        var gathering = MachineLimits.Quickest(() =>
        {
            Array.ForEach(lookups, lookup => lookup.UseWeights(_weights));
            for (var first = 0; first < bundles.Positions.Length; first += CellsInBlock)
            {
                var cells = Math.Min(CellsInBlock, bundles.Positions.Length - first);
                RowLookup.Sum(lookups, first, stride, scores.AsSpan(first * stride, cells * stride));
            }
        });
        ReportTraffic("summing scores", "token", _tokens, gathering, rows * (RowBytes + sizeof(int)), WeightBytes);

        var transitions = new ConstantTransitions(_problem.Structure, _problem.Set);
        transitions.UseWeights(_weights);
        var lattice = new BundleLattice(_problem.Structure, transitions.Forward, transitions.Backward);
        var amounts = new float[scores.Length];
        var forwardBackward = MachineLimits.Quickest(() =>
        {
            for (var bundle = 0; bundle < bundles.Count; bundle++)
            {
                var cells = (bundles.FirstCell(bundle) * stride)..(bundles.FirstCell(bundle + 1) * stride);
                scores.AsSpan(cells).CopyTo(amounts.AsSpan(cells));
                lattice.Run(amounts.AsSpan(cells), bundles.Labels(bundle), bundles.Weights(bundle), curvature: false);
            }
        });

        // Three products with the transitions; and for each label an exponential, the scaling and the errors.
        const int OperationsForLabel = 35;
        var operations = _layout.Labels * ((3 * _layout.Labels) + OperationsForLabel);
        ReportArithmetic("forward-backward", forwardBackward, operations);

        var gradient = new float[_weights.Length];
        var scattering = MachineLimits.Quickest(() => Array.ForEach(lookups, lookup =>
        {
            lookup.Scatter(amounts, 0, gradient);
            lookup.Flush(gradient);
        }));
        var moved = rows * ((2 * RowBytes) + sizeof(int));
        ReportTraffic("summing the gradient", "token", _tokens, scattering, moved, WeightBytes);
    }

    private void MeasureDecoding()
    {
        var model = new CrfModel(_problem.Structure, _weights);
        var decoder = model.CreateDecoder();
        var source = _problem.Set.Batch;
        var path = new int[_problem.Set.LongestSequence];
        var seconds = MachineLimits.Quickest(() =>
        {
            for (var next = 0; next < source.Count;)
            {
                decoder.Batch.Clear();
                for (; next < source.Count && decoder.Batch.Positions < PositionsInBatch; next++)
                {
                    var sequence = decoder.Batch.Append(source[next].Length);
                    for (var column = 0; column < decoder.Batch.ColumnCount; column++)
                    {
                        source.Tokens(column, source[next]).CopyTo(decoder.Batch.Tokens(column, sequence));
                    }
                }

                decoder.ScoreBatch();
                for (var index = 0; index < decoder.Batch.Count; index++)
                {
                    decoder.Decode(decoder.Batch[index], path.AsSpan(0, decoder.Batch[index].Length));
                }
            }
        });
        var bytes = _tokens * _problem.Structure.Index.StateTemplates.Length * (RowBytes + sizeof(int));
        ReportTraffic("scoring and Viterbi", "token", _tokens, seconds, bytes, WeightBytes);
    }

    private void ReportTraffic(string loop, string unit, long units, double seconds, long bytesMoved, long bytesHeld)
    {
        var rate = MachineLimits.ReadRate(bytesHeld);
        var work = $"{bytesMoved / units} bytes at {rate / 1e9:F0} GB/s";
        Report(loop, unit, seconds / units, bytesMoved / rate / units, work);
    }

    private void ReportArithmetic(string loop, double seconds, int operationsForToken)
    {
        var work = $"{operationsForToken} operations at {_multiplyAddRate / 1e9:F0} billion a second";
        Report(loop, "token", seconds / _tokens, operationsForToken / _multiplyAddRate, work);
    }

    private void Report(string loop, string unit, double seconds, double limit, string work) => Console.WriteLine(
        $"{_workload.Name,-13} {loop,-21} {seconds * 1e9,6:F1} ns a {unit,-7} limit {limit * 1e9,5:F1} ns: {work}");

    private sealed class TimedObjective(IObjective objective) : IObjective
    {
        public Stopwatch Clock { get; } = new();

        public double Evaluate(float[] point, float[] gradient)
        {
            Clock.Start();
            var value = objective.Evaluate(point, gradient);
            Clock.Stop();
            return value;
        }

        public void EstimateCurvature(float[] point, float[] curvature) =>
            objective.EstimateCurvature(point, curvature);

        public DenseBlock? Precondition(float[] point, float l2, float[] diagonal) => null;
    }
}
