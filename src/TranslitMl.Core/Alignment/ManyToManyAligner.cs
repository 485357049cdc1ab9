using System.Runtime.CompilerServices;
using TranslitMl.Storage;

namespace TranslitMl.Alignment;

/// <summary>The sizes that a link may have. Every link takes at least one source symbol.</summary>
internal readonly record struct LinkLimits(int MaxSource, int MaxTarget, int MinTarget = 1)
{
    public const int Largest = 16;

    public bool IsValid => MaxSource is >= 1 and <= Largest && MaxTarget is >= 1 and <= Largest && MinTarget is 0 or 1;

    /// <summary>Whether some series of links covers exactly so many symbols of each side.</summary>
    public bool CanCover(int source, int target) => source == 0
        ? target == 0
        : target <= source * MaxTarget && target >= MinTarget * ((source + MaxSource - 1) / MaxSource);
}

/// <summary>
/// Monotone many-to-many alignment (Jiampojamarn, Kondrak and Sherif 2007): EM learns a joint probability for each
/// unit, a source chunk with a target chunk, and a pair's alignment is its likeliest series of units.
/// </summary>
internal sealed class ManyToManyAligner
{
    private const int MaxIterations = 30;
    private const double Tolerance = 1e-4;
    private const float UnseenLogProbability = -30;

    // A unit is stored as one chunk: its source, this mark, its target.
    private const int Divider = -1;

    private readonly LinkLimits _limits;
    private readonly ChunkTable _units;
    private readonly float[] _logProbabilities;

    private ManyToManyAligner(LinkLimits limits, ChunkTable units, float[] logProbabilities) =>
        (_limits, _units, _logProbabilities) = (limits, units, logProbabilities);

    // Node (i, j) of a pair's lattice, i source and j target symbols in, is numbered i * (target length + 1) + j.
    private readonly record struct Edge(int From, int To, int Unit);

    /// <summary>
    /// Learns the units. <paramref name="prior"/>, of a unit's source and target, is a factor on its probability
    /// throughout.
    /// </summary>
    public static ManyToManyAligner Train(
        IReadOnlyList<(int[] Source, int[] Target)> pairs, LinkLimits limits, Func<int[], int[], double>? prior = null)
    {
        var units = new ChunkTable();
        Edge[][] lattices =
        [
            .. pairs.Select(pair => Lattice(pair.Source, pair.Target, limits, units.Add))
                .Where(edges => edges.Length > 0)
        ];
        double[] priors =
            [.. Enumerable.Range(0, units.Count).Select(unit => prior is null ? 1 : Weigh(units.Symbols(unit), prior))];
        double[] probabilities = [.. priors];
        var counts = new double[units.Count];
        var (scratch, previous) = (Array.Empty<double>(), double.NegativeInfinity);
        for (var iteration = 0; iteration < MaxIterations && lattices.Length > 0; iteration++)
        {
            Array.Clear(counts);
            var likelihood = lattices.Sum(edges => AddExpectedCounts(edges, probabilities, counts, ref scratch));
            var total = counts.Sum();
            for (var unit = 0; unit < counts.Length; unit++)
            {
                // Dropping what EM has all but ruled out keeps the sums clear of slow subnormal numbers.
                probabilities[unit] = counts[unit] < 1e-20 ? 0 : priors[unit] * counts[unit] / total;
            }

            // The first pass weighs all alignments alike, so its sum is no likelihood.
            if (iteration > 1 && likelihood - previous < Tolerance * -likelihood)
            {
                break;
            }

            previous = likelihood;
        }

        var kept = new ChunkTable();
        var logProbabilities = Enumerable.Range(0, units.Count).Where(unit => counts[unit] > 1e-3)
            .ToDictionary(unit => kept.Add(units.Symbols(unit)), unit => (float)Math.Log(probabilities[unit]));
        return new(
            limits,
            kept,
            [
                .. Enumerable.Range(0, kept.Count)
                    .Select(unit => logProbabilities.GetValueOrDefault(unit, UnseenLogProbability))
            ]);
    }

