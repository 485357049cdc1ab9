namespace TranslitMl.Origins.Channel;

/// <summary>
/// A character, and the Indic phonemes that it writes in one term. Each is the boundary where there is none.
/// </summary>
/// <param name="Character">A Unicode scalar, with its variants folded.</param>
/// <param name="Onset">The first consonant.</param>
/// <param name="Vowel">The vowel.</param>
/// <param name="Following">The word's next phoneme, which a final consonant writes or anticipates.</param>
internal readonly record struct WrittenSound(int Character, byte Onset, byte Vowel, byte Following)
{
    public static WrittenSound[] Of(int[] characters, byte[] word, Arc[] path) =>
    [
        .. characters.Select((character, index) =>
        {
            var onset = Array.FindIndex(path, arc => arc.Character == index && arc.Move == Move.Onset);
            var vowel = Array.FindIndex(path, arc => arc.Character == index && arc.Move == Move.Vowel);
            return new WrittenSound(character, At(word, onset), At(word, vowel), At(word, vowel < 0 ? -1 : vowel + 1));
        }),
    ];

    private static byte At(byte[] word, int index) =>
        index >= 0 && index < word.Length ? word[index] : Phonemes.Boundary;
}
