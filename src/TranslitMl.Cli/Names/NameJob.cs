using System.CommandLine;
using TranslitMl.Cli.Frame;
using TranslitMl.Models;
using TranslitMl.Names;

namespace TranslitMl.Cli.Names;

/// <summary>What differs between <c>to-chinese</c>, <c>to-english</c> and <c>to-indic</c>, as commands and as tasks.</summary>
internal sealed record NameJob(NameDirection Direction, string Name, string Description, string ExampleNames, string ExampleData, string? ExampleCandidates)
{
    public static NameJob ToChinese => new(
        NameDirection.ToChinese, "to-chinese", "Write names in Chinese characters.", "Abercrombie \"Mary O'Neil-Smith\"", "datasets/names.tsv", null);

    public static NameJob ToEnglish => new(
        NameDirection.ToEnglish, "to-english", "Find the English names behind Chinese ones.", "史密斯 瑪麗·泰勒", "datasets/names.tsv", "datasets/names.tsv");

    public static NameJob ToIndic => new(
        NameDirection.ToIndic, "to-indic", "Find the Sanskrit or Pali words behind Buddhist transliterations.", "摩竭陀 舍利弗", "datasets/origins.tsv", "datasets/origins.tsv");

    /// <summary>Null where there is nothing to rank.</summary>
    public Option<string>? Candidates { get; } = ExampleCandidates is null
        ? null
        : new("--candidates") { Description = "Rank the words in this list or table instead of generating.", HelpName = "FILE" };

    public List<string>? ReadCandidates(Invocation run)
    {
        if (Candidates is null || run.Get(Candidates) is not { } path)
        {
            return null;
        }

        using var input = run.Open(path);
        return NameFiles.ReadCandidates(input);
    }

    public NameConverter CreateConverter(Invocation run, int top, List<string>? candidates) =>
        run.LoadModel(model => CheckDirection(new NameConverter(model, top, candidates))) ?? Direction switch
        {
            NameDirection.ToChinese => Pretrained.ToChinese(top),
            NameDirection.ToEnglish => Pretrained.ToEnglish(top, candidates),
            _ => Pretrained.ToIndic(top, candidates),
        };

    private NameConverter CheckDirection(NameConverter converter) =>
        converter.Direction is { } actual && actual != Direction ? throw new InputException($"the model was trained for another task than {Name}") : converter;
}
