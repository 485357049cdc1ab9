using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Names.Ranking;
using TranslitMl.Storage;

namespace TranslitMl.Names;

/// <summary>
/// Converts <c>Name</c> into <c>Candidates</c>, <c>Scores</c>, <c>Alignments</c> and <c>Problem</c> (see <see cref="NameColumns"/>),
/// by generating answers or by ranking a list.
/// </summary>
[StoredAs("Names")]
public sealed class NameTransformer : ColumnTransformer
{
    /// <summary>The most answers that can be generated for a name. A ranked list has no such limit.</summary>
    public const int MaximumGenerated = 1000;

    private readonly int _top;
    private readonly string[] _candidates;
    private readonly ICandidateRanker? _ranker;

    internal NameTransformer(IHostEnvironment environment, NameModel model, int top, string[]? candidates = null)
        : base(environment)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(top, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(top, candidates is null ? MaximumGenerated : int.MaxValue);
        (Model, _top, _candidates, _ranker) = (model, top, candidates ?? [], candidates is null ? null : model.Direction == NameDirection.ToIndic ? new IastRanker(model, candidates) : model.CreateRanker(candidates));
    }

    private NameTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, NameModel.Load(reader), reader.ReadInt32(), reader.ReadStrings() is [_, ..] candidates ? candidates : null)
    {
    }

    /// <summary>What it converts names into.</summary>
    public NameDirection Direction => Model.Direction;

    internal NameModel Model { get; }

    internal bool HasCandidates => _ranker is not null;

    internal override ColumnPlan Plan => new([NameColumns.NameInput], NameColumns.Answers);

    /// <summary>The same model, giving up to <paramref name="top"/> answers a name.</summary>
    public NameTransformer WithTop(int top) => top == _top ? this : new(Environment, Model, top, HasCandidates ? _candidates : null);

    /// <summary>The same model, ranking these words instead of generating. A saved zip holds the list.</summary>
    /// <param name="candidates">Words in Latin letters, in any letter case, with or without diacritics.</param>
    /// <param name="top">How many to give; by default all, which the rank metrics need.</param>
    /// <exception cref="InputException">The list is empty, or the model converts to Chinese.</exception>
    public NameTransformer WithCandidates(IEnumerable<string> candidates, int top = int.MaxValue) => new(Environment, Model, top, [.. candidates]);

    internal override void Save(ModelWriter writer)
    {
        Model.Save(writer);
        writer.Write(_top);
        writer.WriteStrings(_candidates);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var name = row.Text(NameColumns.Name);
        return NameRows.AnswerGetters(row, () => _ranker?.Rank(name.Read().ToString(), _top) ?? Model.Generate(name.Read().ToString(), _top));
    }
}
