namespace TranslitMl.Survey;

/// <summary>A term in which a character writes a syllable.</summary>
/// <param name="Term">The term.</param>
/// <param name="Word">The Sanskrit or the Pali that it writes.</param>
/// <param name="Count">Its occurrences.</param>
/// <param name="FirstWork">The earliest work that has it.</param>
public sealed record SoundExample(string Term, string Word, long Count, Work FirstWork);

/// <summary>A syllable, and a character that writes it.</summary>
/// <param name="Syllable">The Indic letters.</param>
/// <param name="Character">The character.</param>
/// <param name="Count">The occurrences of the character for those letters.</param>
/// <param name="Group">The translator, dynasty or work that the row is for, or empty.</param>
/// <param name="Examples">Every term that it does so in, commonest first.</param>
public sealed record Sound(
    string Syllable, string Character, long Count, string Group, IReadOnlyList<SoundExample> Examples);
