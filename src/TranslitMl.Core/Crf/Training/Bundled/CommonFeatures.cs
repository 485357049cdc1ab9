using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TranslitMl.Crf.Inference;
using TranslitMl.Optimization;

namespace TranslitMl.Crf.Training.Bundled;

/// <summary>
/// A preconditioner for up to four labels, near the optimum. What slows L-BFGS there is that the commonest features
/// overlap, so they get a full matrix: how much variance each two share. The other features keep a diagonal.
/// </summary>
internal static class CommonFeatures
{
    // On the papers' workloads, 500 features save no more iterations than these.
    private const int MostFeatures = 200;

    // Tokens are drawn by their variance, which gives the rarest of those features about a hundred.
    private const int SampledTokens = 8000;

    // As a share of all the variance.
    private const double LeastStiffness = 1e-5;

    /// <param name="problem">The data and the model's structure.</param>
    /// <param name="positions">Where each cell is in the problem's batch.</param>
    /// <param name="variances">The variance of each cell's labels.</param>
    /// <param name="l2">The penalty, above 0.</param>
    /// <param name="diagonal">Each weight's curvature, which is replaced by the diagonal part.</param>
    public static DenseBlock Precondition(
        TrainingProblem problem, int[] positions, float[] variances, float l2, float[] diagonal)
    {
        var layout = problem.Structure.Layout;
        var rows = Commonest(diagonal, problem.Structure.Index.StateRows, out var lowestCurvature);
        var total = Sum(variances);
        var matrix = SharedVariances(problem, rows, positions, variances, total / SampledTokens);

        // The common features are held as firmly as the commonest of the rest, and firmly enough for single precision.
        for (var index = 0; index < rows.Length; index++)
        {
            matrix[index][index] += Stiffness(lowestCurvature, l2) + (LeastStiffness * total);
        }

        for (var row = 0; row < layout.TransitionStart / Lanes.Count; row++)
        {
            var scale = 1 / Stiffness(diagonal[row * Lanes.Count], l2);
            Lanes.Of(diagonal.AsSpan())[row] = Vector128.Create(scale);
        }

        foreach (var row in rows)
        {
            diagonal.AsSpan(row * Lanes.Count, Lanes.Count).Clear();
        }

        // A pair of labels has its share of all the variance.
        var ofPair = total / (layout.Labels * layout.Labels);
        diagonal.AsSpan(layout.TransitionStart).Fill((float)(1 / (l2 + ofPair)));
        return new DenseBlock(rows, matrix);
    }

    /// <summary>Midway, as a ratio, between the penalty alone and the penalty with the whole curvature.</summary>
    private static float Stiffness(float curvature, float l2) => MathF.Sqrt(l2) * MathF.Sqrt(l2 + Math.Abs(curvature));

    private static double Sum(float[] values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum;
    }

    /// <summary>The rows with the most curvature, in ascending order.</summary>
    private static int[] Commonest(float[] curvature, int rowCount, out float lowest)
    {
        var kept = new PriorityQueue<int, float>();
        lowest = 0;
        for (var row = 1; row < rowCount; row++)
        {
            if (curvature[row * Lanes.Count] > lowest)
            {
                kept.Enqueue(row, curvature[row * Lanes.Count]);
            }

            if (kept.Count > MostFeatures)
            {
                kept.TryDequeue(out _, out lowest);
            }
        }

        var rows = new int[kept.Count];
        for (var index = 0; index < rows.Length; index++)
        {
            rows[index] = kept.Dequeue();
        }

        Array.Sort(rows);
        return rows;
    }

    /// <summary>A token is drawn whenever the running sum of the variances passes a multiple of the unit.</summary>
    private static double[][] SharedVariances(
        TrainingProblem problem, int[] rows, int[] positions, float[] variances, double unit)
    {
        var matrix = new double[rows.Length][];
        var rankOfRow = new byte[problem.Structure.Index.StateRows];
        for (var index = 0; index < rows.Length; index++)
        {
            matrix[index] = new double[index + 1];
            rankOfRow[rows[index]] = checked((byte)(index + 1));
        }

        var templates = problem.Structure.Index.StateTemplates;
        var present = new int[templates.Length];
        var carried = 0.0;
        for (var cell = 0; cell < variances.Length && unit > 0; cell++)
        {
            carried += variances[cell];
            if (carried < unit)
            {
                continue;
            }

            var amount = Math.Floor(carried / unit) * unit;
            carried -= amount;
            var count = 0;
            foreach (var template in templates)
            {
                present[count] = rankOfRow[problem.Batch.Row(template, positions[cell])] - 1;
                count += present[count] < 0 ? 0 : 1;
            }

            AddToPairs(matrix, present.AsSpan(0, count), amount);
        }

        return matrix;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddToPairs(double[][] matrix, ReadOnlySpan<int> features, double amount)
    {
        foreach (var first in features)
        {
            var shared = matrix[first];
            foreach (var second in features)
            {
                if (second < shared.Length)
                {
                    shared[second] += amount;
                }
            }
        }
    }
}
