using System.Runtime.CompilerServices;
using System.Text;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Lexicons;

/// <summary>0 for punctuation and white space, 1 for Han characters, 2 for digits, 3 for other letters.</summary>
internal sealed class CharacterTypes : ICharacterFeature
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(ReadOnlySpan<int> characters, Span<int> values)
    {
        for (var index = 0; index < characters.Length; index++)
        {
            var scalar = characters[index];
            values[index] = Characters.IsHan(scalar)
                ? 1
                : Characters.IsSeparator(scalar) ? 0 : Rune.IsNumber(new Rune(scalar)) ? 2 : 3;
        }
    }

    public void Save(ModelWriter writer)
    {
    }
}
