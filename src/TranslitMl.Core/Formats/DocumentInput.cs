namespace TranslitMl.Formats;

/// <summary>
/// An open file, as a <see cref="DocumentReader"/> sees it. Read its text or its bytes, but not both.
/// </summary>
public sealed class DocumentInput
{
    internal DocumentInput(TextInput input) => Input = input;

    /// <summary>What to call the file in passages, warnings and errors.</summary>
    public string Name => Input.Name;

    /// <summary>The file's text, unpacked and decoded.</summary>
    public TextReader Text => Input;

    /// <summary>The first 4,096 bytes after any gzip is unpacked, or all of them if there are fewer.</summary>
    public ReadOnlySpan<byte> FirstBytes => Input.FirstBytes;

    internal TextInput Input { get; }

    /// <summary>
    /// Up to <paramref name="length"/> of the characters that come next, without consuming them. It is empty for a
    /// file that is known not to be text, such as a zip or a PDF.
    /// </summary>
    public ReadOnlySpan<char> PreviewText(int length) =>
        Input.IsZip || FileSignatures.FindRefusal(FirstBytes) is not null ? [] : Input.Preview(length);

    /// <summary>
    /// All the bytes after any gzip is unpacked, in a stream that can seek and is closed with the file.
    /// </summary>
    /// <exception cref="InvalidOperationException">The file has been read as text.</exception>
    public Stream OpenBytes() => Input.OpenBytes();
}
