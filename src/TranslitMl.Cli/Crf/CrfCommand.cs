using System.CommandLine;
using TranslitMl.Cli.Frame;

namespace TranslitMl.Cli.Crf;

/// <summary><c>translit crf</c>: the general CRF, with CRF++'s flags and files.</summary>
internal static class CrfCommand
{
    public static Command Create()
    {
        ToolCommand[] commands = [CrfLearnCommand.Create(), CrfTestCommand.Create()];
        var group = new ToolCommand("crf", "Train and run a CRF on any tokens, in place of CRF++.", [.. commands.SelectMany(command => command.Examples)]);
        Array.ForEach(commands, group.Add);
        return group;
    }
}
