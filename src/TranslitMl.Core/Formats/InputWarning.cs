namespace TranslitMl.Formats;

/// <summary>Something in a file that was read, but perhaps not as its user expects.</summary>
/// <param name="File">The file.</param>
/// <param name="Line">The one-based line, if the warning is about one place.</param>
/// <param name="Cause">What is doubtful, without the place.</param>
public sealed record InputWarning(string File, long? Line, string Cause)
{
    /// <summary>The file, the line and the cause, in one line.</summary>
    public override string ToString() => Line is null ? $"{File}: {Cause}" : $"{File}:{Line}: {Cause}";
}
