using System.Text;

namespace TranslitMl.Formats;

/// <summary>Choices for the readers of <see cref="Passages"/>. The defaults suit most files.</summary>
public sealed record ReadingOptions
{
    /// <summary>The encoding. By default the bytes decide among UTF-8, UTF-16, Big5 and GB18030.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Whether plain text is wrapped, so that sentences run on across lines. Editions always are.</summary>
    public bool JoinLines { get; init; }

    /// <summary>
    /// CBETA's table of rare characters, for files that do not define those they use. Without it, such a character is
    /// read as CBETA's private-use code point, or as 〓 where only a composition is given and it is not a known one.
    /// </summary>
    public RareCharacters? RareCharacters { get; init; }

    /// <summary>Readers of further formats. They are asked in order, before the built-in ones.</summary>
    public IReadOnlyList<DocumentReader> Readers { get; init; } = [];

    /// <summary>
    /// Told of what was read but is doubtful, such as an unknown tag or a text with no Chinese. It is called on the
    /// thread that enumerates the passages. By default warnings are dropped.
    /// </summary>
    public Action<InputWarning>? OnWarning { get; init; }

    internal void Warn(string file, long? line, string cause) =>
        OnWarning?.Invoke(new InputWarning(file, line, cause));
}
