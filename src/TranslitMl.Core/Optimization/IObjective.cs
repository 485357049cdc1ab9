namespace TranslitMl.Optimization;

/// <summary>A smooth function to minimise.</summary>
internal interface IObjective
{
    /// <summary>
    /// Writes the gradient and returns the value. A value that is not finite makes the optimiser step back.
    /// </summary>
    double Evaluate(float[] point, float[] gradient);

    /// <summary>Writes a rough, non-negative estimate of the Hessian's diagonal.</summary>
    void EstimateCurvature(float[] point, float[] curvature);

    /// <summary>
    /// Writes the diagonal of a preconditioner that suits the function near this point, under this L2 penalty, and
    /// returns the rest of it. Null if it knows of none better than its curvature gives; nothing is written then.
    /// </summary>
    DenseBlock? Precondition(float[] point, float l2, float[] diagonal);
}
