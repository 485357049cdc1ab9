namespace TranslitMl.Origins.Channel;

/// <summary>Which of a word's phonemes each character of a term writes.</summary>
internal static class Alignments
{
    /// <param name="characters">The term, as it is to be shown.</param>
    /// <param name="word">The original.</param>
    /// <param name="path">The arc that writes each phoneme; null if the word is too long to be aligned.</param>
    public static Syllable[] ToSyllables(int[] characters, byte[] word, Arc[]? path)
    {
        var syllables = new List<Syllable>();
        var done = 0;
        for (var character = 0; character < characters.Length; character++)
        {
            AddUnwritten(Take(arc => arc.Character == character && arc.Move <= Move.LaterSkipped));
            var written = Take(arc => arc.Character == character && !arc.Move.IsUnwritten());
            syllables.Add(new Syllable(char.ConvertFromUtf32(characters[character]), written));
        }

        AddUnwritten(Phonemes.Spell(word.AsSpan(done)));
        return [.. syllables];

        string Take(Func<Arc, bool> belongs)
        {
            var start = done;
            while (path is not null && done < path.Length && belongs(path[done]))
            {
                done++;
            }

            return Phonemes.Spell(word.AsSpan(start..done));
        }

        void AddUnwritten(string letters)
        {
            if (letters.Length > 0)
            {
                syllables.Add(new Syllable("", letters));
            }
        }
    }
}
