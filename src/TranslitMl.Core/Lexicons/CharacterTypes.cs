using System.Text;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Lexicons;

/// <summary>Tells Han characters, digits and other letters from punctuation and white space.</summary>
internal sealed class CharacterTypes : ICharacterFeature
{
    private static readonly CharacterClasses Types = new(scalar => (int)TypeOf(scalar));

    /// <summary>The column's values, which saved models depend on.</summary>
    private enum CharacterType
    {
        Separator = 0,
        Han = 1,
        Digit = 2,
        OtherLetter = 3,
    }

    public void Compute(ReadOnlySpan<int> characters, Span<int> values) => Types.Classify(characters, values);

    public void Save(ModelWriter writer)
    {
    }

    private static CharacterType TypeOf(int scalar) => scalar switch
    {
        _ when Characters.IsHan(scalar) => CharacterType.Han,
        _ when Characters.IsSeparator(scalar) => CharacterType.Separator,
        _ when Rune.IsNumber(new Rune(scalar)) => CharacterType.Digit,
        _ => CharacterType.OtherLetter,
    };
}
