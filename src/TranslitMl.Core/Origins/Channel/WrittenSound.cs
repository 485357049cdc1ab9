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
    /// <summary>What each character writes, given the arc that writes each of the word's phonemes.</summary>
    public static WrittenSound[] Of(int[] characters, byte[] word, Arc[] path)
    {
        var sounds = new WrittenSound[characters.Length];
        for (var index = 0; index < sounds.Length; index++)
        {
            var onset = Array.FindIndex(path, arc => arc.Character == index && arc.Move == Move.Onset);
            var vowel = Array.FindIndex(path, arc => arc.Character == index && arc.Move == Move.Vowel);
            var following = vowel < 0 ? Phonemes.Boundary : At(word, vowel + 1);
            sounds[index] = new WrittenSound(characters[index], At(word, onset), At(word, vowel), following);
        }

        return sounds;
    }

    private static byte At(byte[] word, int index) =>
        index >= 0 && index < word.Length ? word[index] : Phonemes.Boundary;
}
