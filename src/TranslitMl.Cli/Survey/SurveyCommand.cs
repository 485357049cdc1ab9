using System.CommandLine;
using TranslitMl.Cli.Frame;

namespace TranslitMl.Cli.Survey;

/// <summary><c>translit survey</c>: a corpus's terms in SQLite, and the questions asked of it.</summary>
internal static class SurveyCommand
{
    public static Command Create()
    {
        ToolCommand[] commands =
        [
            new BuildCommand().Create(),
            new SpellingsCommand().Create(),
            new TermsCommand().Create(),
            new TranslatorCommand().Create(),
            new SoundsCommand().Create(),
            new AscriptionsCommand().Create(),
        ];
        var group = new ToolCommand(
            "survey",
            "Survey a canon: who spelled a word how, and when.",
            [.. commands.Select(command => command.Examples[0])]);
        Array.ForEach(commands, group.Add);
        return group;
    }
}
