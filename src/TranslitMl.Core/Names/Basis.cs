namespace TranslitMl.Names;

/// <summary>What an answer rests on, from the weakest ground to the strongest.</summary>
public enum Basis
{
    /// <summary>A model made it up from the sound.</summary>
    Guess,

    /// <summary>It is a word of a list, matched by sound.</summary>
    Lexicon,

    /// <summary>A shipped, model-labelled table gives it.</summary>
    Glossary,

    /// <summary>The edition's own footnotes give it.</summary>
    Edition,

    /// <summary>The user's glossary gives it.</summary>
    User,
}

/// <summary>The words for a <see cref="Basis"/> in columns and in the tool's output.</summary>
internal static class BasisNames
{
    public static string ToText(this Basis basis) => basis switch
    {
        Basis.Guess => "guess",
        Basis.Lexicon => "lexicon",
        Basis.Glossary => "glossary",
        Basis.Edition => "edition",
        _ => "user",
    };
}
