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
}
