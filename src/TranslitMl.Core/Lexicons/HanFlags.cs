using System.Runtime.CompilerServices;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Lexicons;

/// <summary>1 for Han characters, and 0 for punctuation, digits and other letters alike.</summary>
internal sealed class HanFlags : ICharacterFeature
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(ReadOnlySpan<int> characters, Span<int> values)
    {
        for (var index = 0; index < characters.Length; index++)
        {
            values[index] = Characters.IsHan(characters[index]) ? 1 : 0;
        }
    }

    public void Save(ModelWriter writer)
    {
    }
}
