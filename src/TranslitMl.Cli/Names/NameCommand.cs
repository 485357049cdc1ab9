using System.CommandLine;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Texts;
using TranslitMl.Names;

namespace TranslitMl.Cli.Names;

/// <summary><c>to-chinese</c>, <c>to-english</c> and <c>to-indic</c>: names in, ranked answers out.</summary>
internal sealed class NameCommand(NameJob job)
{
    // Enough that handing a batch to a thread costs little beside converting it.
    private const int NamesPerBatch = 64;
    private const int LongestNameInWarning = 40;

    private readonly Argument<string[]> _names = new("NAME")
    {
        Description = "The names. [default: those in --input, or standard input]",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> _input = new("--input", "-i")
    {
        Description = "Names, one a line; or a table, or NEWS XML.",
        HelpName = "FILE",
    };

    private readonly Option<int> _top =
        SharedOptions.Integer("--top", "The most answers for a name.", defaultValue: 10, minimum: 1);

    private readonly Option<bool> _alignment = new("--alignment")
    {
        Description = "Add a column that shows which letters go with which character.",
    };

    private readonly Option<bool> _explain = new("--explain")
    {
        Description = "Add columns for what each answer rests on, and the chance that it is right.",
    };

    private readonly ChoiceOption _format =
        SharedOptions.Choice("--format", "A table, or the results XML of the NEWS shared tasks.", "tsv", "news");

    private readonly GlossaryOptions _glossary = new();

    private sealed record Source(string Name, string? File, long? Line);

    private sealed record Converted(Source Source, NameConversion Conversion);

    public Command Create()
    {
        List<string> examples =
        [
            $"translit {job.Name} {job.ExampleNames}",
            $"translit {job.Name} --input {job.ExampleData} --top 1 --alignment --explain",
        ];
        if (job.Candidates is not null)
        {
            examples.Add($"translit {job.Name} {job.ExampleNames} --candidates {job.ExampleData} --top 3");
        }

        Option?[] options =
        [
            _input, _top, job.Candidates, .. job.ConversionOptions, .. _glossary.All, _explain, _alignment, _format,
            SharedOptions.Model(), SharedOptions.Encoding(), SharedOptions.Threads(), SharedOptions.Output(),
        ];
        var command = new ToolCommand(job.Name, job.Description, [.. examples], Run) { _names };
        foreach (var option in options.OfType<Option>())
        {
            command.Add(option);
        }

        return command;
    }

    private void Run(Invocation run)
    {
        var request = new NameRequest(run.Get(_top), job.ReadCandidates(run), run.Get(_alignment), _glossary.Read(run));
        if (request.Candidates is null && request.Top > NameTransformer.MaximumGenerated)
        {
            throw new UsageException($"--top is at most {NameTransformer.MaximumGenerated} where answers are generated");
        }

        var asXml = run.Choice(_format) == "news";
        if (asXml && (request.WithAlignments || run.Get(_explain)))
        {
            throw new UsageException($"{(request.WithAlignments ? "--alignment" : "--explain")} needs --format tsv");
        }

        var sources = ReadSources(run);
        var convert = job.CreateConverter(run, request);
        run.WriteText(output =>
        {
            if (asXml)
            {
                var results = new List<NameEntry>();
                ConvertAll(run, sources, convert, (name, answers) =>
                    results.Add(new NameEntry(name, [.. answers.Select(answer => answer.Text)])));
                NewsXml.WriteResults(output, results, job.Direction);
            }
            else
            {
                var table = new AnswerTable(output, request.WithAlignments, run.Get(_explain));
                table.WriteHeader();
                ConvertAll(run, sources, convert, table.Write);
            }
        });
    }

    private static void ConvertAll(
        Invocation run,
        List<Source> sources,
        Func<string, NameConversion> convert,
        Action<string, IReadOnlyList<NameCandidate>> write)
    {
        using var progress = run.ShowProgress("Converting", sources.Count, visible: !run.WritesToScreen);
        new OrderedWork<Source[], Converted[]>(sources.Chunk(NamesPerBatch), ConvertBatch, WriteBatch).Run(run.Threads);

        Converted[] ConvertBatch(Source[] batch) =>
            Array.ConvertAll(batch, source => new Converted(source, convert(source.Name)));

        void WriteBatch(Converted[] batch)
        {
            foreach (var (source, conversion) in batch)
            {
                if (conversion.Problem is { } problem)
                {
                    Warn(run, source, problem);
                }

                write(source.Name, conversion.Candidates);
                progress.Value++;
            }
        }
    }

    private List<Source> ReadSources(Invocation run)
    {
        List<Source> sources = [.. (run.Get(_names) ?? []).Select(name => new Source(name, null, null))];
        if (sources.Count == 0 || run.Get(_input) is not null)
        {
            using var input = run.Open(run.Get(_input));
            var rows = NameFiles.ReadSources(input, job.Direction);
            sources.AddRange(rows.Select(row => new Source(row.Name, input.Name, row.Line)));
        }

        return sources;
    }

    private static void Warn(Invocation run, Source source, string problem)
    {
        var name = source.Name.Length > LongestNameInWarning
            ? string.Concat(source.Name.EnumerateRunes().Take(LongestNameInWarning / 2)) + "..."
            : source.Name;
        run.Warn(new InputException(source.File, source.Line, $"'{AnswerTable.Cell(name)}': {problem}").Message);
    }
}
