using TranslitMl.Text;

namespace TranslitMl.Names;

/// <summary>
/// A name as the CRF for names sees it: its words run together, as characters or as plain letters in lower case.
/// </summary>
internal static class NameSymbols
{
    public static NameParts Read(string name) => NameParts.Latin(name, knows: _ => true);

    /// <summary>For a reference, which is to be written out again.</summary>
    public static int[] AsWritten(string name) => Read(name).Joined;

    /// <summary>For a name to convert, in which variant characters count as one.</summary>
    public static int[] Folded(string name) => Array.ConvertAll(AsWritten(name), CharacterVariants.Fold);
}
