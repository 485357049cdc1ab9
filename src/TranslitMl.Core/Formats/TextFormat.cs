namespace TranslitMl.Formats;

/// <summary>The formats that <see cref="Passages"/> tells apart by their content.</summary>
internal enum TextFormat
{
    Plain,
    Table,
    RareCharacterTable,
    Tei,
    Kanripo,
    CbetaBm,
    CbetaLineHeads,
    CbetaParagraphs,
    Sat,
    WikiText,

    /// <summary>Any that a <see cref="DocumentReader"/> reads.</summary>
    Document,
}
