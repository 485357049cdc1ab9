using TranslitMl.Storage;

namespace TranslitMl.Lexicons;

/// <summary>The characters themselves, as every feature gets them: with variants folded.</summary>
internal sealed class FoldedScalars : ICharacterFeature
{
    public void Compute(ReadOnlySpan<int> characters, Span<int> values) => characters.CopyTo(values);

    public void Save(ModelWriter writer)
    {
    }
}
