using System.CommandLine;
using TranslitMl.Cli.Frame;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Texts;

/// <summary>The argument and options of a command that reads texts.</summary>
internal sealed class TextOptions
{
    private readonly Argument<string[]> _paths = new("FILE or DIR")
    {
        Description = "Plain text, TEI, CBETA, Kanripo, HTML, EPUB, docx, JSON, a table with a text column, "
            + "or a zip of these. [default: standard input]",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<bool> _joinLines = new("--join-lines")
    {
        Description = "Plain text is wrapped: let a sentence run on across line breaks.",
    };

    private readonly Option<string> _gaiji = new("--gaiji")
    {
        Description = "CBETA's table of rare characters, for files that do not define theirs.",
        HelpName = "FILE",
    };

    /// <summary>Adds them to <paramref name="command"/>, with --output, --threads and --encoding.</summary>
    public Command AddTo(Command command)
    {
        command.Add(_paths);
        command.Add(_joinLines);
        command.Add(_gaiji);
        command.Add(SharedOptions.Encoding());
        command.Add(SharedOptions.Threads());
        command.Add(SharedOptions.Output());
        return command;
    }

    public bool HasPaths(Invocation run) => run.Get(_paths) is [_, ..];

    public TextSources Open(Invocation run)
    {
        using var table = run.Get(_gaiji) is { } path ? run.Open(path) : null;
        var options = run.ReadingOptions with
        {
            JoinLines = run.Get(_joinLines),
            RareCharacters = table is null ? null : RareCharacters.Load(table),
        };
        var paths = HasPaths(run) ? run.Get(_paths)! : [Invocation.StandardStream];
        return new TextSources(run, paths, options);
    }
}
