using TranslitMl.Storage;

namespace TranslitMl.Names.Generation;

/// <summary>
/// The weight of each log probability in a spelling's score, and the reward for each symbol written. Fitted on the dev
/// files.
/// </summary>
internal readonly record struct RerankWeights(float Network, float NGram, float Language, float Length)
{
    /// <summary>A network with no weight is not consulted in the search either.</summary>
    public bool UsesNetwork => Network != 0;

    public static RerankWeights Load(ModelReader reader)
    {
        var weights = reader.ReadArray<float>();
        ModelReader.Require(weights.Length == 4 && weights.All(float.IsFinite), "the reranker has its weights");
        return new(Network: weights[0], NGram: weights[1], Language: weights[2], Length: weights[3]);
    }

    public void Save(ModelWriter writer) => writer.WriteArray([Network, NGram, Language, Length]);
}

/// <summary>The width of a network's first layer, its passes over the data, and the least count of a feature.</summary>
internal readonly record struct NetworkSettings(int FirstWidth, int Epochs, int MinFeatureCount)
{
    /// <summary>A network with no features and no training, for a model that goes by its n-grams alone.</summary>
    public static NetworkSettings None => new(Network.SecondWidth, Epochs: 0, MinFeatureCount: int.MaxValue);
}

/// <summary>The orders of the joint and the target-language n-gram models, the networks and the reranker.</summary>
internal sealed record TransducerSettings(
    int UnitOrder, int LanguageOrder, NetworkSettings Network, RerankWeights Weights);
