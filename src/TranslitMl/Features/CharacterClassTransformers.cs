using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Lexicons;
using TranslitMl.Storage;

namespace TranslitMl.Features;

/// <summary>Gives the traditional, simplified and variant forms of a character one scalar.</summary>
[StoredAs("FoldVariants")]
public sealed class VariantFoldingTransformer : CharacterFeatureTransformer
{
    internal VariantFoldingTransformer(IHostEnvironment environment, FeatureColumns columns, FoldedScalars feature)
        : base(environment, columns, feature)
    {
    }

    private VariantFoldingTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, FeatureColumns.Load(reader), new FoldedScalars())
    {
    }

    internal override ColumnPlan Plan =>
        base.Plan with { Outputs = [base.Plan.Outputs[0].Noting(Annotations.Characters)] };
}

/// <summary>Tells Han characters from everything else.</summary>
[StoredAs("HanFlags")]
public sealed class HanFlagTransformer : CharacterFeatureTransformer
{
    internal HanFlagTransformer(IHostEnvironment environment, FeatureColumns columns)
        : base(environment, columns, new HanFlags())
    {
    }

    private HanFlagTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, FeatureColumns.Load(reader))
    {
    }
}

/// <summary>Tells Han characters, digits and other letters from the separators between clauses.</summary>
[StoredAs("CharacterTypes")]
public sealed class CharacterTypeTransformer : CharacterFeatureTransformer
{
    internal CharacterTypeTransformer(IHostEnvironment environment, FeatureColumns columns, CharacterTypes feature)
        : base(environment, columns, feature)
    {
    }

    private CharacterTypeTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, FeatureColumns.Load(reader), new CharacterTypes())
    {
    }
}

/// <summary>Flags the characters of a list, such as function words or appellations.</summary>
[StoredAs("CharacterFlags")]
public sealed class CharacterFlagTransformer : CharacterFeatureTransformer
{
    internal CharacterFlagTransformer(IHostEnvironment environment, FeatureColumns columns, CharacterTable feature)
        : base(environment, columns, feature)
    {
    }

    private CharacterFlagTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, FeatureColumns.Load(reader), CharacterTable.Load(reader))
    {
    }
}

/// <summary>Groups characters by their Middle Chinese sound.</summary>
[StoredAs("SoundClasses")]
public sealed class SoundClassTransformer : CharacterFeatureTransformer
{
    internal SoundClassTransformer(IHostEnvironment environment, FeatureColumns columns, CharacterTable feature)
        : base(environment, columns, feature)
    {
    }

    private SoundClassTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, FeatureColumns.Load(reader), CharacterTable.Load(reader))
    {
    }
}
