using System.CommandLine;
using TranslitMl.Cli.Frame;

namespace TranslitMl.Cli.Crf;

/// <summary><c>translit crf</c>: the general CRF, with CRF++'s flags and files.</summary>
internal static class CrfCommand
{
    public static Command Create()
    {
        ToolCommand[] commands = [CrfLearnCommand.Create(), CrfTestCommand.Create()];
        string[] examples = [.. commands.SelectMany(command => command.Examples)];
        var group = new ToolCommand("crf", "Train and run a CRF on any tokens, in place of CRF++.", examples);
        Array.ForEach(commands, group.Add);
        return group;
    }
}
