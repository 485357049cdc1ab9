using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace TranslitMl.Survey.Attribution;

/// <summary>A translation that the model learns from, and the positions of its other versions.</summary>
internal sealed record StyleWork(long Id, string Translator, int DistinctTerms, int[] Versions);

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

    /// <summary>Works this alike are versions of one text, and would give each other's translator.</summary>
    private const float VersionSimilarity = 0.7f;

    /// <summary>Fewer works have so few features in common that any two may be that alike.</summary>
    private const int WorksToTellVersions = 100;

    private readonly ILookup<string, int> _positions =
        Enumerable.Range(0, works.Length).ToLookup(position => works[position].Translator);

    public StyleWork[] Works => works;

    public Features Features => features;

    public float[][] Inverse => inverse;

    public static double ScaleFor(int works) => Math.Pow(Math.Max(works, FewWorks) / FewWorks, -SizeExponent);

    /// <summary>The positions of the works that are versions of a text.</summary>
    public static int[] FindVersions(float[] similarities) => similarities.Length < WorksToTellVersions
        ? []
        : [.. Enumerable.Range(0, similarities.Length).Where(work => similarities[work] >= VersionSimilarity)];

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

    /// <summary>Forgets a text's other versions, and the text itself if it is at <paramref name="own"/>.</summary>
    public LeftOut LeaveOut(int[] versions, int? own) =>
        new(inverse, own is { } position ? [.. versions.Where(other => other != position), position] : versions);

    /// <summary>A translator's works that are not left out.</summary>
    public int CountWorks(string translator, LeftOut leftOut) =>
        _positions[translator].Count() - leftOut.Positions.Count(work => works[work].Translator == translator);

    /// <summary>Each work's weight in a translator's score.</summary>
    public float[] Coefficients(string translator, LeftOut leftOut)
    {
        var coefficients = leftOut.Correct(SumOfRows(translator));
        TensorPrimitives.Multiply(coefficients, (float)ScaleFor(CountWorks(translator, leftOut)), coefficients);
        return coefficients;
    }

    /// <summary>The translators by their score for one of the model's own works, which is left out.</summary>
    public List<TranslatorScore> RankLeavingOut(int position, IEnumerable<string> translators)
    {
        var leftOut = LeaveOut(works[position].Versions, position);
        var row = leftOut.LastRow;
        var scores = new List<TranslatorScore>();
        foreach (var translator in translators)
        {
            // The score without this work is its own target less its residual, (H y)[work] / H[work, work].
            var residual = 0.0;
            foreach (var work in _positions[translator])
            {
                residual += row[work] / row[position];
            }

            var target = works[position].Translator == translator ? 1 : 0;
            var count = CountWorks(translator, leftOut);
            scores.Add(new TranslatorScore(Rank: 0, translator, (target - residual) * ScaleFor(count), count));
        }

        return [.. scores.Where(score => score.Works > 0).OrderByDescending(score => score.Score)];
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
