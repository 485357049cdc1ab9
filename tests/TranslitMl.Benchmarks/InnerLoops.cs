using BenchmarkDotNet.Attributes;
using TranslitMl.Crf;
using TranslitMl.Crf.CrfPlusPlus;
using TranslitMl.Crf.Training;
using TranslitMl.Formats;

namespace TranslitMl.Benchmarks;

/// <summary>The CRF's inner loops, per token, for the one-register kernels and for the general lattice.</summary>
[InProcess]
[MemoryDiagnoser]
public class InnerLoops
{
    private const int Length = 2000;

    private readonly int[] _path = new int[Length];
    private CrfDecoder _decoder = null!;
    private Likelihood _likelihood = null!;
    private float[] _weights = [];
    private float[] _gradient = [];

    [Params(4, 24)]
    public int Labels { get; set; }

    [GlobalSetup]
    public void Train()
    {
        var random = new Random(1);
        var data = string.Concat(
            Enumerable.Range(0, Length).Select(_ => $"w{random.Next(300)} t{random.Next(8)} L{random.Next(Labels)}\n"));
        TrainingSet Read() =>
            ColumnFile.ReadTrainingSet(
                TextInput.FromString(data), FeatureTemplates.Window("Word", "Type").ToString(), "templates");
        var set = Read();
        var model = CrfLearner.Learn(set, new CrfTrainingOptions { MaximumNumberOfIterations = 5 });
        (_weights, _gradient, _decoder) = (model.Values, new float[model.Values.Length], model.CreateDecoder());
        _likelihood =
            Likelihood.Of(new TrainingProblem(Read(), new CrfTrainingOptions(), new Workers(1)), new Workers(1));
        var sequence = _decoder.Batch.Append(Length);
        for (var column = 0; column < _decoder.Batch.ColumnCount; column++)
        {
            set.Batch.Tokens(column, set.Batch[0]).CopyTo(_decoder.Batch.Tokens(column, sequence));
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Length)]
    public bool ScoreAndViterbi()
    {
        _decoder.ScoreBatch();
        return _decoder.Decode(_decoder.Batch[0], _path);
    }

    [Benchmark(OperationsPerInvoke = Length)]
    public float WithMarginals() => ScoreAndViterbi() ? _decoder.Marginals[0] : 0;

    [Benchmark(OperationsPerInvoke = Length)]
    public double Gradient() => _likelihood.Evaluate(_weights, _gradient);
}
