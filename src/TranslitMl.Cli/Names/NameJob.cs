using System.CommandLine;
using Microsoft.ML;
using TranslitMl.Cli.Frame;
using TranslitMl.Names;

namespace TranslitMl.Cli.Names;

/// <summary>What the user asks of a conversion.</summary>
/// <param name="Top">The most answers for a name.</param>
/// <param name="Candidates">The list to rank, or null to generate.</param>
/// <param name="WithAlignments">Whether each answer needs its alignment.</param>
/// <param name="Glossary">Which known answers come first.</param>
internal sealed record NameRequest(int Top, List<string>? Candidates, bool WithAlignments, GlossaryChoice Glossary);

/// <summary>
/// What differs between the three conversions, as a <see cref="NameCommand"/> and a <see cref="NameTask"/>.
/// </summary>
internal abstract class NameJob
{
    private readonly Option<string> _candidates = new("--candidates")
    {
        Description = "Rank the words in this list or table instead of generating.",
        HelpName = "FILE",
    };

    public static NameJob ToChinese => new ChineseJob();

    public static NameJob ToEnglish => new EnglishJob();

    public static NameJob ToIndic => new IndicJob();

    public abstract NameDirection Direction { get; }

    public abstract string Name { get; }

    public abstract string Description { get; }

    public abstract string ExampleNames { get; }

    /// <summary>A file of pairs, which also serves as an example list of candidates.</summary>
    public abstract string ExampleData { get; }

    /// <summary>The choice of trainer.</summary>
    public abstract ChoiceOption Recipe { get; }

    /// <summary>Further options of the command that converts.</summary>
    public virtual IEnumerable<Option> ConversionOptions => [];

    /// <summary>Further options of <c>train</c> and <c>cross-validate</c>.</summary>
    public virtual IEnumerable<Option> TrainingOptions => [];

    /// <summary>Null where there is nothing to rank.</summary>
    public Option<string>? Candidates => Direction == NameDirection.ToChinese ? null : _candidates;

    public List<string>? ReadCandidates(Invocation run)
    {
        if (Candidates is null || run.Get(Candidates) is not { } path)
        {
            return null;
        }

        using var input = run.Open(path);
        return NameLists.ReadCandidates(input, allowsChinese: Direction == NameDirection.ToIndic);
    }

    /// <summary>
    /// The <c>--model</c>, or else the shipped one. <c>evaluate</c> scores it without its glossaries.
    /// </summary>
    public NameConverter LoadModel(Invocation run, int top, List<string>? candidates) =>
        run.LoadModel(model => CheckDirection(new NameConverter(model, top, candidates)))
        ?? LoadShippedModel(top, candidates);

    /// <summary>What answers each name. It is called from several threads at once.</summary>
    public virtual Func<string, NameConversion> CreateConverter(Invocation run, NameRequest request)
    {
        var converter = LoadModel(run, request.Top, request.Candidates);
        return name => converter.Convert(name, request.WithAlignments);
    }

    /// <summary>The trainer that <see cref="Recipe"/> names.</summary>
    public abstract IEstimator<ITransformer> CreateTrainer(
        Invocation run, MLContext ml, List<string>? candidates, NameTrainingOptions options);

    /// <summary>What the user should know of a model that has just been trained.</summary>
    public virtual IEnumerable<string> NoticesOfModel(Invocation run) => [];

    protected abstract NameConverter LoadShippedModel(int top, List<string>? candidates);

    /// <summary>The model with the glossaries of English names that the user chose.</summary>
    protected NameConverter LoadWithGlossaries(Invocation run, NameRequest request)
    {
        var converter = LoadModel(run, request.Top, request.Candidates);
        if (request.Glossary.Path is not { } path)
        {
            return request.Glossary.IsOn ? converter : converter.WithoutGlossaries();
        }

        using var input = run.Open(path);
        return converter.WithGlossary(NameGlossary.Read(input));
    }

    private NameConverter CheckDirection(NameConverter converter)
    {
        if (converter.Direction is { } actual && actual != Direction)
        {
            throw new InputException($"the model was trained for another task than {Name}");
        }

        return converter;
    }
}
