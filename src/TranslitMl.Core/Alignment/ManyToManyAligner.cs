using System.Runtime.CompilerServices;
using TranslitMl.Storage;

namespace TranslitMl.Alignment;

/// <summary>
/// Monotone many-to-many alignment (Jiampojamarn, Kondrak and Sherif 2007). A unit is a few source symbols with the
/// target symbols that write them, as "be" with 贝. Expectation-maximisation (EM) learns a joint probability for each
/// unit, and a pair's alignment is its likeliest series of units.
/// </summary>
internal sealed class ManyToManyAligner
{
    private const int MaxIterations = 30;

    // EM stops when the log likelihood gains less than this share of itself.
    private const double Tolerance = 1e-4;

    // Dropping what EM has all but ruled out keeps the sums clear of slow subnormal numbers.
    private const double LeastCountInTraining = 1e-20;

    // A unit that the whole list is expected to use less often than this is not worth storing.
    private const double LeastCountToKeep = 1e-3;

    // Far below any learned unit, but finite, so that a pair with new symbols still aligns.
    private const float UnseenLogProbability = -30;

    // A unit is stored as one string of symbols: its source, this mark, its target.
    private const int Divider = -1;

    private readonly LinkLimits _limits;
    private readonly SymbolTrie _units;
    private readonly float[] _logProbabilities;

    private ManyToManyAligner(LinkLimits limits, SymbolTrie units, float[] logProbabilities)
    {
        _limits = limits;
        _units = units;
        _logProbabilities = logProbabilities;
    }

    /// <summary>Learns the units.</summary>
    /// <param name="pairs">The words on both sides. Those that the limits cannot align teach nothing.</param>
    /// <param name="limits">The sizes of a unit.</param>
    /// <param name="prior">Of a unit's source and target, a factor on its probability throughout.</param>
    public static ManyToManyAligner Train(
        IReadOnlyList<(int[] Source, int[] Target)> pairs, LinkLimits limits, Func<int[], int[], double>? prior = null)
    {
        var units = new SymbolTrie();
        var lattices = pairs
            .Select(pair => Lattice(pair.Source, pair.Target, limits, units.Add))
            .Where(edges => edges.Length > 0)
            .ToArray();
        var priors = PriorsOf(units, prior);
        double[] probabilities = [.. priors];
        var counts = new double[units.Count];
        double[] scratch = [];
        var lastLikelihood = double.NegativeInfinity;
        for (var iteration = 0; iteration < MaxIterations && lattices.Length > 0; iteration++)
        {
            Array.Clear(counts);
            var likelihood = 0.0;
            foreach (var edges in lattices)
            {
                likelihood += AddExpectedCounts(edges, probabilities, counts, ref scratch);
            }

            var total = counts.Sum();
            for (var unit = 0; unit < counts.Length; unit++)
            {
                probabilities[unit] = counts[unit] < LeastCountInTraining ? 0 : priors[unit] * counts[unit] / total;
            }

            // The first pass weighs all alignments alike, so its sum is no likelihood.
            if (iteration > 1 && likelihood - lastLikelihood < Tolerance * -likelihood)
            {
                break;
            }

            lastLikelihood = likelihood;
        }

        return KeepUsedUnits(limits, units, counts, probabilities);
    }

    public static ManyToManyAligner Load(ModelReader reader)
    {
        var limits = LinkLimits.Load(reader);
        var units = SymbolTrie.Load(reader);
        var logProbabilities = reader.ReadArray<float>();
        ModelReader.Require(
            logProbabilities.Length == units.Count && logProbabilities.All(float.IsFinite), "the aligner is whole");
        return new(limits, units, logProbabilities);
    }

    public void Save(ModelWriter writer)
    {
        _limits.Save(writer);
        _units.Save(writer);
        writer.WriteArray<float>(_logProbabilities);
    }

    /// <summary>The likeliest alignment, or null if the limits on a link allow none.</summary>
    public Link[]? Align(int[] source, int[] target)
    {
        var edges = Lattice(source, target, _limits, _units.Find);
        if (edges.Length == 0)
        {
            return null;
        }

        var nodes = edges[^1].To + 1;
        var bestScores = new float[nodes];
        var cameFrom = new int[nodes];
        bestScores.AsSpan(1).Fill(float.NegativeInfinity);
        foreach (var (from, to, unit) in edges)
        {
            var logProbability = unit == SymbolTrie.Missing ? UnseenLogProbability : _logProbabilities[unit];
            var score = bestScores[from] + logProbability;
            if (score > bestScores[to])
            {
                bestScores[to] = score;
                cameFrom[to] = from;
            }
        }

        var links = new Stack<Link>();
        var width = target.Length + 1;
        for (var node = nodes - 1; node > 0; node = cameFrom[node])
        {
            var (sourceLength, targetLength) = Math.DivRem(node - cameFrom[node], width);
            links.Push(new Link(sourceLength, targetLength));
        }

        return [.. links];
    }

