using System.Runtime.CompilerServices;

namespace TranslitMl.Origins.Channel;

/// <summary>
/// What each move may depend on: the character, its sounds, its neighbours' and its place in the term. A feature's key
/// is a hash of the move, a trait and the trait's values, so all three are part of the stored format.
/// </summary>
internal static class MoveFeatures
{
    // Stands for the neighbour of a term's first or last character.
    private const int Edge = 0;

    // The bits of a character's place.
    private const int IsFirst = 1;
    private const int IsLast = 2;
    private const int IsInMantra = 4;

    // Terms of more characters than this are abbreviated no less than those of this many.
    private const int LongTerm = 5;

    private enum Trait
    {
        Bias,
        Character,
        Initial,
        Vowel,
        Coda,
        Syllable,
        Tone,
        ModernInitial,
        ModernFinal,
        OtherInitial,
        OtherVowel,
        OtherCoda,
        Place,
        Length,
        CharacterInPlace,
        InitialInPlace,
        VowelInPlace,
        CodaInPlace,
        PreviousCharacter,
        PreviousCoda,
        PreviousCodaAndInitial,
        NextInitial,
        NextCharacter,
        CodaAndNextInitial,
        VowelAndNextInitial,
        InitialAndNextInitial,
        PairWithPrevious,
        PairWithNext,
    }

    private static readonly Trait[] SkipTraits =
    [
        Trait.Bias, Trait.Place, Trait.Length, Trait.Initial, Trait.PreviousCoda, Trait.PreviousCharacter,
        Trait.Character,
    ];

    private static readonly Trait[] OnsetTraits =
    [
        Trait.Bias, Trait.Character, Trait.Initial, Trait.Syllable, Trait.ModernInitial, Trait.OtherInitial,
        Trait.Vowel, Trait.Place, Trait.InitialInPlace, Trait.CharacterInPlace, Trait.PreviousCoda,
        Trait.PreviousCodaAndInitial, Trait.PairWithPrevious, Trait.PairWithNext,
    ];

    private static readonly Trait[] ClusterTraits =
    [
        Trait.Bias, Trait.Character, Trait.Initial, Trait.Vowel, Trait.Syllable, Trait.Place, Trait.NextInitial,
        Trait.PreviousCoda,
    ];

    private static readonly Trait[] VowelTraits =
    [
        Trait.Bias, Trait.Character, Trait.Vowel, Trait.Syllable, Trait.ModernFinal, Trait.OtherVowel, Trait.Tone,
        Trait.Coda, Trait.Initial, Trait.Place, Trait.VowelInPlace, Trait.CharacterInPlace, Trait.NextCharacter,
        Trait.VowelAndNextInitial, Trait.InitialAndNextInitial, Trait.PairWithPrevious, Trait.PairWithNext,
    ];

    private static readonly Trait[] CodaTraits =
    [
        Trait.Bias, Trait.Character, Trait.Coda, Trait.OtherCoda, Trait.ModernFinal, Trait.CodaInPlace,
        Trait.NextInitial, Trait.CodaAndNextInitial, Trait.PairWithNext,
    ];

    private static readonly Trait[] EndingTraits =
        [Trait.Bias, Trait.Length, Trait.Character, Trait.Vowel, Trait.Coda, Trait.Initial];

    private static readonly Trait[] FewTraits = [Trait.Bias, Trait.Place, Trait.Length];

