using TranslitMl.Names.Ranking;
using TranslitMl.Storage;

namespace TranslitMl.Names;

/// <summary>A trained way to convert names: it generates answers, ranks a list, or does both. Thread-safe.</summary>
internal abstract class NameModel
{
    /// <summary>What a zip says that a model is. The numbers are part of the format.</summary>
    internal enum Kind
    {
        ToChinese = 0,
        FromChinese = 1,
        StatisticalOverLetters = 2,
        EditDistance = 3,
        Indic = 4,
        Statistical = 5,
    }

    public abstract NameDirection Direction { get; }

    public bool CanGenerate => StoredKind is Kind.ToChinese or Kind.FromChinese or Kind.Indic;

    private protected abstract Kind StoredKind { get; }

    public static InputException NeedsCandidates() =>
        new("the model only ranks a list of candidates, and none is given");

    public static InputException CannotRank() => new("the model only generates names, and cannot rank a list");

    public void Save(ModelWriter writer)
    {
        writer.Write((int)StoredKind);
        SaveState(writer);
    }

    public virtual NameResult Generate(string name, int top) => throw NeedsCandidates();

    public virtual ICandidateRanker CreateRanker(IReadOnlyList<string> candidates) => throw CannotRank();

    private protected abstract void SaveState(ModelWriter writer);
}
