using Microsoft.ML;
using TranslitMl.Interop;
using TranslitMl.Names;

namespace TranslitMl;

/// <summary>Converts names with a fitted pipeline, one at a time. Immutable and safe for concurrent use.</summary>
/// <example>
/// <code>
/// var converter = new NameConverter(model, top: 3).WithGlossary(NameGlossary.Read("mine.tsv"));
/// foreach (var answer in converter.Convert("Mary O'Neil").Candidates)
///     Console.WriteLine($"{answer.Text} {answer.Basis}");
/// </code>
/// </example>
public sealed class NameConverter
{
    private readonly int _top;
    private readonly RowRunner<NameConversion> _plain;
    private readonly RowRunner<NameConversion> _aligned;

    /// <summary>Wraps a pipeline that reads <c>Name</c> and gives <c>Candidates</c>.</summary>
    /// <param name="model">The fitted pipeline.</param>
    /// <param name="top">The most answers for a name. A CRF gives no more than it was built to.</param>
    /// <param name="candidates">
    /// Words to rank, for a model from Chinese. Without them it generates, or ranks the list that it was saved with.
    /// </param>
    /// <exception cref="InputException">
    /// The model does not convert names, or cannot work with, or without, a list.
    /// </exception>
    public NameConverter(ITransformer model, int top = 10, IEnumerable<string>? candidates = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentOutOfRangeException.ThrowIfLessThan(top, 1);
        ITransformer[] steps = [.. ModelFile.Steps(model)];
        var last = FindNameStep(steps);
        if (steps[last] is NameTransformer names)
        {
            Direction = names.Direction;
            steps[last] = Configure(names, top, candidates);
        }
        else if (candidates is not null)
        {
            throw NameModel.CannotRank();
        }

        _top = top;
        Model = Chains.Of(steps);
        _plain = CreateRunner(steps[last] as NameTransformer, withAlignments: false);
        _aligned = CreateRunner(steps[last] as NameTransformer, withAlignments: true);
    }

    /// <summary>
    /// The fitted pipeline with this converter's settings and glossaries, to save or to run on an
    /// <see cref="IDataView"/>.
    /// </summary>
    public ITransformer Model { get; }

    /// <summary>What the model converts names into; null for a CRF, which does not record it.</summary>
    public NameDirection? Direction { get; }

    /// <summary>
    /// Converts a name of up to 100 characters. It may have several words, hyphens, accents, initials, titles and any
    /// letter case.
    /// </summary>
    public NameConversion Convert(string name, bool withAlignments = false)
    {
        ArgumentNullException.ThrowIfNull(name);
        return (withAlignments ? _aligned : _plain).Run(name.AsMemory());
    }

    /// <summary>
    /// A converter that answers first from this glossary, then from those that it had, and last by sound.
    /// </summary>
    /// <exception cref="InputException">The model is a CRF, or finds Indic words.</exception>
    public NameConverter WithGlossary(NameGlossary glossary) => Change(step => step.WithGlossary(glossary));

    /// <summary>
    /// A converter that goes by sound alone. Measure a model this way, as a glossary may hold the answers.
    /// </summary>
    public NameConverter WithoutGlossaries() => Direction is null ? this : Change(step => step.WithoutGlossaries());

    /// <summary>A converter that writes Chinese in this script.</summary>
    /// <exception cref="InputException">The model is a CRF, or does not convert to Chinese.</exception>
    public NameConverter WithScript(ChineseScript script) => Change(step => step.WithScript(script));

    internal NameConverter Change(Func<NameTransformer, NameTransformer> change)
    {
        ITransformer[] steps = [.. ModelFile.Steps(Model)];
        var last = FindNameStep(steps);
        if (steps[last] is not NameTransformer names)
        {
            throw new InputException("the model is the paper's CRF, which takes no glossary and no script");
        }

        steps[last] = change(names);
        return new NameConverter(Chains.Of(steps), _top);
    }

    private static int FindNameStep(ITransformer[] steps)
    {
        var last = Array.FindLastIndex(steps, step => step is NameTransformer or NameTagReadingTransformer);
        if (last < 0)
        {
            throw new InputException("the model does not convert names");
        }

        return last;
    }

    private static NameTransformer Configure(NameTransformer step, int top, IEnumerable<string>? candidates)
    {
        if (candidates is not null)
        {
            return step.WithCandidates(candidates, top);
        }

        if (!step.HasCandidates && !step.Model.CanGenerate)
        {
            throw NameModel.NeedsCandidates();
        }

        return step.WithTop(top);
    }

    private RowRunner<NameConversion> CreateRunner(NameTransformer? step, bool withAlignments)
    {
        var basis = step is { HasCandidates: true } ? Basis.Lexicon : Basis.Guess;
        var columns = new AnswerColumns(withAlignments, step is { HasKnowledge: true }, _top, basis);
        return new(Model, NameColumns.Name, columns.Inputs, columns.Bind);
    }
}
