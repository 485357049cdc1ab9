using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TranslitMl.Storage;

namespace TranslitMl.Names.Generation;

/// <summary>
/// Two models of the next unit for one reading direction: a joint n-gram model (Li, Zhang and Su 2004), which remembers
/// the units before, and a network, which also sees the source ahead.
/// </summary>
internal sealed class OneWayModel
{
    private readonly long[] _featureKeys;
    private readonly Dictionary<long, int> _featureRows;

    private OneWayModel(UnitTable units, NGramModel nGrams, long[] featureKeys, Network network)
    {
        Units = units;
        NGrams = nGrams;
        Network = network;
        _featureKeys = featureKeys;
        _featureRows = Number(featureKeys);
        UnitVectors = new Matrix(units.Count, network.Parts.Width);
        for (var unit = 0; unit < units.Count; unit++)
        {
            foreach (var part in units.Parts(unit))
            {
                Network.AddScaled(UnitVectors[unit], network.Parts[part], 1);
            }
        }
    }

    public UnitTable Units { get; }

    public NGramModel NGrams { get; }

    public Network Network { get; }

    /// <summary>For each unit, the sum of its parts' rows, which the search would otherwise keep adding up.</summary>
    public Matrix UnitVectors { get; }

    public static OneWayModel Train(
        UnitTable units,
        IReadOnlyList<(SourceWord Word, int[] Path)> examples,
        TransducerSettings settings,
        int seed,
        CancellationToken cancellation)
    {
        var steps = ListSteps(units, examples);
        var featureKeys = steps
            .SelectMany(step => step.Keys)
            .CountBy(key => key)
            .Where(counted => counted.Value >= settings.Network.MinFeatureCount)
            .Select(counted => counted.Key)
            .ToArray();
        var rows = Number(featureKeys);
        Decision[] decisions = [.. steps.Select(ToDecision)];

        var nGrams = NGramModel.Train(examples.Select(example => example.Path), settings.UnitOrder);
        var network = NetworkTrainer.Train(decisions, featureKeys.Length, units, settings.Network, seed, cancellation);
        return new(units, nGrams, featureKeys, network);

        Decision ToDecision(Step step)
        {
            var features = step.Keys.Where(rows.ContainsKey).Select(key => rows[key]);
            return new Decision([.. features], step.Choices, step.Answer);
        }
    }

    /// <summary>Adds the features' rows to the network's first layer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddFeatures(List<long> keys, Span<float> first)
    {
        foreach (var key in CollectionsMarshal.AsSpan(keys))
        {
            if (_featureRows.TryGetValue(key, out var row))
            {
                Network.AddScaled(first, Network.Features[row], 1);
            }
        }
    }

    public void Save(ModelWriter writer)
    {
        NGrams.Save(writer);
        writer.WriteArray<long>(_featureKeys);
        Network.Save(writer);
    }

    public static OneWayModel Load(ModelReader reader, UnitTable units)
    {
        var nGrams = NGramModel.Load(reader);
        var keys = reader.ReadArray<long>();
        var network = Network.Load(reader);
        ModelReader.Require(
            network.Features.Rows == keys.Length && network.Parts.Rows == units.PartCount,
            "the network fits its units");
        return new(units, nGrams, keys, network);
    }

    /// <summary>Walks each word along its right path, and notes what the search would see before each unit.</summary>
    private static List<Step> ListSteps(UnitTable units, IReadOnlyList<(SourceWord Word, int[] Path)> examples)
    {
        var steps = new List<Step>();
        var keys = new List<long>();
        var choices = new List<int>();
        foreach (var (word, path) in examples)
        {
            var history = Hypothesis.Empty;
            foreach (var unit in path)
            {
                keys.Clear();
                ContextFeatures.OfSource(word, history.Position, keys);
                ContextFeatures.OfHistory(history, units, keys);
                units.FindChoices(word.Symbols.AsSpan(history.Position), choices);
                steps.Add(new Step([.. keys], [.. choices], choices.IndexOf(unit)));
                history = new Hypothesis(history, unit, history.Position + units.SourceLength(unit));
            }
        }

        return steps;
    }

    private static Dictionary<long, int> Number(long[] keys)
    {
        var rows = new Dictionary<long, int>(keys.Length);
        for (var row = 0; row < keys.Length; row++)
        {
            rows[keys[row]] = row;
        }

        return rows;
    }

    /// <summary>A <see cref="Decision"/> whose features are still keys, before the rare ones are dropped.</summary>
    private readonly record struct Step(long[] Keys, int[] Choices, int Answer);
}
