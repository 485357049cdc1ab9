namespace TranslitMl.Survey;

/// <summary>Tells Chinese from Latin letters, roughly and quickly.</summary>
internal static class Scripts
{
    /// <summary>From the radicals to the compatibility forms, with the surrogates and private use between.</summary>
    public static bool HasChinese(string text) => text.AsSpan().ContainsAnyInRange('\u2E80', '\uFAFF');
}
