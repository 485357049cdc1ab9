using System.IO.Hashing;
using System.Runtime.InteropServices;
using TranslitMl.Names.Generation;

namespace TranslitMl.Names;

/// <summary>
/// A Chinese word as a series of sounds: each character's initial, vowel and final consonant, then the end of the word.
/// Through these a model reads a character that training never showed it; the traits let it know those it did.
/// Saved models hold the hashes made here, so their inputs are part of the stored format.
/// </summary>
/// <param name="Word">The sounds and their traits.</param>
/// <param name="Owners">For each sound, the index of its character. The end belongs to the last.</param>
internal sealed record Sounds(SourceWord Word, int[] Owners)
{
    private const string WordStart = "^";
    private const string WordEnd = "$";

    // A sound's name starts with its kind. The low bits of its symbol keep that, as an index into this list.
    private const int KindBits = 0b11;
    private static readonly char[] Kinds =
        [CharacterSounds.Initial, CharacterSounds.Vowel, CharacterSounds.FinalConsonant, WordEnd[0]];

    // The factors on a spelling's plausibility for each letter after the first, and for each of the wrong kind.
    private const double FurtherLetter = 0.3;
    private const double UnfittingLetter = 0.1;

    public static bool CanRead(int scalar, Pronunciation pronunciation) =>
        CharacterSounds.Find(scalar, pronunciation) is not null;

    /// <summary>The sounds of characters that all <see cref="CanRead"/>.</summary>
    public static Sounds Of(int[] scalars, Pronunciation pronunciation)
    {
        var characters = Array.ConvertAll(scalars, scalar => CharacterSounds.Find(scalar, pronunciation)!);
        var sounds = new List<Sound>();
        foreach (var (owner, character) in characters.Index())
        {
            sounds.AddRange(character.Parts.Zip(character.Hints, (part, hints) => new Sound(part, owner, hints)));
        }

        sounds.Add(new Sound(WordEnd, Owner: characters.Length - 1, Hints: []));

        int[] symbols = [.. sounds.Select(SymbolOf)];
        int[][] traits = [.. sounds.Select((_, index) => TraitsOf(sounds, index, characters))];
        return new(new SourceWord(symbols, traits), [.. sounds.Select(sound => sound.Owner)]);
    }

    /// <summary>
    /// How plausible it is, before any training, that a sound is written as these letters: vowels as vowels, consonants
    /// as consonants, and few of either. Without it, EM on a small list learns whole words by heart.
    /// </summary>
    public static double Plausibility(int symbol, int[] letters)
    {
        var vowels = letters.Count(letter => "aeiouāīūṛ".Contains((char)letter));

        // An h after another letter, as in kh and sh, is no consonant of its own.
        var consonants = letters.Length - vowels - letters.Skip(1).Count(letter => letter == 'h');
        return Kinds[symbol & KindBits] switch
        {
            CharacterSounds.Vowel => Weigh(fitting: vowels, unfitting: consonants),
            CharacterSounds.Initial or CharacterSounds.FinalConsonant => Weigh(fitting: consonants, unfitting: vowels),
            _ => Weigh(fitting: 0, unfitting: letters.Length),
        };

        static double Weigh(int fitting, int unfitting) =>
            Math.Pow(FurtherLetter, Math.Max(0, fitting - 1)) * Math.Pow(UnfittingLetter, unfitting);
    }

    /// <summary>Only the sounds whose symbols a model knows.</summary>
    public Sounds Keep(Func<int, bool> knows)
    {
        int[] kept = [.. Enumerable.Range(0, Word.Length).Where(index => knows(Word.Symbols[index]))];
        return new(new SourceWord(Pick(Word.Symbols), Pick(Word.Traits)), Pick(Owners));

        T[] Pick<T>(T[] items) => Array.ConvertAll(kept, index => items[index]);
    }

    private static int SymbolOf(Sound sound) => (Hash(sound.Name) & ~KindBits) | Array.IndexOf(Kinds, sound.Kind);

    /// <summary>A sound's character, its neighbours, its place in the word, and its hints.</summary>
    private static int[] TraitsOf(List<Sound> sounds, int index, CharacterSounds[] characters)
    {
        var sound = sounds[index];
        var before = index > 0 ? sounds[index - 1].Name : WordStart;
        var after = index + 1 < sounds.Count ? sounds[index + 1].Name : WordEnd;
        var isInFirst = sound.Owner == 0;
        var isInLast = sound.Owner == characters.Length - 1;
        var place = $"{sound.Kind} {isInFirst} {isInLast}";
        string[] traits =
        [
            $"{sound.Kind} {characters[sound.Owner].Character}",
            $"{before} < {sound.Name}",
            $"{sound.Name} > {after}",
            $"{sound.Kind} > {after}",
            $"{before} < {sound.Kind}",
            place,
            $"{sound.Name} {place}",
            .. sound.Hints,
        ];
        return Array.ConvertAll(traits, Hash);
    }

    /// <summary>It is never negative, and the same in every process.</summary>
    private static int Hash(string text) => (int)(XxHash32.HashToUInt32(MemoryMarshal.AsBytes(text.AsSpan())) >> 1);

    private readonly record struct Sound(string Name, int Owner, string[] Hints)
    {
        public char Kind => Name[0];
    }
}
