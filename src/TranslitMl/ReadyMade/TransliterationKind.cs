namespace TranslitMl;

/// <summary>What a <see cref="Transliteration"/> is.</summary>
public enum TransliterationKind
{
    /// <summary>A word or name in a Chinese sentence.</summary>
    Term,

    /// <summary>A run of recited Sanskrit.</summary>
    Mantra,

    /// <summary>One word of such a run.</summary>
    MantraWord,
}
