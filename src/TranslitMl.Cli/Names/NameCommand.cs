using System.CommandLine;
using System.Globalization;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Texts;
using TranslitMl.Names;

namespace TranslitMl.Cli.Names;

/// <summary><c>to-chinese</c>, <c>to-english</c> and <c>to-indic</c>.</summary>
internal sealed class NameCommand(NameJob job)
{
    private const int NamesPerBatch = 64;

    private readonly Argument<string[]> _names =
        new("NAME") { Description = "The names. [default: those in --input, or standard input]", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<string> _input = new("--input", "-i") { Description = "Names, one a line; or a table, or NEWS XML.", HelpName = "FILE" };
    private readonly Option<int> _top = SharedOptions.Integer("--top", "The most answers for a name.", defaultValue: 10, minimum: 1);
    private readonly Option<bool> _alignment = new("--alignment") { Description = "Add a column that shows which letters go with which character." };
    private readonly ChoiceOption _format = SharedOptions.Choice("--format", "A table, or the results XML of the NEWS shared tasks.", "tsv", "news");

    private sealed record Source(string Name, string? File, long? Line);

    private sealed record Converted(Source Source, NameConversion Conversion);

    public Command Create()
    {
        string[] ranking = job.ExampleCandidates is null ? [] : [$"translit {job.Name} {job.ExampleNames} --candidates {job.ExampleCandidates} --top 3"];
        string[] examples = [$"translit {job.Name} {job.ExampleNames}", $"translit {job.Name} --input {job.ExampleData} --top 1 --alignment", .. ranking];
        var command = new ToolCommand(job.Name, job.Description, examples, Run) { _names };
        Option?[] options =
            [_input, _top, job.Candidates, _alignment, _format, SharedOptions.Model(), SharedOptions.Encoding(), SharedOptions.Threads(), SharedOptions.Output()];
        options.OfType<Option>().ToList().ForEach(command.Add);
        return command;
    }

    private void Run(Invocation run)
    {
        var (asXml, withAlignments, candidates) = (run.Choice(_format) == "news", run.Get(_alignment), job.ReadCandidates(run));
        if (candidates is null && run.Get(_top) > NameTransformer.MaximumGenerated)
        {
            throw new UsageException($"--top is at most {NameTransformer.MaximumGenerated} where answers are generated");
        }

        if (asXml && withAlignments)
        {
            throw new UsageException("--alignment needs --format tsv");
        }

        var sources = ReadSources(run);
        var converter = job.CreateConverter(run, run.Get(_top), candidates);
        run.WriteText(output =>
        {
            if (asXml)
            {
                var results = new List<NameEntry>();
                ConvertAll(name => results.Add(new NameEntry(name.Source.Name, [.. name.Conversion.Candidates.Select(candidate => candidate.Text)])));
                NewsXml.WriteResults(output, results, job.Direction);
            }
            else
            {
                output.Write(withAlignments ? "name\trank\tcandidate\tscore\talignment\n" : "name\trank\tcandidate\tscore\n");
                ConvertAll(name => WriteRows(output, name, withAlignments));
            }
        });

        void ConvertAll(Action<Converted> write)
        {
            using var progress = run.ShowProgress("Converting", sources.Count, visible: !run.WritesToScreen);
            new OrderedWork<Source[], Converted[]>(
                sources.Chunk(NamesPerBatch),
                batch => Array.ConvertAll(batch, source => new Converted(source, converter.Convert(source.Name, withAlignments))),
                batch => Array.ForEach(batch, name =>
                {
                    WarnOfProblem(run, name);
                    write(name);
                    progress.Value++;
                })).Run(run.Threads);
        }
    }

    private List<Source> ReadSources(Invocation run)
    {
        List<Source> sources = [.. (run.Get(_names) ?? []).Select(name => new Source(name, null, null))];
        if (sources.Count == 0 || run.Get(_input) is not null)
        {
            using var input = run.Open(run.Get(_input));
            sources.AddRange(NameFiles.ReadSources(input, job.Direction).Select(row => new Source(row.Name, input.Name, row.Line)));
        }

        return sources;
    }

    private static void WarnOfProblem(Invocation run, Converted converted)
    {
        if (converted is ({ } source, { Problem: { } problem }))
        {
            var name = source.Name.Length > 40 ? string.Concat(source.Name.EnumerateRunes().Take(20)) + "..." : source.Name;
            run.Warn(new InputException(source.File, source.Line, $"'{Cell(name)}': {problem}").Message);
        }
    }

    private static void WriteRows(TextWriter output, Converted converted, bool withAlignments)
    {
        var (name, candidates) = (Cell(converted.Source.Name), converted.Conversion.Candidates);
        if (candidates.Count == 0)
        {
            output.Write(withAlignments ? $"{name}\t\t\t\t\n" : $"{name}\t\t\t\n");
        }

        foreach (var (index, candidate) in candidates.Index())
        {
            // Adding zero turns a rounded -0 into 0.
            var score = MathF.Round(candidate.Score, 4) + 0f;
            output.Write(string.Create(CultureInfo.InvariantCulture, $"{name}\t{index + 1}\t{Cell(candidate.Text)}\t{score:F4}"));
            output.Write(withAlignments ? $"\t{candidate.Alignment}\n" : "\n");
        }
    }

    private static string Cell(string text) => text.Replace('\t', ' ').ReplaceLineEndings(" ");
}