    /// <summary>The likeliest alignment, or null if the limits on a link allow none.</summary>
    public Link[]? Align(int[] source, int[] target)
    {
        var edges = Lattice(source, target, _limits, _units.Find);
        if (edges.Length == 0)
        {
            return null;
        }

        var best = new (float Score, int From)[edges[^1].To + 1];
        best.AsSpan(1).Fill((float.NegativeInfinity, 0));
        foreach (var (from, to, unit) in edges)
        {
            var score =
                best[from].Score + (unit == ChunkTable.Missing ? UnseenLogProbability : _logProbabilities[unit]);
            best[to] = score > best[to].Score ? (score, from) : best[to];
        }

        var (links, width) = (new Stack<Link>(), target.Length + 1);
        for (var node = best.Length - 1; node > 0; node = best[node].From)
        {
            links.Push(new Link(node / width - best[node].From / width, node % width - best[node].From % width));
        }

        return [.. links];
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteArray([_limits.MaxSource, _limits.MaxTarget, _limits.MinTarget]);
        _units.Save(writer);
        writer.WriteArray<float>(_logProbabilities);
    }

    public static ManyToManyAligner Load(ModelReader reader)
    {
        var limits = reader.ReadArray<int>() is [var maxSource, var maxTarget, var minTarget]
            ? new LinkLimits(maxSource, maxTarget, minTarget)
            : default;
        var (units, logProbabilities) = (ChunkTable.Load(reader), reader.ReadArray<float>());
        ModelReader.Require(
            limits.IsValid && logProbabilities.Length == units.Count && logProbabilities.All(float.IsFinite),
            "the aligner is whole");
        return new(limits, units, logProbabilities);
    }

    private static double Weigh(int[] unit, Func<int[], int[], double> prior) =>
        Array.IndexOf(unit, Divider) is >= 0 and var divider ? prior(unit[..divider], unit[(divider + 1)..]) : 0;

    // The edges that lie on a complete path, ordered by the node that they leave. The last one enters the final node.
    private static Edge[] Lattice(int[] source, int[] target, LinkLimits limits, Func<int, int, int> extend)
    {
        var (edges, width) = (new List<Edge>(), target.Length + 1);
        for (var from = 0; from < source.Length * width; from++)
        {
            var (i, j) = Math.DivRem(from, width);
            if (!limits.CanCover(i, j) || !limits.CanCover(source.Length - i, target.Length - j))
            {
                continue;
            }

            for (int nextI = i + 1, chunk = ChunkTable.Empty; nextI <= Math.Min(
                i + limits.MaxSource, source.Length); nextI++)
            {
                chunk = extend(chunk, source[nextI - 1]);
                for (int nextJ = j, unit = chunk; nextJ <= Math.Min(j + limits.MaxTarget, target.Length); nextJ++)
                {
                    unit = extend(unit, nextJ == j ? Divider : target[nextJ - 1]);
                    if (nextJ - j >= limits.MinTarget && limits.CanCover(source.Length - nextI, target.Length - nextJ))
                    {
                        edges.Add(new Edge(from, nextI * width + nextJ, unit));
                    }
                }
            }
        }

        return [.. edges];
    }

    // forward[to] += forward[from] * p(unit); backward[from] += p(unit) * backward[to]. Returns the log likelihood.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double AddExpectedCounts(Edge[] edges, double[] probabilities, double[] counts, ref double[] scratch)
    {
        var nodes = edges[^1].To + 1;
        Buffers.Take(ref scratch, 2 * nodes).Clear();
        Span<double> forward = scratch.AsSpan(0, nodes), backward = scratch.AsSpan(nodes, nodes);
        forward[0] = 1;
        foreach (var (from, to, unit) in edges)
        {
            forward[to] += forward[from] * probabilities[unit];
        }

        if (!double.IsNormal(forward[^1]))
        {
            return 0;
        }

        backward[^1] = 1 / forward[^1];
        for (var index = edges.Length - 1; index >= 0; index--)
        {
            var (from, to, unit) = edges[index];
            var onward = probabilities[unit] * backward[to];
            backward[from] += onward;
            counts[unit] += forward[from] * onward;
        }

        return Math.Log(forward[^1]);
    }
}
