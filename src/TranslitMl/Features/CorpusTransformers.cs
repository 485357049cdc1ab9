using Microsoft.ML.Runtime;
using TranslitMl.Corpus;
using TranslitMl.Interop;
using TranslitMl.Lexicons;
using TranslitMl.Storage;

namespace TranslitMl.Features;

/// <summary>Ranks the accessor variety of the strings that cover each character.</summary>
[StoredAs("AccessorVariety")]
public sealed class AccessorVarietyTransformer : CharacterFeatureTransformer
{
    internal AccessorVarietyTransformer(
        IHostEnvironment environment, FeatureColumns columns, AccessorVarietyRanks feature)
        : base(environment, columns, feature)
    {
    }

    private AccessorVarietyTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, FeatureColumns.Load(reader), AccessorVarietyRanks.Load(reader))
    {
    }
}

/// <summary>Bins the mutual information and branching entropy of each pair of characters.</summary>
[StoredAs("Cohesion")]
public sealed class CohesionTransformer : CharacterFeatureTransformer
{
    internal CohesionTransformer(IHostEnvironment environment, FeatureColumns columns, CohesionScores feature)
        : base(environment, columns, feature)
    {
    }

    private CohesionTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, FeatureColumns.Load(reader), CohesionScores.Load(reader))
    {
    }
}

/// <summary>Applies what labelled or tagged text taught about terms, pairs and characters.</summary>
[StoredAs("SpanKnowledge")]
public sealed class SpanKnowledgeTransformer : CharacterFeatureTransformer
{
    internal SpanKnowledgeTransformer(IHostEnvironment environment, FeatureColumns columns, SpanKnowledge feature)
        : base(environment, columns, feature)
    {
    }

    private SpanKnowledgeTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, FeatureColumns.Load(reader), SpanKnowledge.Load(reader))
    {
    }
}

/// <summary>Groups characters by the company that they keep in a corpus.</summary>
[StoredAs("CharacterClusters")]
public sealed class CharacterClusterTransformer : CharacterFeatureTransformer
{
    internal CharacterClusterTransformer(IHostEnvironment environment, FeatureColumns columns, CharacterTable feature)
        : base(environment, columns, feature)
    {
    }

    private CharacterClusterTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, FeatureColumns.Load(reader), CharacterTable.Load(reader))
    {
    }
}

/// <summary>
/// Bins how widely each pair of characters is spread over a corpus, and how often it recurs where it is used.
/// </summary>
[StoredAs("Recurrence")]
public sealed class RecurrenceTransformer : CharacterFeatureTransformer
{
    internal RecurrenceTransformer(IHostEnvironment environment, FeatureColumns columns, RecurrenceScores feature)
        : base(environment, columns, feature)
    {
    }

    private RecurrenceTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, FeatureColumns.Load(reader), RecurrenceScores.Load(reader))
    {
    }
}
