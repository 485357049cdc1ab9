using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Names.Established;
using TranslitMl.Names.Ranking;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Names;

/// <summary>
/// Converts <c>Name</c> into <c>Candidates</c>, <c>Scores</c>, <c>Alignments</c> and <c>Problem</c> (see
/// <see cref="NameColumns"/>), by generating answers or by ranking a list. One that has been given a glossary or a
/// script also adds <c>Bases</c> and <c>Confidences</c>, and so do the shipped models between English and Chinese.
/// </summary>
[StoredAs("Names")]
public sealed class NameTransformer : ColumnTransformer
{
    /// <summary>The most answers that can be generated for a name. A ranked list has no such limit.</summary>
    public const int MaximumGenerated = 1000;

    private const int FirstVersionWithKnowledge = 2;

    private readonly int _top;
    private readonly RankedList? _list;
    private readonly NameKnowledge? _knowledge;

    internal NameTransformer(IHostEnvironment environment, NameModel model, int top, string[]? candidates = null)
        : this(environment, model, top, candidates is null ? null : new RankedList(model, candidates), knowledge: null)
    {
    }

    private NameTransformer(
        IHostEnvironment environment, NameModel model, int top, RankedList? list, NameKnowledge? knowledge)
        : base(environment)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(top, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(top, list is null ? MaximumGenerated : int.MaxValue);
        Model = model;
        _top = top;
        _list = list;
        _knowledge = knowledge;
    }

    private NameTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, NameModels.Load(reader), reader.ReadInt32(), NullIfEmpty(reader.ReadStrings()))
    {
        if (reader.Version >= FirstVersionWithKnowledge && reader.ReadBoolean())
        {
            _knowledge = NameKnowledge.Load(reader);
        }
    }

    /// <summary>What it converts names into.</summary>
    public NameDirection Direction => Model.Direction;

    internal NameModel Model { get; }

    internal bool HasCandidates => _list is not null;

    /// <summary>Whether it has glossaries, a script or a calibration, and so can tell each answer's basis.</summary>
    internal bool HasKnowledge => _knowledge is not null;

    internal override ColumnPlan Plan => new([NameColumns.NameInput], NameColumns.Outputs(hasBases: HasKnowledge));

    private NameKnowledge Knowledge => _knowledge ?? NameKnowledge.None;

    /// <summary>The same model, giving up to <paramref name="top"/> answers a name.</summary>
    public NameTransformer WithTop(int top) => top == _top ? this : new(Environment, Model, top, _list, _knowledge);

    /// <summary>The same model, ranking these words instead of generating. A saved zip holds the list.</summary>
    /// <param name="candidates">
    /// Words in Latin letters, in any letter case, with or without diacritics. Indic words may also be in Devanagari,
    /// Siddham, Harvard-Kyoto, Velthuis, ITRANS or SLP1.
    /// </param>
    /// <param name="top">How many to give; by default all, which the rank metrics need.</param>
    /// <exception cref="InputException">The list is empty, or the model converts to Chinese.</exception>
    public NameTransformer WithCandidates(IEnumerable<string> candidates, int top = int.MaxValue) =>
        new(Environment, Model, top, new RankedList(Model, [.. candidates]), _knowledge);

    /// <summary>
    /// The same model, answering first from this glossary, then from those that it had, and only then by sound.
    /// A saved zip holds the glossaries.
    /// </summary>
    /// <exception cref="InputException">The model finds Indic words.</exception>
    public NameTransformer WithGlossary(NameGlossary glossary)
    {
        ArgumentNullException.ThrowIfNull(glossary);
        if (Direction == NameDirection.ToIndic)
        {
            throw new InputException("the model finds Indic words, and takes no glossary of English names");
        }

        return With(Knowledge with { Glossaries = [glossary, .. Knowledge.Glossaries] });
    }

    /// <summary>
    /// The same model, going by sound alone. Measure a model this way, as a glossary may hold the answers.
    /// </summary>
    public NameTransformer WithoutGlossaries() => HasKnowledge ? With(Knowledge with { Glossaries = [] }) : this;

    /// <summary>The same model, writing Chinese in this script.</summary>
    /// <exception cref="InputException">The model does not convert to Chinese.</exception>
    public NameTransformer WithScript(ChineseScript script)
    {
        if (!Enum.IsDefined(script))
        {
            throw new ArgumentOutOfRangeException(nameof(script));
        }

        if (Direction != NameDirection.ToChinese)
        {
            throw new InputException("the model does not write Chinese, and so has no script");
        }

        return With(Knowledge with { Script = script });
    }

    internal NameTransformer With(NameKnowledge knowledge) => new(Environment, Model, _top, _list, knowledge);

    internal override void Save(ModelWriter writer)
    {
        Model.Save(writer);
        writer.Write(_top);
        writer.WriteStrings(_list?.Words ?? []);
        writer.Write(HasKnowledge);
        _knowledge?.Save(writer);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var name = row.Text(NameColumns.Name);
        var resolver = new NameResolver(Model, Knowledge);
        return NameRows.AnswerGetters(row, () => Convert(name.Read().ToString(), resolver), HasKnowledge);
    }

    private static string[]? NullIfEmpty(string[] words) => words.Length == 0 ? null : words;

    private NameResult Convert(string name, NameResolver resolver)
    {
        // A step of format 1 has no knowledge, and must keep its results.
        if (HasKnowledge && Direction == NameDirection.ToEnglish)
        {
            name = Normalization.Apply(name);
        }

        if (_list is not null)
        {
            return HasKnowledge ? resolver.Rank(name, _top, _list.Ranker, _list.ByKey) : _list.Ranker.Rank(name, _top);
        }

        return Direction == NameDirection.ToIndic ? Model.Generate(name, _top) : resolver.Generate(name, _top);
    }

    /// <summary>A list with its indexes, which the transformers made from this one share.</summary>
    private sealed class RankedList(NameModel model, string[] words)
    {
        public string[] Words => words;

        public ICandidateRanker Ranker { get; } =
            model.Direction == NameDirection.ToIndic ? new IastRanker(model, words) : model.CreateRanker(words);

        public Lazy<ILookup<string, string>> ByKey { get; } = new(() => words.ToLookup(GlossaryIndex.EnglishKey));
    }
}
