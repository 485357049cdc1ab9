using System.CommandLine;

namespace TranslitMl.Cli.Frame;

/// <summary>A command with examples for its help. One without an action only groups other commands.</summary>
internal sealed class ToolCommand(string name, string description, string[] examples, Action<Invocation>? run = null)
    : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;

    public Action<Invocation>? Run => run;
}
