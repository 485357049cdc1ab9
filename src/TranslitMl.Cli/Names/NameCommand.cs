using System.CommandLine;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Texts;
using TranslitMl.Formats;
using TranslitMl.Names;

namespace TranslitMl.Cli.Names;

/// <summary><c>to-chinese</c>, <c>to-english</c> and <c>to-indic</c>: names in, ranked answers out.</summary>
internal sealed class NameCommand(NameJob job)
{
    // Enough that handing a batch to a thread costs little beside converting it.
    private const int NamesPerBatch = 64;

    // A longer name is cut to half of this in a warning.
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

    private readonly Option<string> _column = new("--column")
    {
        Description = "The header, or the number from 1, of the table's column of names. [default: found by content]",
        HelpName = "NAME",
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

    /// <summary>A name, with its place if it is from a file.</summary>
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
            _input, _column, _top, job.Candidates, .. job.ConversionOptions, .. _glossary.All, _explain, _alignment,
            _format, SharedOptions.Model(), SharedOptions.Encoding(), SharedOptions.Threads(),
            SharedOptions.Output(),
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
        CheckOptions(run, request);

        var given = (run.Get(_names) ?? []).Select(name => new Source(name, File: null, Line: null)).ToList();
        var readsInput = given.Count == 0 || run.Get(_input) is not null;
        using var input = readsInput ? run.OpenFlowing(run.Get(_input)) : null;
        var convert = job.CreateConverter(run, request);
        var sources = input is null ? given : given.Concat(ReadSources(run, input));
        run.WriteText(WritesXml(run) ? WriteXml : WriteTable);

        void WriteXml(TextWriter output)
        {
            var results = new List<NameEntry>();
            ConvertAll(run, sources, input, convert, batch => results.AddRange(batch.Select(ToEntry)));
            NewsXml.WriteResults(output, results, job.Direction);
        }

        void WriteTable(TextWriter output)
        {
            var table = new AnswerTable(output, request.WithAlignments, run.Get(_explain));
            table.WriteHeader();
            ConvertAll(run, sources, input, convert, batch =>
            {
                batch.ForEach(name => table.Write(name.Source.Name, name.Conversion.Candidates));
                output.Flush();
            });
        }
    }

    private bool WritesXml(Invocation run) => run.Choice(_format) == "news";

    private void CheckOptions(Invocation run, NameRequest request)
    {
        if (request.Candidates is null && request.Top > NameTransformer.MaximumGenerated)
        {
            throw new UsageException(
                $"--top is at most {NameTransformer.MaximumGenerated} where answers are generated");
        }

        if (WritesXml(run) && (request.WithAlignments || run.Get(_explain)))
        {
            var option = request.WithAlignments ? _alignment : _explain;
            throw new UsageException($"{option.Name} needs --format tsv");
        }

        OutputNames.WarnOfMismatch(run, _format);
    }

    // A file is read whole before any answer, so that a fault in it leaves no half-written table.
    private IEnumerable<Source> ReadSources(Invocation run, TextInput input)
    {
        var sources = NameLists.ReadSources(input, job.Direction, run.Get(_column))
            .Select(row => new Source(row.Name, input.Name, row.Line));
        return input.IsOpenPipe ? sources : sources.ToList();
    }

    private void ConvertAll(
        Invocation run,
        IEnumerable<Source> sources,
        TextInput? input,
        Func<string, NameConversion> convert,
        Action<List<Converted>> write)
    {
        double? total = input is { IsOpenPipe: true } ? null : sources.Count();
        using var progress = run.ShowProgress("Converting", total, visible: !run.WritesToScreen);
        var batches = Batches.Of(sources, NamesPerBatch, input);
        new OrderedWork<List<Source>, List<Converted>>(batches, ConvertBatch, WriteBatch).Run(run.Threads);

        List<Converted> ConvertBatch(List<Source> batch) =>
            batch.ConvertAll(source => new Converted(source, convert(source.Name)));

        void WriteBatch(List<Converted> batch)
        {
            foreach (var (source, conversion) in batch)
            {
                if (conversion.Problem is { } problem)
                {
                    var isUnread = conversion.Candidates.Count == 0 && NameParts.IsAboutSymbols(problem);
                    Warn(run, source, isUnread ? problem + HintAtScript(source.Name) : problem);
                }
            }

            write(batch);
            progress.Value += batch.Count;
        }
    }

    private static NameEntry ToEntry(Converted name) =>
        new(name.Source.Name, [.. name.Conversion.Candidates.Select(answer => answer.Text)]);

    private static void Warn(Invocation run, Source source, string problem)
    {
        var name = source.Name.Length > LongestNameInWarning
            ? string.Concat(source.Name.EnumerateRunes().Take(LongestNameInWarning / 2)) + "..."
            : source.Name;
        run.Warn(new InputException(source.File, source.Line, $"'{AnswerTable.Cell(name)}': {problem}").Message);
    }

    /// <summary>The likeliest cause of a name with no answer is that it was meant for the opposite command.</summary>
    private string HintAtScript(string name) => (job.Direction, Cells.KindOf(name)) switch
    {
        (NameDirection.ToChinese, CellKind.Chinese) => "; it is in Chinese already, so try to-english or to-indic",
        (NameDirection.ToEnglish, CellKind.Alphabetic) => "; to-english takes Chinese characters, so try to-chinese",
        (NameDirection.ToIndic, CellKind.Alphabetic) => "; this model takes a term in Chinese characters, such as 摩竭陀",
        _ => "",
    };
}
