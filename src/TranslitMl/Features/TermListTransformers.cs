using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Lexicons;
using TranslitMl.Storage;

namespace TranslitMl.Features;

/// <summary>Bins how often each character is used in transliterations.</summary>
[StoredAs("TransliterationProbability")]
public sealed class TransliterationProbabilityTransformer : CharacterFeatureTransformer
{
    internal TransliterationProbabilityTransformer(
        IHostEnvironment environment, FeatureColumns columns, CharacterTable feature)
        : base(environment, columns, feature)
    {
    }

    private TransliterationProbabilityTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, FeatureColumns.Load(reader), CharacterTable.Load(reader))
    {
    }
}

/// <summary>Bins the probability of each pair of characters, or of their sounds, in a list of terms.</summary>
[StoredAs("BigramScores")]
public sealed class BigramScoreTransformer : CharacterFeatureTransformer
{
    internal BigramScoreTransformer(IHostEnvironment environment, FeatureColumns columns, BigramScores feature)
        : base(environment, columns, feature)
    {
    }

    private BigramScoreTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, FeatureColumns.Load(reader), BigramScores.Load(reader))
    {
    }
}

/// <summary>Marks the words that forward maximum matching finds in a dictionary.</summary>
[StoredAs("DictionaryMatch")]
public sealed class DictionaryMatchTransformer : CharacterFeatureTransformer
{
    internal DictionaryMatchTransformer(IHostEnvironment environment, FeatureColumns columns, MaximumMatch feature)
        : base(environment, columns, feature)
    {
    }

    private DictionaryMatchTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, FeatureColumns.Load(reader), MaximumMatch.Load(reader))
    {
    }
}
