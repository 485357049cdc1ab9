namespace TranslitMl.Crf;

/// <summary>
/// How tags spell chunks. A tag is a letter with an optional type, as in <c>B</c> or <c>B-NP</c>; <c>O</c> is outside.
/// </summary>
public enum TaggingScheme
{
    /// <summary>Tags mean nothing to the CRF, and any may follow any.</summary>
    None,

    /// <summary><c>B</c> begins a chunk and <c>I</c> continues it.</summary>
    Bio,

    /// <summary>
    /// <c>B</c>, any number of <c>I</c>, then <c>E</c>; or <c>S</c> alone. Without <c>O</c>, this is word
    /// segmentation's B/I/E/S.
    /// </summary>
    Bioes,
}
