namespace TranslitMl.Documents.Archives;

/// <summary>What a zip is for.</summary>
internal enum ArchiveKind
{
    /// <summary>It holds files of any kind, as a folder does.</summary>
    Folder,
    Epub,
    WordDocument,
    Workbook,

    /// <summary>It is a document or a model that we do not read.</summary>
    Other,
}
