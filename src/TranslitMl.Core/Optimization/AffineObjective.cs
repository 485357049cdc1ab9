using System.Numerics.Tensors;

namespace TranslitMl.Optimization;

/// <summary>
/// f(origin + scales × x). An optimiser's penalties on x then pull towards the origin instead of towards zero, and
/// more gently where the scale is large.
/// </summary>
internal sealed class AffineObjective(IObjective objective, float[] origin, float[] scales) : IObjective
{
    private float[] _mapped = [];

    public double Evaluate(float[] point, float[] gradient)
    {
        var value = objective.Evaluate(Map(point), gradient);
        Scale(gradient);
        return value;
    }

    public void EstimateCurvature(float[] point, float[] curvature)
    {
        objective.EstimateCurvature(Map(point), curvature);
        Scale(curvature);
        Scale(curvature);
    }

    public DenseBlock? Precondition(float[] point, float l2, float[] diagonal) => null;

    /// <summary>The argument of f at a point. It is as long as the point, whose padding it leaves at zero.</summary>
    public float[] Map(float[] point)
    {
        Buffers.Grow(ref _mapped, point.Length);
        TensorPrimitives.MultiplyAdd(point.AsSpan(0, origin.Length), scales, origin, _mapped);
        return _mapped;
    }

    /// <summary>The point at which f has this argument.</summary>
    public float[] Unmap(float[] argument) =>
        [.. argument.Select((value, index) => (value - origin[index]) / scales[index])];

    private void Scale(float[] values) => TensorPrimitives.Multiply(values.AsSpan(0, scales.Length), scales, values);
}
