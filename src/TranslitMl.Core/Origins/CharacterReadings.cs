using TranslitMl.Phonology;

namespace TranslitMl.Origins;

/// <summary>How a character of a term was read in Middle Chinese.</summary>
/// <param name="Character">The character.</param>
/// <param name="Readings">
/// The one that the transcriber likeliest meant, and then the others. Empty if it has none.
/// </param>
public sealed record CharacterReadings(string Character, IReadOnlyList<MiddleChineseReading> Readings);
