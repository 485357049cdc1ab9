using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using TranslitMl.Cli.Frame;

namespace TranslitMl.Cli;

/// <summary>Parses the arguments, runs the command, and turns every failure into one line and an exit code.</summary>
internal static class Tool
{
    public const int Success = 0;
    public const int BadInput = 1;
    public const int BadUsage = 2;

    public static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            return Dispatch(arguments, terminal);
        }
        catch (Exception exception)
        {
            return Report(exception, terminal);
        }
    }

    /// <summary>The command of the given name under the root, or all of them if there is none such.</summary>
    public static Command CreateRoot(string? name = null)
    {
        var root = new ToolCommand(
            "translit",
            "Finds Indic transliterations in Classical Chinese Buddhist texts, segments those texts, "
            + "and converts names.",
            ["translit extract sutra.xml --format html --output report.html", "translit extract --help"])
        {
            new HelpOption { Action = new HelpWithExamples() },
            new VersionOption { Action = new ShowVersion() },
        };
        var named = Commands.All.FirstOrDefault(entry => entry.Name == name);
        foreach (var entry in named is null ? Commands.All : [named])
        {
            root.Add(entry.Create());
        }

        return root;
    }

    private static int Dispatch(string[] arguments, Terminal terminal)
    {
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var root = CreateRoot(arguments.FirstOrDefault());
        var parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, configuration);
        if (parsed.Action is not (null or ParseErrorAction))
        {
            using var output = Terminal.CreateWriter(terminal.Output);
            parsed.Invoke(new InvocationConfiguration
            {
                Output = output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            });
            return arguments.Length == 0 ? BadUsage : Success;
        }

        try
        {
            var action = CheckUsage(parsed, arguments);
            var invocation = new Invocation(parsed, terminal);
            action(invocation);
            return invocation.HasFailures ? BadInput : Success;
        }
        catch (UsageException exception)
        {
            terminal.Say($"{exception.Message.TrimEnd('.')}; see '{PathOf(parsed.CommandResult)} --help'");
            return BadUsage;
        }
    }

    private static Action<Invocation> CheckUsage(ParseResult parsed, string[] arguments)
    {
        var command = parsed.CommandResult.Command;
        if (command is not ToolCommand { Run: { } action })
        {
            var choices = string.Join(", ", command.Subcommands.Select(choice => choice.Name));
            var problem = parsed.UnmatchedTokens is [var first, ..] ? $"'{first}' is not one of" : "choose one of";
            throw new UsageException($"{problem}: {choices}");
        }

        // The parser would take a mistyped option for a file or a name.
        foreach (var argument in command.Arguments)
        {
            foreach (var token in parsed.GetResult(argument)?.Tokens ?? [])
            {
                if (token.Value is ['-', _, ..] && arguments.TakeWhile(given => given != "--").Contains(token.Value))
                {
                    throw new UsageException($"unknown option '{token.Value}'");
                }
            }
        }

        if (parsed.Errors is [var error, ..])
        {
            throw new UsageException(error.Message);
        }

        return action;
    }

    private static string PathOf(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{PathOf(parent)} {result.Command.Name}" : result.Command.Name;

    private static int Report(Exception exception, Terminal terminal)
    {
        // ML.NET and parallel loops wrap the exception that says what is wrong.
        var cause = exception;
        while (cause is not InputException && cause.InnerException is { } inner)
        {
            cause = inner;
        }

        if (Terminal.IsClosedPipe(cause))
        {
            return Success;
        }

        terminal.Say(cause switch
        {
            InputException => cause.Message,
            IOException or UnauthorizedAccessException => $"input or output failed ({cause.Message})",
            OutOfMemoryException => "there is not enough memory for this input",
            _ when Environment.GetEnvironmentVariable("TRANSLIT_TRACE") is not null => $"internal error: {exception}",
            _ => $"internal error: {cause.Message} (set TRANSLIT_TRACE=1 for details)",
        });
        return BadInput;
    }
}
