namespace TranslitMl.Formats.Editions;

/// <summary>An Indic word that an edition's footnote gives for a place in a passage.</summary>
/// <param name="Index">The UTF-16 index of the Chinese that it is for.</param>
/// <param name="Length">The length of that Chinese, or zero if the edition does not say.</param>
/// <param name="Text">The footnote as it stands, such as <c>Śāriputra.</c></param>
/// <param name="Language">Its <c>xml:lang</c>, such as <c>sa</c> or <c>pi</c>, or empty.</param>
internal readonly record struct Gloss(int Index, int Length, string Text, string Language)
{
    /// <summary>The longest footnote that is kept. A whole verse is shorter.</summary>
    public const int LongestText = 1000;
}
