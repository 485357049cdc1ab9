using TranslitMl.Phonology;
using TranslitMl.Text;

namespace TranslitMl.Lexicons;

/// <summary>The part of a Middle Chinese reading that characters are grouped by.</summary>
public enum SoundClass
{
    /// <summary>The syllable in Wang Li's reconstruction, without its tone.</summary>
    Syllable,

    /// <summary>The initial consonant.</summary>
    Initial,

    /// <summary>The rhyme.</summary>
    Rhyme,
}

/// <summary>Groups characters that sounded alike, so that a model can learn of one from the others.</summary>
internal static class SoundClasses
{
    /// <summary>Numbers the classes from 1. A character without a reading is 0.</summary>
    public static CharacterTable Table(MiddleChinese readings, SoundClass part)
    {
        var numbers = new Dictionary<string, int>();
        var standardForms = readings.Scalars.Where(scalar => CharacterVariants.Fold(scalar) == scalar);
        return CharacterTable.From(standardForms, scalar =>
        {
            var reading = readings.GetReading(scalar)!;
            var name = part switch
            {
                SoundClass.Initial => reading.Initial,
                SoundClass.Rhyme => reading.Rhyme,
                _ => reading.WangLi,
            };
            numbers.TryAdd(name, numbers.Count + 1);
            return numbers[name];
        });
    }
}
