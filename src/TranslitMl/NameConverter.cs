using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Interop;
using TranslitMl.Names;

namespace TranslitMl;

/// <summary>One answer for a name.</summary>
/// <param name="Text">The name in the other script.</param>
/// <param name="Score">Higher is better. For the shipped models, the natural log of its probability among the answers considered.</param>
/// <param name="Alignment">How the two line up, such as <c>a:阿 be:贝 rt:特</c>; null unless it was asked for.</param>
public readonly record struct NameCandidate(string Text, float Score, string? Alignment)
{
    /// <summary>What the answer rests on.</summary>
    public Basis Basis { get; init; }

    /// <summary>The chance that the answer is right, from 0 to 1; null where it has not been calibrated.</summary>
    public float? Confidence { get; init; }
}

/// <summary>What a name converts to.</summary>
/// <param name="Candidates">Distinct answers, best first.</param>
/// <param name="Problem">Why there is no answer, or what was left out of the name; otherwise null.</param>
public sealed record NameConversion(IReadOnlyList<NameCandidate> Candidates, string? Problem);

/// <summary>Converts names with a fitted pipeline, one at a time. Safe for concurrent use.</summary>
public sealed class NameConverter
{
    private readonly int _top;
    private readonly RowRunner<NameConversion> _plain;
    private readonly RowRunner<NameConversion> _aligned;

    /// <summary>Wraps a pipeline that reads <c>Name</c> and gives <c>Candidates</c>.</summary>
    /// <param name="model">The fitted pipeline.</param>
    /// <param name="top">The most answers for a name. A CRF gives no more than it was built to.</param>
    /// <param name="candidates">Words to rank, for a model from Chinese. Without them it generates, or ranks the list that it was saved with.</param>
    /// <exception cref="InputException">The model does not convert names, or cannot work with, or without, a list.</exception>
    public NameConverter(ITransformer model, int top = 10, IEnumerable<string>? candidates = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentOutOfRangeException.ThrowIfLessThan(_top = top, 1, nameof(top));
        ITransformer[] steps = [.. ModelFile.Steps(model)];
        var last = Array.FindLastIndex(steps, step => step is NameTransformer or NameTagReadingTransformer);
        if (last < 0)
        {
            throw new InputException("the model does not convert names");
        }

        if (steps[last] is NameTransformer names)
        {
            Direction = names.Direction;
            steps[last] = candidates is not null ? names.WithCandidates(candidates, top)
                : names.HasCandidates || names.Model.CanGenerate ? names.WithTop(top)
                : throw NameModel.NeedsCandidates();
        }
        else if (candidates is not null)
        {
            throw NameModel.CannotRank();
        }

        Model = new TransformerChain<ITransformer>(steps);
        (_plain, _aligned) = (CreateRunner(withAlignments: false), CreateRunner(withAlignments: true));
    }

    /// <summary>The fitted pipeline with this converter's settings, to save or to run on an <see cref="IDataView"/>.</summary>
    public ITransformer Model { get; }

    /// <summary>What the model converts names into; null for a CRF, which does not record it.</summary>
    public NameDirection? Direction { get; }

    /// <summary>Converts a name of up to 100 characters. It may have several words, hyphens, accents and any letter case.</summary>
    public NameConversion Convert(string name, bool withAlignments = false)
    {
        ArgumentNullException.ThrowIfNull(name);
        return (withAlignments ? _aligned : _plain).Run(name.AsMemory());
    }

    private RowRunner<NameConversion> CreateRunner(bool withAlignments) => new(
        Model,
        NameColumns.Name,
        [.. NameColumns.Answers.Where(column => withAlignments || column.Name != NameColumns.Alignments)
            .Select(column => new InputColumn(column.Name, ColumnPlan.KindOf(column.Type)))],
        row =>
        {
            var (texts, alignments) = (row.Vector<ReadOnlyMemory<char>>(NameColumns.Candidates), row.Vector<ReadOnlyMemory<char>>(NameColumns.Alignments));
            var (scores, problem) = (row.Vector<float>(NameColumns.Scores), row.Text(NameColumns.Problem));
            return () =>
            {
                var (candidates, explained) = (texts.ReadStrings(), withAlignments ? alignments.ReadStrings() : null);
                return new NameConversion(
                    [.. scores.Read().ToArray().Take(_top).Select((score, index) => new NameCandidate(candidates[index], score, explained?[index]))],
                    problem.Read().IsEmpty ? null : problem.Read().ToString());
            };
        });
}
