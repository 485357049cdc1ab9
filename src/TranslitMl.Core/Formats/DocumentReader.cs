namespace TranslitMl.Formats;

/// <summary>A reader of a further format, to be listed in <see cref="ReadingOptions.Readers"/>.</summary>
/// <remarks>One instance serves many files, perhaps at once, so it should keep no state.</remarks>
/// <example>
/// <code>
/// sealed class NumberedLines : DocumentReader
/// {
///     public override bool Recognises(DocumentInput input) => input.PreviewText(2) is "1|";
///
///     public override IEnumerable&lt;Passage&gt; Read(DocumentInput input, ReadingOptions options)
///     {
///         while (input.Text.ReadLine()?.Split('|', 2) is [var number, var text])
///             yield return new Passage(input.Name, text, location: number);
///     }
/// }
/// </code>
/// </example>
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
