using System.Runtime.CompilerServices;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Lexicons;

/// <summary>1 for Han characters, and 0 for punctuation, digits and other letters alike, Siddham included.</summary>
internal sealed class HanFlags : ICharacterFeature
{
    // CBETA gives Siddham and Ranjana letters the private-use codes of plane 16, and rare Han characters those of 15.
    private const int FirstIndicLetter = 0x100000;

    private static readonly CharacterClasses Flags = new(scalar => CanSpell(scalar) ? 1 : 0);

    /// <summary>Whether a transliteration can hold this character. The digit 〇 is Han, but spells nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool CanSpell(int scalar) => Characters.IsHan(scalar) && scalar is < FirstIndicLetter and not '〇';

    public void Compute(ReadOnlySpan<int> characters, Span<int> values) => Flags.Classify(characters, values);

    public void Save(ModelWriter writer)
    {
    }
}