    /// <summary>Adds the keys of one move's features at one character.</summary>
    /// <param name="term">The characters.</param>
    /// <param name="index">Which of them is being read.</param>
    /// <param name="move">The move.</param>
    /// <param name="isMantra">Mantras are spelled out in full, so their places and lengths have weights apart.</param>
    /// <param name="keys">Where the keys go.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Collect(CharacterSound[] term, int index, Move move, bool isMantra, List<long> keys)
    {
        var sound = term[index];
        var previous = index > 0 ? term[index - 1] : null;
        var next = index + 1 < term.Length ? term[index + 1] : null;
        var place = (previous is null ? IsFirst : 0) | (next is null ? IsLast : 0) | (isMantra ? IsInMantra : 0);
        foreach (var trait in TraitsOf(move))
        {
            if (trait is Trait.OtherInitial or Trait.OtherVowel or Trait.OtherCoda)
            {
                foreach (var other in OtherSounds(sound, trait))
                {
                    keys.Add(Key(move, trait, other));
                }

                continue;
            }

            keys.Add(trait switch
            {
                Trait.Character => Key(move, trait, sound.Character),
                Trait.Initial => Key(move, trait, sound.Initial),
                Trait.Vowel => Key(move, trait, sound.Vowel),
                Trait.Coda => Key(move, trait, sound.Coda),
                Trait.Syllable => Key(move, trait, sound.Syllable),
                Trait.Tone => Key(move, trait, sound.Tone),
                Trait.ModernInitial => Key(move, trait, sound.ModernInitial),
                Trait.ModernFinal => Key(move, trait, sound.ModernFinal),
                Trait.Place => Key(move, trait, place),
                Trait.Length => Key(move, trait, isMantra ? Edge : Math.Min(term.Length, LongTerm)),
                Trait.CharacterInPlace => Key(move, trait, sound.Character, place),
                Trait.InitialInPlace => Key(move, trait, sound.Initial, place),
                Trait.VowelInPlace => Key(move, trait, sound.Vowel, place),
                Trait.CodaInPlace => Key(move, trait, sound.Coda, place),
                Trait.PreviousCharacter => Key(move, trait, previous?.Character ?? Edge),
                Trait.PreviousCoda => Key(move, trait, previous?.Coda ?? Edge),
                Trait.PreviousCodaAndInitial => Key(move, trait, previous?.Coda ?? Edge, sound.Initial),
                Trait.NextInitial => Key(move, trait, next?.Initial ?? Edge),
                Trait.NextCharacter => Key(move, trait, next?.Character ?? Edge),
                Trait.CodaAndNextInitial => Key(move, trait, sound.Coda, next?.Initial ?? Edge),
                Trait.VowelAndNextInitial => Key(move, trait, sound.Vowel, next?.Initial ?? Edge),
                Trait.InitialAndNextInitial => Key(move, trait, sound.Initial, next?.Initial ?? Edge),
                Trait.PairWithPrevious => Key(move, trait, sound.Character, previous?.Character ?? Edge),
                Trait.PairWithNext => Key(move, trait, sound.Character, next?.Character ?? Edge),
                _ => Key(move, trait, Edge),
            });
        }
    }

    /// <summary>The key of the feature that only this character has, for its vowel.</summary>
    public static long OwnKey(CharacterSound sound) => Key(Move.Vowel, Trait.Character, sound.Character);

    /// <summary>Whether a move can be made at a character: only the last has an ending.</summary>
    public static bool Applies(Move move, bool isLast) =>
        isLast || move is not ((>= Move.FirstDropped and <= Move.LaterDropped) or Move.End or Move.EndAfterDropping);

    private static Trait[] TraitsOf(Move move) => move switch
    {
        Move.FirstSkipped or Move.Resume => SkipTraits,
        Move.Onset or Move.NoOnset => OnsetTraits,
        Move.Cluster or Move.NoCluster => ClusterTraits,
        Move.Vowel or Move.NoVowel => VowelTraits,
        Move.Coda or Move.NoCoda => CodaTraits,
        Move.FirstDropped or Move.End or Move.EndAfterDropping => EndingTraits,
        Move.Pass => [],
        _ => FewTraits,
    };

    private static int[] OtherSounds(CharacterSound sound, Trait trait) => trait switch
    {
        Trait.OtherInitial => sound.OtherInitials,
        Trait.OtherVowel => sound.OtherVowels,
        _ => sound.OtherCodas,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Key(Move move, Trait trait, int first, int second = 0)
    {
        // Knuth's multiplicative hash: 2^64 over the golden ratio.
        const ulong Multiplier = 0x9E3779B97F4A7C15;
        var values = ((ulong)(uint)first << 32) | (uint)second;
        var kind = ((ulong)move << 8) | (uint)trait;
        return (long)(((values * Multiplier) + kind) * Multiplier);
    }
}
