namespace TranslitMl.Cli.Frame;

/// <summary>Arguments that make no sense together. The tool exits with <see cref="Tool.BadUsage"/>.</summary>
internal sealed class UsageException(string message) : Exception(message);
