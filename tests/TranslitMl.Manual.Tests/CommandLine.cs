using System.CommandLine;
using TranslitMl.Cli;

namespace TranslitMl.Manual.Tests;

/// <summary>Checks what a page says against the tool's own commands and options.</summary>
internal static class CommandLine
{
    private static readonly Command Root = Tool.CreateRoot();

    public static IEnumerable<Command> Commands => Descendants(Root);

    /// <summary>Fails unless the words from <c>translit</c> on are a whole, valid command.</summary>
    public static void ShouldParse(string[] words)
    {
        var arguments = words.SkipWhile(word => word != "translit").Skip(1).ToArray();
        Root.Parse(arguments).Errors.Select(error => error.Message).ShouldBeEmpty();
        ShouldExist(arguments);
    }

    /// <summary>Fails unless a command that may be unfinished names only commands and options that exist.</summary>
    public static void ShouldExist(string[] arguments)
    {
        var command = Root;
        foreach (var word in arguments.TakeWhile(word => Regex.IsMatch(word, "^[a-z][a-z-]*$")))
        {
            if (command.Subcommands.Count > 0)
            {
                command = command.Subcommands.FirstOrDefault(choice => choice.Name == word)
                    .ShouldNotBeNull($"'{command.Name}' has no command '{word}'.");
            }
        }

        var known = Descendants(command).SelectMany(OptionNames).Append("--help");
        arguments.Where(IsLongOption).ShouldBeSubsetOf(known);
    }

    public static IEnumerable<string> OptionNames(Command command) =>
        command.Options.SelectMany(option => option.Aliases.Append(option.Name));

    public static bool IsLongOption(string word) => Regex.IsMatch(word, "^--[a-z][a-z-]*$");

    private static IEnumerable<Command> Descendants(Command command) =>
        command.Subcommands.SelectMany(Descendants).Prepend(command);
}
