using TranslitMl.Phonology;

namespace TranslitMl.Names.Ranking;

/// <summary>A Chinese name in plain letters, as Lee, Chang and Jang (2003) compare it: 柯爾品 is "koerhpin".</summary>
/// <param name="Pieces">
/// The least runs of letters that an alignment may take: single letters, or initials and finals.
/// </param>
/// <param name="Owners">For each piece, the index of its character.</param>
internal sealed record RomanizedName(string[] Pieces, int[] Owners)
{
    public static NameParts Read(string name) =>
        NameParts.Chinese(name, scalar => Mandarin.GetSyllable(scalar) is not null);

    public static RomanizedName InLetters(int[] characters, Romanization system) =>
        Cut(characters, system, syllable => syllable.Select(letter => $"{letter}"));

    public static RomanizedName InInitialsAndFinals(int[] characters, Romanization system) =>
        Cut(characters, system, SplitSyllable);

    /// <summary>The letters of so many pieces from <paramref name="start"/>.</summary>
    public string Join(int start, int span) => string.Concat(Pieces.AsSpan(start, span));

    public bool StartsSyllable(int index) => index == 0 || Owners[index - 1] != Owners[index];

    /// <summary>Whether so many pieces from <paramref name="start"/> lie within one syllable.</summary>
    public bool IsWithinSyllable(int start, int span) =>
        start + span <= Pieces.Length && (span == 0 || Owners[start] == Owners[start + span - 1]);

    private static RomanizedName Cut(int[] characters, Romanization system, Func<string, IEnumerable<string>> split)
    {
        var pieces = new List<string>();
        var owners = new List<int>();
        foreach (var (owner, character) in characters.Index())
        {
            foreach (var piece in split(LatinLetters.Plain(Mandarin.GetSyllable(character, system)!)))
            {
                pieces.Add(piece);
                owners.Add(owner);
            }
        }

        return new([.. pieces], [.. owners]);
    }

    private static string[] SplitSyllable(string syllable)
    {
        var (initial, final) = Mandarin.Split(syllable);
        return initial.Length == 0 ? [final] : [initial, final];
    }
}
