using System.CommandLine;
using TranslitMl.Cli.Frame;

namespace TranslitMl.Cli.Data;

/// <summary><c>translit data</c>: the corpora of the experiments, and stand-off labels on them.</summary>
internal static class DataCommand
{
    public static Command Create()
    {
        ToolCommand[] commands =
        [
            FetchCommands.List(),
            FetchCommands.Fetch(),
            LabelCommands.Text(),
            LabelCommands.Anchor(),
            LabelCommands.Join(),
        ];
        var group = new ToolCommand(
            "data",
            "Fetch the corpora of the experiments, and keep labels apart from their text.",
            [.. commands.Select(command => command.Examples[0])]);
        Array.ForEach(commands, group.Add);
        return group;
    }
}
