namespace TranslitMl.Lexicons;

/// <summary>
/// Remembers the class that a rule gives each character of the basic plane. In running text a rule's branches cannot
/// be predicted, and a look-up has none. Safe to share, since racing threads store the same value.
/// </summary>
/// <param name="classify">The rule. Its classes are from 0 to 254.</param>
internal sealed class CharacterClasses(Func<int, int> classify)
{
    // One more than each class, so that 0 is a character not met yet.
    private readonly byte[] _known = new byte[char.MaxValue + 1];

    public void Classify(ReadOnlySpan<int> characters, Span<int> classes)
    {
        var known = _known;
        for (var index = 0; index < characters.Length; index++)
        {
            var scalar = characters[index];
            var stored = (uint)scalar < (uint)known.Length ? known[scalar] : 0;
            classes[index] = stored != 0 ? stored - 1 : Learn(scalar);
        }
    }

    private int Learn(int scalar)
    {
        var found = classify(scalar);
        if ((uint)scalar < (uint)_known.Length)
        {
            _known[scalar] = (byte)(found + 1);
        }

        return found;
    }
}
