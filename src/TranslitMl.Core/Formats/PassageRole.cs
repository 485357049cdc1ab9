namespace TranslitMl.Formats;

/// <summary>What a passage is in its book, as far as the file says.</summary>
public enum PassageRole
{
    /// <summary>The work's own prose or verse, and all text in a file that marks no roles.</summary>
    MainText,

    /// <summary>A note printed within the text, such as 二合 in a mantra or 舊曰…訛也 after a name.</summary>
    SmallPrint,

    /// <summary>The title of a work, a fascicle or a section.</summary>
    Heading,

    /// <summary>The line that names an author, translator or editor.</summary>
    Byline,

    /// <summary>The prose or verse of a preface.</summary>
    Preface,

    /// <summary>The prose or verse of a colophon, or of another text that the edition appends to the work.</summary>
    Appendix,
}
