namespace TranslitMl;

/// <summary>Input that cannot be used. The message is one line: the file, the line and the cause.</summary>
public sealed class InputException : Exception
{
    /// <summary>Reports a fault that has no place in a file.</summary>
    public InputException(string cause, Exception? innerException = null)
        : this(null, null, cause, innerException)
    {
    }

    /// <summary>
    /// Reports a fault in <paramref name="file"/>, at a one-based <paramref name="line"/> where that is known.
    /// </summary>
    public InputException(string? file, long? line, string cause, Exception? innerException = null)
        : base(Describe(file, line, cause), innerException)
    {
        File = file;
        Line = line;
        Cause = cause;
    }

    /// <summary>The file at fault, if known.</summary>
    public string? File { get; }

    /// <summary>The one-based line at fault, if known.</summary>
    public long? Line { get; }

    /// <summary>What is wrong, without the place.</summary>
    public string Cause { get; }

    private static string Describe(string? file, long? line, string cause) => (file, line) switch
    {
        (null, null) => cause,
        (null, _) => $"line {line}: {cause}",
        (_, null) => $"{file}: {cause}",
        _ => $"{file}:{line}: {cause}",
    };
}
