using TranslitMl.Origins.Words;

namespace TranslitMl.Origins;

/// <summary>An Indic word, as one entry across its Sanskrit and Pali forms. Equal entries are the same word.</summary>
/// <param name="Form">
/// The Sanskrit in IAST, or else the only form that is known. A word that is not Indic has its language after it, in
/// brackets, so that it is marked wherever it is shown: <c>Samarkand (Sogdian)</c>.
/// </param>
/// <param name="Pali">The Pali, where a glossary gives it.</param>
public sealed record Original(string Form, string? Pali = null)
{
    /// <summary>The language that <see cref="Form"/> names in brackets; null for an Indic word.</summary>
    public string? Language => StartOfLanguage(Form) is > 0 and var start ? Form[(start + 1)..^1] : null;

    /// <summary>The form, and the Pali if that is another.</summary>
    internal string[] Forms => Pali is null || Pali == Form ? [Form] : [Form, Pali];

    /// <summary>
    /// A key for finding a word however it is typed. It is the same for śāriputra, Sariputra, Shariputra and शारिपुत्र,
    /// and for karman and karma. Words that differ only in diacritics share one too.
    /// </summary>
    public static string SearchKey(string word)
    {
        ArgumentNullException.ThrowIfNull(word);
        return IndicForms.Plain(word);
    }

    /// <summary>Returns <see cref="Form"/>.</summary>
    public override string ToString() => Form;

    internal static bool IsIndic(string word) => StartOfLanguage(word) <= 0;

    internal static string WithoutLanguage(string word) => IsIndic(word) ? word : word[..StartOfLanguage(word)];

    // A language has a capital, which tells it from a remark or an optional ending: dharma (law), brahma(n).
    private static int StartOfLanguage(string word) =>
        word.LastIndexOf('(') is > 0 and var start && word[^1] == ')' && char.IsUpper(word[start + 1]) ? start : -1;
}

/// <summary>What a term names.</summary>
public enum TermKind
{
    /// <summary>No glossary says.</summary>
    Unknown,

    /// <summary>A human being, or a clan.</summary>
    Person,

    /// <summary>A country, town, river, mountain or realm.</summary>
    Place,

    /// <summary>A god, spirit, or celestial buddha or bodhisattva.</summary>
    Deity,

    /// <summary>A work, or a class of works.</summary>
    Text,

    /// <summary>An object, plant, animal or substance.</summary>
    Thing,

    /// <summary>Anything else: a doctrine, rank, practice or number.</summary>
    Concept,
}
