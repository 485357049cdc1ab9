namespace TranslitMl.Formats;

/// <summary>An open file, as a <see cref="DocumentReader"/> sees it.</summary>
public sealed class DocumentInput
{
    internal DocumentInput(TextInput input) => Input = input;

    /// <summary>What to call the file in passages, warnings and errors.</summary>
    public string Name => Input.Name;

    /// <summary>The file's text, unpacked and decoded.</summary>
    public TextReader Text => Input;

    internal TextInput Input { get; }

    /// <summary>Up to <paramref name="length"/> of the characters that come next, without consuming them.</summary>
    public ReadOnlySpan<char> PreviewText(int length) => Input.Preview(length);
}
