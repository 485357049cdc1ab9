using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TranslitMl.Storage;

namespace TranslitMl.Names.Generation;

/// <summary>
/// Two models of the next unit for one reading direction: a joint n-gram model, which remembers the units before,
/// and a network, which also sees the source ahead.
/// </summary>
internal sealed class OneWayModel
{
    private readonly long[] _featureKeys;
    private readonly Dictionary<long, int> _featureRows;

    private OneWayModel(UnitTable units, NGramModel nGrams, long[] featureKeys, Network network)
    {
        (Units, NGrams, _featureKeys, Network) = (units, nGrams, featureKeys, network);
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

    public Matrix UnitVectors { get; }

    public static OneWayModel Train(
        UnitTable units,
        IReadOnlyList<(SourceWord Word, int[] Path)> examples,
        TransducerSettings settings,
        int seed,
        CancellationToken cancellation)
    {
        var (steps, keys, choices) =
            (new List<(long[] Keys, int[] Choices, int Answer)>(), new List<long>(), new List<int>());
        foreach (var (word, path) in examples)
        {
            var history = new Hypothesis(null, 0, 0, 0, 0, 0);
            foreach (var unit in path)
            {
                keys.Clear();
                ContextFeatures.OfSource(word, history.Position, keys);
                ContextFeatures.OfHistory(history, units, keys);
                units.FindChoices(word.Symbols.AsSpan(history.Position), choices);
                steps.Add(([.. keys], [.. choices], choices.IndexOf(unit)));
                history = new Hypothesis(history, unit, history.Position + units[unit].Source.Length, 0, 0, 0);
            }
        }

        long[] kept =
        [
            .. steps.SelectMany(step => step.Keys)
                .CountBy(key => key)
                .Where(key => key.Value >= settings.Network.MinFeatureCount)
                .Select(key => key.Key)
        ];
        var rows = Number(kept);
        Decision[] decisions =
        [
            .. steps.Select(step =>
                new Decision(
                    [.. step.Keys.Where(rows.ContainsKey).Select(key => rows[key])], step.Choices, step.Answer))
        ];
        var nGrams = NGramModel.Train(examples.Select(example => example.Path), settings.UnitOrder);
        return new(
            units,
            nGrams,
            kept,
            NetworkTrainer.Train(decisions, kept.Length, units, settings.Network, seed, cancellation));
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
        var (nGrams, keys, network) = (NGramModel.Load(reader), reader.ReadArray<long>(), Network.Load(reader));
        ModelReader.Require(
            network.Features.Rows == keys.Length && network.Parts.Rows == units.PartCount,
            "the network fits its units");
        return new(units, nGrams, keys, network);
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
}
