namespace TranslitMl.Reordering;

/// <summary>The punctuation that matters to word order.</summary>
internal static class Punctuation
{
    /// <summary>Commas and stops close a phrase, whereas brackets and quotes are part of it.</summary>
    public static bool IsStop(string word) => word is [var mark] && "，,、；;：:。.？?！!".Contains(mark);
}
