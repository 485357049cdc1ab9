namespace TranslitMl.Names;

/// <summary>What a name is converted into.</summary>
public enum NameDirection
{
    /// <summary>From Latin letters to Chinese characters.</summary>
    ToChinese,

    /// <summary>From Chinese characters, read in Mandarin, to Latin letters.</summary>
    ToEnglish,

    /// <summary>From Chinese characters, read in Middle Chinese, to Sanskrit or Pali in IAST.</summary>
    ToIndic,
}

/// <summary>A name and its forms in the other script. It can be a row of an ML.NET data view.</summary>
/// <param name="Name">The name to convert.</param>
/// <param name="References">Its right answers; in a file of results, a system's candidates, best first.</param>
public sealed record NameEntry(string Name, string[] References);
