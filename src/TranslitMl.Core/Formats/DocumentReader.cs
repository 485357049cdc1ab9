namespace TranslitMl.Formats;

/// <summary>A reader of a further format, to be listed in <see cref="ReadingOptions.Readers"/>.</summary>
/// <remarks>One instance serves many files, perhaps at once, so it should keep no state.</remarks>
public abstract class DocumentReader
{
    /// <summary>Whether the file is in this reader's format. It may look ahead, but must consume nothing.</summary>
    public abstract bool Recognises(DocumentInput input);

    /// <summary>
    /// Streams the passages of a file that <see cref="Recognises"/> accepted. The caller numbers the offsets of those
    /// whose <see cref="Passage.File"/> is the input's name. Others, such as an archive's entries, keep theirs.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public abstract IEnumerable<Passage> Read(DocumentInput input, ReadingOptions options);
}
