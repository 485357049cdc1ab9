namespace TranslitMl.Origins.Channel;

/// <summary>
/// One decision in reading a character as Indic sounds. The first ten each write a phoneme, and the rest write none.
/// The numbers are part of the stored format.
/// </summary>
internal enum Move : byte
{
    /// <summary>The first phoneme of a stretch that no character writes, before this character: dhi in 菩薩.</summary>
    FirstSkipped,
    SecondSkipped,
    LaterSkipped,
    Onset,

    /// <summary>A further consonant of the onset: ṣ in 叉 kṣa.</summary>
    Cluster,
    Vowel,
    Coda,

    /// <summary>The first phoneme of an ending that no character writes: da in 阿難.</summary>
    FirstDropped,
    SecondDropped,
    LaterDropped,
    Resume,
    NoOnset,
    NoCluster,

    /// <summary>The character writes a consonant alone: 室 in 室利 śrī.</summary>
    NoVowel,
    NoCoda,
    End,
    EndAfterDropping,

    /// <summary>The default where nothing is skipped or added. It has no features.</summary>
    Pass,
}

internal static class Moves
{
    public const int Count = (int)Move.Pass + 1;

    /// <summary>The number of moves that write a phoneme.</summary>
    public const int WritingCount = (int)Move.Resume;

    public static bool Writes(this Move move) => (int)move < WritingCount;

    /// <summary>Whether the phoneme that the move writes is one that no character stands for.</summary>
    public static bool IsUnwritten(this Move move) =>
        move is <= Move.LaterSkipped or (>= Move.FirstDropped and <= Move.LaterDropped);

    /// <summary>The phonemes that a move may write; for one that writes none, those that it may follow.</summary>
    public static ulong Allowed(this Move move) => move switch
    {
        Move.Onset or Move.Cluster or Move.Coda => Phonemes.Consonants,
        Move.Vowel => Phonemes.Vowels,
        _ => move.Writes() ? Phonemes.All : Phonemes.AllAndBoundary,
    };
}
