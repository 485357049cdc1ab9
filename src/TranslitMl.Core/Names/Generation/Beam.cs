namespace TranslitMl.Names.Generation;

/// <summary>How widely to search for a word's spellings.</summary>
/// <param name="Size">The most hypotheses kept at a position within the word.</param>
/// <param name="Width">How far behind the best, in natural logs, a hypothesis may fall.</param>
/// <param name="Finished">The most hypotheses kept at the word's end.</param>
internal readonly record struct Beam(int Size, float Width, int Finished)
{
    // A hypothesis this far behind the best has no real chance to catch up.
    private const float UsualWidth = 15;

    /// <summary>
    /// The beam that is usually enough for so many answers, with its sizes multiplied by a factor. Each hypothesis
    /// within the word branches, so fewer than the answers will do. Some finished ones spell the same text, so those
    /// must be more.
    /// </summary>
    public static Beam ForAnswers(int count, int factor) =>
        new(Size: count * 3 / 5 * factor, UsualWidth, Finished: count * 3 / 2 * factor);

    /// <summary>The beam to try when this one found too few answers.</summary>
    public Beam Widen() => new(2 * Size, 3 * Width, 2 * Finished);
}
