using System.CommandLine;
using TranslitMl.Cli.Frame;

namespace TranslitMl.Cli.Crf;

/// <summary>What CRF++'s two programs have in common in reading their flags.</summary>
internal static class CrfFlags
{
    public static Option<int> Integer(
        string name, string alias, string description, int defaultValue, int maximum = int.MaxValue)
    {
        var option = SharedOptions.Integer(name, description, defaultValue, minimum: 0, maximum);
        option.Aliases.Add(alias);
        return option;
    }

    /// <summary>Adds --version, and lets a flag be repeated: the last one counts.</summary>
    public static ToolCommand Complete(ToolCommand command, params string[] versionAliases)
    {
        foreach (var option in command.Options)
        {
            option.AllowMultipleArgumentsPerToken = true;
        }

        command.Add(new VersionOption("--version", versionAliases) { Action = new ShowVersion() });
        return command;
    }
}
