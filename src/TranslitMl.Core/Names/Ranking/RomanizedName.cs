using TranslitMl.Phonology;

namespace TranslitMl.Names.Ranking;

/// <summary>A Chinese name in plain letters, as Lee, Chang and Jang compare it: 柯爾品 is "koerhpin".</summary>
/// <param name="Letters">The syllables, joined, without apostrophes.</param>
/// <param name="Owners">For each letter, the index of its character.</param>
internal sealed record RomanizedName(string Letters, int[] Owners)
{
    public static NameParts Read(string name) => NameParts.Chinese(name, scalar => Mandarin.GetSyllable(scalar) is not null);

    public static RomanizedName Of(int[] characters, Romanization system)
    {
        var syllables = Array.ConvertAll(characters, character => LatinLetters.Plain(Mandarin.GetSyllable(character, system)!));
        return new(string.Concat(syllables), [.. syllables.SelectMany((syllable, owner) => syllable.Select(_ => owner))]);
    }

    public bool StartsSyllable(int index) => index == 0 || Owners[index - 1] != Owners[index];

    /// <summary>Whether so many letters from <paramref name="start"/> lie within one syllable.</summary>
    public bool IsWithinSyllable(int start, int span) => start + span <= Letters.Length && (span == 0 || Owners[start] == Owners[start + span - 1]);
}
