namespace TranslitMl.Survey;

/// <summary>How a query divides its counts.</summary>
public enum Grouping
{
    /// <summary>Not at all.</summary>
    None,

    /// <summary>By translator. Joint translators are one group, and doubtful works stand apart.</summary>
    Translator,

    /// <summary>By dynasty.</summary>
    Dynasty,

    /// <summary>By work.</summary>
    Work,
}
