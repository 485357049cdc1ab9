using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace TranslitMl.Survey.Attribution;

/// <summary>A translation that the model learns from.</summary>
internal sealed record StyleWork(long Id, string Translator, int DistinctTerms);

/// <summary>
/// Ridge regression from a work's features to each translator, one against the rest, in its dual form. With the works'
/// features X and H = (XX' + λI)^-1, a text x scores x X' H y, where y marks the translator's works. Leaving a work out
/// is an exact correction by its row of H, so nothing is trained twice.
/// </summary>
internal sealed class StyleModel(StyleWork[] works, Features features, float[][] inverse)
{
    /// <summary>Translators with fewer works than this are not helped further by <see cref="ScaleFor"/>.</summary>
    private const double FewWorks = 10;

    /// <summary>One against the rest favours translators of many works, by about this power of their number.</summary>
    private const double SizeExponent = 0.3;

    private readonly ILookup<string, int> _positions =
        Enumerable.Range(0, works.Length).ToLookup(position => works[position].Translator);

    public StyleWork[] Works => works;

    public Features Features => features;

    public float[][] Inverse => inverse;

    public static double ScaleFor(int works) => Math.Pow(Math.Max(works, FewWorks) / FewWorks, -SizeExponent);

    public List<string> TranslatorsOf(int minimumWorks) =>
        [.. _positions.Where(own => own.Count() >= minimumWorks).Select(own => own.Key)];

    /// <summary>The dot product of a text with each work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Similarities(List<FeatureValue> vector)
    {
        var similarities = new float[works.Length];
        foreach (var (feature, value) in vector)
        {
            foreach (var posting in feature.Postings)
            {
                similarities[posting.Work] += value * (float)posting.Value;
            }
        }

        return similarities;
    }

    /// <summary>A translator's works, less the one at <paramref name="leftOut"/>.</summary>
    public int CountWorks(string translator, int? leftOut) => _positions[translator].Count(work => work != leftOut);

    /// <summary>Each work's weight in a translator's score, had <paramref name="leftOut"/> been unknown.</summary>
    public float[] Coefficients(string translator, int? leftOut)
    {
        var coefficients = SumOfRows(translator);
        if (leftOut is { } work)
        {
            var correction = -coefficients[work] / inverse[work][work];
            TensorPrimitives.MultiplyAdd(inverse[work], correction, coefficients, coefficients);
        }

        TensorPrimitives.Multiply(coefficients, (float)ScaleFor(CountWorks(translator, leftOut)), coefficients);
        return coefficients;
    }

    /// <summary>A translator's score for each of the model's own works, each left out in its turn.</summary>
    public double[] ScoresLeavingEachOut(string translator)
    {
        var coefficients = SumOfRows(translator);
        var count = CountWorks(translator, leftOut: null);
        var scores = new double[works.Length];
        for (var work = 0; work < scores.Length; work++)
        {
            var own = works[work].Translator == translator ? 1 : 0;
            scores[work] = (own - (coefficients[work] / inverse[work][work])) * ScaleFor(count - own);
        }

        return scores;
    }

    private float[] SumOfRows(string translator)
    {
        var sum = new float[works.Length];
        foreach (var work in _positions[translator])
        {
            TensorPrimitives.Add(sum, inverse[work], sum);
        }

        return sum;
    }
}
