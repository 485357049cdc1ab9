namespace TranslitMl.Names.Generation;

/// <summary>The weight of each log probability in a spelling's score, and the reward for each symbol written. Fitted on the dev files.</summary>
internal readonly record struct RerankWeights(float Network, float NGram, float Language, float Length);

/// <summary>The width of a network's first layer, its passes over the data, and how often a feature must occur to be learned.</summary>
internal readonly record struct NetworkSettings(int FirstWidth, int Epochs, int MinFeatureCount);

/// <summary>The orders of the joint and the target-language n-gram models, the networks and the reranker.</summary>
internal sealed record TransducerSettings(int UnitOrder, int LanguageOrder, NetworkSettings Network, RerankWeights Weights);
