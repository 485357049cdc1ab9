using System.Numerics.Tensors;

namespace TranslitMl.Optimization;

/// <summary>f(origin + x). An optimiser's penalties on x then pull towards the origin instead of towards zero.</summary>
internal sealed class ShiftedObjective(IObjective objective, float[] origin) : IObjective
{
    private float[] _shifted = [];

    public double Evaluate(float[] point, float[] gradient) => objective.Evaluate(Shift(point), gradient);

    public void EstimateCurvature(float[] point, float[] curvature) => objective.EstimateCurvature(Shift(point), curvature);

    private float[] Shift(float[] point)
    {
        // The optimiser's vectors are padded beyond the origin's length.
        Buffers.Grow(ref _shifted, point.Length);
        TensorPrimitives.Add(point.AsSpan(0, origin.Length), origin, _shifted);
        return _shifted;
    }
}
