using System.CommandLine;
using TranslitMl.Cli.Tasks;

namespace TranslitMl.Cli;

/// <summary>What the tool can do. A command is built only when it is run or listed, which keeps start-up short.</summary>
internal static class Commands
{
    public static IReadOnlyList<CommandEntry> All { get; } =
    [
        new("crf", Crf.CrfCommand.Create),
        new("train", () => TaskCommands.Train(Tasks)),
        new("evaluate", () => TaskCommands.Evaluate(Tasks)),
        new("cross-validate", () => TaskCommands.CrossValidate(Tasks)),
    ];

    private static ModelTask[] Tasks =>
    [
    ];
}

internal sealed record CommandEntry(string Name, Func<Command> Create);
