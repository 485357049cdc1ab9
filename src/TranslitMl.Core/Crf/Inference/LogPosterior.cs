namespace TranslitMl.Crf.Inference;

/// <summary>
/// Forward-backward in logarithms and double precision: slow, and right for weights so large that scaled factors
/// underflow.
/// </summary>
internal sealed class LogPosterior
{
    private readonly Lattice _lattice;
    private readonly double[][] _beta;

    /// <summary>Also writes the lattice's marginals.</summary>
    public LogPosterior(Lattice lattice)
    {
        _lattice = lattice;
        _beta = new double[lattice.Length][];
        _beta[^1] = new double[lattice.Labels];
        for (var t = lattice.Length - 1; t > 0; t--)
        {
            var step = lattice.Into(t);
            _beta[t - 1] = Tabulate(t - 1, from => LogSum(t, to => step.Score(from, to) + Onward(t, to)));
        }

        LogZ = LogSum(0, label => Onward(0, label));
        var stride = lattice.Marginals.Length / lattice.Length;
        var alpha = Tabulate(0, label => lattice.StateScore(0, label));
        lattice.Marginals.Clear();
        for (var t = 0; t < lattice.Length; t++)
        {
            if (t > 0)
            {
                var step = lattice.Into(t);
                var previous = alpha;
                double Arriving(int to) => LogSum(t - 1, from => previous[from] + step.Score(from, to));
                alpha = Tabulate(t, to => lattice.StateScore(t, to) + Arriving(to));
            }

            var total = LogSum(t, label => alpha[label] + _beta[t][label]);
            for (var label = 0; label < lattice.Labels; label++)
            {
                lattice.Marginals[(t * stride) + label] = (float)Math.Exp(alpha[label] + _beta[t][label] - total);
            }
        }
    }

    public double LogZ { get; }

    /// <summary>P(label <paramref name="to"/> at t, given label <paramref name="from"/> before it).</summary>
    public float Conditional(int t, int from, int to) =>
        (float)Math.Exp(_lattice.Into(t).Score(from, to) + Onward(t, to) - _beta[t - 1][from]);

    private double Onward(int t, int label) => _lattice.StateScore(t, label) + _beta[t][label];

    /// <summary>A value for each label that is possible at t, and minus infinity for the rest.</summary>
    private double[] Tabulate(int t, Func<int, double> value)
    {
        var values = new double[_lattice.Labels];
        for (var label = 0; label < values.Length; label++)
        {
            values[label] = float.IsFinite(_lattice.StateScore(t, label)) ? value(label) : double.NegativeInfinity;
        }

        return values;
    }

    private double LogSum(int t, Func<int, double> term)
    {
        var terms = Tabulate(t, term);
        var max = terms.Max();
        return double.IsFinite(max) ? max + Math.Log(terms.Sum(value => Math.Exp(value - max))) : max;
    }
}
