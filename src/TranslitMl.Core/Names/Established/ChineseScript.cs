namespace TranslitMl.Names;

/// <summary>The characters, and with them the usage, in which names are written.</summary>
public enum ChineseScript
{
    /// <summary>Simplified characters, and the forms of mainland China: 悉尼 for Sydney.</summary>
    Simplified,

    /// <summary>Traditional characters, and the forms of Taiwan where they are known: 雪梨 for Sydney.</summary>
    Traditional,
}
