using System.Runtime.CompilerServices;

namespace TranslitMl.Survey.Attribution;

/// <summary>A feature's value in one of the model's works.</summary>
internal readonly record struct Posting(ushort Work, Half Value);

/// <summary>A feature's value in a text.</summary>
internal sealed record FeatureValue(Feature Feature, float Value);

/// <summary>A feature, its weight for rarity, and the works that have it.</summary>
internal sealed class Feature(FeatureKind kind, long key, float rarity)
{
    public FeatureKind Kind => kind;

    public long Key => key;

    public float Rarity => rarity;

    public Posting[] Postings { get; set; } = [];

    /// <summary>The sum of its values in the works, each times that work's coefficient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Weigh(float[] coefficients)
    {
        var weight = 0f;
        foreach (var posting in Postings)
        {
            weight += coefficients[posting.Work] * (float)posting.Value;
        }

        return weight;
    }
}

/// <summary>The features that a model knows.</summary>
internal sealed class Features
{
    // Each kind's share of a vector's squared length. The pairs are many and weak, and do best with twice the others'.
    private const double ShareOfPairs = 0.4;
    private const double ShareOfOtherKind = 0.2;

    private readonly Dictionary<long, Feature>[] _ofKind =
        [.. Profile.Kinds.Select(_ => new Dictionary<long, Feature>())];

    public IEnumerable<Feature> All => _ofKind.SelectMany(features => features.Values);

    public void Add(Feature feature) => _ofKind[(int)feature.Kind][feature.Key] = feature;

    /// <summary>A text's known features. Each kind has a fixed share of the vector's squared length, 1.</summary>
    public List<FeatureValue> Vectorize(Profile profile)
    {
        var vector = new List<FeatureValue>();
        var raw = new List<FeatureValue>();
        foreach (var kind in Profile.Kinds)
        {
            raw.Clear();
            var squares = 0.0;
            foreach (var (key, count) in profile[kind])
            {
                if (_ofKind[(int)kind].TryGetValue(key, out var feature))
                {
                    var value = (1 + MathF.Log(count)) * feature.Rarity;
                    raw.Add(new FeatureValue(feature, value));
                    squares += value * value;
                }
            }

            var scale = (float)Math.Sqrt(ShareOf(kind) / squares);
            foreach (var (feature, value) in raw)
            {
                // Rounded as the postings are, so that a work of the model is exactly itself.
                vector.Add(new FeatureValue(feature, (float)(Half)(value * scale)));
            }
        }

        return vector;
    }

    private static double ShareOf(FeatureKind kind) => kind == FeatureKind.Pair ? ShareOfPairs : ShareOfOtherKind;
}
