using System.CommandLine;
using TranslitMl.Cli.Frame;
using TranslitMl.Datasets;
using TranslitMl.Datasets.Labels;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Data;

/// <summary>
/// <c>translit data text</c>, <c>anchor</c> and <c>join</c>. They read fetched files, and fetch none.
/// </summary>
internal static class LabelCommands
{
    public static ToolCommand Text()
    {
        var names = new Argument<string[]>("TEXT")
        {
            Description = "A text, such as taf/T0099, p5a/T46n1913 or bm/TX17; or how several start, such as p5a/X.",
            Arity = ArgumentArity.OneOrMore,
        };
        var upstream = UpstreamOption();
        string[] examples = ["translit data text p5a/T46n1913 --output to-mark.tsv"];
        const string Description = "Print the frozen text that labels are anchored to, a block a row.";
        return new ToolCommand("text", Description, examples, run =>
        {
            var sources = run.Get(names)!.SelectMany(Expand).ToList();
            Write(run, Open(run.Get(upstream)).Dump(sources));
        })
        { names, upstream, SharedOptions.Output() };
    }

    public static ToolCommand Anchor() => Conversion(
        "anchor",
        "Turn marked rows, with the columns source and text, into stand-off labels.",
        "translit data anchor marked.tsv --output labels.tsv",
        (standOff, run, input) => standOff.Detach(Lines(input), input.Name, run.Fail));

    public static ToolCommand Join() => Conversion(
        "join",
        "Join stand-off labels to their text.",
        "translit data join datasets/labels/canon-dev.tsv",
        (standOff, _, input) => standOff.Join(Lines(input), input.Name));

    private static ToolCommand Conversion(
        string name,
        string description,
        string example,
        Func<StandOff, Invocation, TextInput, IEnumerable<string>> convert)
    {
        var file = new Argument<string?>("FILE")
        {
            Description = "A tab-separated table.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var upstream = UpstreamOption();
        return new ToolCommand(name, description, [example], run =>
        {
            using var input = run.Open(run.Get(file));
            Write(run, convert(Open(run.Get(upstream)), run, input));
        })
        { file, upstream, SharedOptions.Output() };
    }

    private static Option<string> UpstreamOption() => new("--upstream")
    {
        Description = "A folder that holds OWNER/REPO/COMMIT/PATH. [default: what 'data fetch' brought]",
        HelpName = "DIR",
    };

    private static StandOff Open(string? upstream) =>
        new(new FrozenTexts(upstream is null ? UpstreamStore.Within(DataFolders.Own) : new UpstreamStore(upstream)));

    private static IReadOnlyList<string> Expand(string prefix)
    {
        var names = FrozenTexts.Names(prefix);
        if (names.Count == 0)
        {
            throw new UsageException($"no text's name starts with '{prefix}'");
        }

        return names;
    }

    private static IEnumerable<string> Lines(TextInput input)
    {
        while (input.TryReadLine(out var line))
        {
            yield return line.ToString();
        }
    }

    private static void Write(Invocation run, IEnumerable<string> lines) => run.WriteText(output =>
    {
        foreach (var line in lines)
        {
            output.WriteLine(line);
        }
    });
}