    private static double[] PriorsOf(SymbolTrie units, Func<int[], int[], double>? prior)
    {
        var priors = new double[units.Count];
        if (prior is null)
        {
            Array.Fill(priors, 1);
            return priors;
        }

        for (var unit = 0; unit < units.Count; unit++)
        {
            // A node without the divider is only the start of some units.
            var symbols = units.SymbolsOf(unit);
            var divider = Array.IndexOf(symbols, Divider);
            priors[unit] = divider < 0 ? 0 : prior(symbols[..divider], symbols[(divider + 1)..]);
        }

        return priors;
    }

    private static ManyToManyAligner KeepUsedUnits(
        LinkLimits limits, SymbolTrie units, double[] counts, double[] probabilities)
    {
        var kept = new SymbolTrie();
        var learned = new Dictionary<int, float>();
        for (var unit = 0; unit < units.Count; unit++)
        {
            if (counts[unit] > LeastCountToKeep)
            {
                var keptUnit = kept.Add(units.SymbolsOf(unit));
                learned[keptUnit] = (float)Math.Log(probabilities[unit]);
            }
        }

        var logProbabilities = Enumerable.Range(0, kept.Count)
            .Select(unit => learned.GetValueOrDefault(unit, UnseenLogProbability));
        return new(limits, kept, [.. logProbabilities]);
    }

    /// <summary>
    /// The edges that lie on a complete path, ordered by the node that they leave; the last one enters the final node.
    /// <paramref name="extend"/> takes a node of the trie of units and a symbol, and finds or adds the next node.
    /// </summary>
    private static Edge[] Lattice(int[] source, int[] target, LinkLimits limits, Func<int, int, int> extend)
    {
        var edges = new List<Edge>();
        var width = target.Length + 1;
        for (var from = 0; from < source.Length * width; from++)
        {
            var (sourceStart, targetStart) = Math.DivRem(from, width);
            if (!limits.CanCover(sourceStart, targetStart) || !CanFinishFrom(sourceStart, targetStart))
            {
                continue;
            }

            var lastSourceEnd = Math.Min(sourceStart + limits.MaxSource, source.Length);
            var lastTargetEnd = Math.Min(targetStart + limits.MaxTarget, target.Length);
            var sourceNode = SymbolTrie.Root;
            for (var sourceEnd = sourceStart + 1; sourceEnd <= lastSourceEnd; sourceEnd++)
            {
                sourceNode = extend(sourceNode, source[sourceEnd - 1]);
                var unit = sourceNode;
                for (var targetEnd = targetStart; targetEnd <= lastTargetEnd; targetEnd++)
                {
                    unit = extend(unit, targetEnd == targetStart ? Divider : target[targetEnd - 1]);
                    if (targetEnd - targetStart >= limits.MinTarget && CanFinishFrom(sourceEnd, targetEnd))
                    {
                        edges.Add(new Edge(from, (sourceEnd * width) + targetEnd, unit));
                    }
                }
            }
        }

        return [.. edges];

        bool CanFinishFrom(int sourceRead, int targetRead) =>
            limits.CanCover(source.Length - sourceRead, target.Length - targetRead);
    }

    /// <summary>
    /// Adds how often one pair is expected to use each unit, and returns the pair's log likelihood:
    ///   forward[to] += forward[from] * p(unit); backward[from] += p(unit) * backward[to].
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double AddExpectedCounts(Edge[] edges, double[] probabilities, double[] counts, ref double[] scratch)
    {
        var nodes = edges[^1].To + 1;
        Buffers.Take(ref scratch, 2 * nodes).Clear();
        var forward = scratch.AsSpan(0, nodes);
        var backward = scratch.AsSpan(nodes, nodes);
        forward[0] = 1;
        foreach (var (from, to, unit) in edges)
        {
            forward[to] += forward[from] * probabilities[unit];
        }

        var likelihood = forward[^1];
        if (!double.IsNormal(likelihood))
        {
            return 0;
        }

        // Starting from 1 / likelihood makes each edge's product its posterior probability.
        backward[^1] = 1 / likelihood;
        for (var index = edges.Length - 1; index >= 0; index--)
        {
            var (from, to, unit) = edges[index];
            var onward = probabilities[unit] * backward[to];
            backward[from] += onward;
            counts[unit] += forward[from] * onward;
        }

        return Math.Log(likelihood);
    }

    /// <summary>
    /// A use of a unit in a pair's lattice. The node after i source and j target symbols is numbered
    /// i × (the target's length + 1) + j.
    /// </summary>
    private readonly record struct Edge(int From, int To, int Unit);
}
