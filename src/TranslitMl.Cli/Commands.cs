using System.CommandLine;
using TranslitMl.Cli.Extraction;
using TranslitMl.Cli.Names;
using TranslitMl.Cli.Segmentation;
using TranslitMl.Cli.Tasks;

namespace TranslitMl.Cli;

/// <summary>
/// What the tool can do. A command is built only when it is run or listed, which keeps start-up short.
/// </summary>
internal static class Commands
{
    public static IReadOnlyList<CommandEntry> All { get; } =
    [
        new("extract", ExtractCommand.Create),
        new("segment", SegmentCommand.Create),
        new("to-chinese", () => new NameCommand(NameJob.ToChinese).Create()),
        new("to-english", () => new NameCommand(NameJob.ToEnglish).Create()),
        new("to-indic", () => new NameCommand(NameJob.ToIndic).Create()),
        new("group", () => new GroupCommand().Create()),
        new("reorder", () => new Reordering.ReorderCommand().Create()),
        new("parse-errors", () => new Reordering.ParseErrorsCommand().Create()),
        new("survey", Survey.SurveyCommand.Create),
        new("data", Data.DataCommand.Create),
        new("crf", Crf.CrfCommand.Create),
        new("inspect", Crf.InspectCommand.Create),
        new("select", SelectCommand.Create),
        new("train", () => TaskCommands.Train(Tasks)),
        new("evaluate", () => TaskCommands.Evaluate(Tasks)),
        new("cross-validate", () => TaskCommands.CrossValidate(Tasks)),
    ];

    private static ModelTask[] Tasks =>
    [
        new ExtractTask(),
        new SegmentTask(),
        new NameTask(NameJob.ToChinese),
        new NameTask(NameJob.ToEnglish),
        new NameTask(NameJob.ToIndic),
    ];
}

internal sealed record CommandEntry(string Name, Func<Command> Create);
