namespace TranslitMl.Cli.Frame;

/// <summary>The text files that are built into the tool, such as style sheets.</summary>
internal static class EmbeddedText
{
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(EmbeddedText).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
