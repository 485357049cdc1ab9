using TranslitMl.Storage;

namespace TranslitMl.Crf.Features;

/// <summary>
/// Numbers one column's tokens. 0 is an unseen token, and the next 16 ids stand for places outside the sequence.
/// </summary>
internal abstract class Vocabulary
{
    public const int FirstToken = 1 + (2 * Template.MaximumOffset);

    /// <summary>One more than the highest id.</summary>
    public abstract int Count { get; }

    public static int Before(int distance) => (2 * distance) - 1;

    public static int After(int distance) => 2 * distance;

    public static Vocabulary Load(ModelReader reader)
    {
        var isText = reader.ReadBoolean();
        if (isText)
        {
            var text = new TextVocabulary(readsPaddingNames: reader.ReadBoolean());
            Array.ForEach(reader.ReadStrings(), token => text.Add(token));
            return text;
        }

        var meaning = reader.Version < 2 ? IntegerTokens.NumbersOrKeys : reader.ReadEnum<IntegerTokens>();
        var integers = new IntegerVocabulary(meaning);
        foreach (var token in reader.ReadSpan<int>())
        {
            integers.Add(token);
        }

        return integers;
    }

    public string Name(int id) => id < FirstToken ? NameOfPadding(id) : NameOfToken(id - FirstToken);

    /// <summary>The token as a person would read it.</summary>
    /// <param name="id">The token.</param>
    /// <param name="isCharacter">Whether it is known from elsewhere to be a character.</param>
    public virtual string Display(int id, bool isCharacter) => Name(id);

    public abstract void Save(ModelWriter writer);

    public abstract Vocabulary CreateEmpty();

    /// <summary>
    /// Adds the token with this id to a vocabulary from <see cref="CreateEmpty"/>, and returns its id there.
    /// </summary>
    public abstract int CopyTo(Vocabulary other, int id);

    /// <summary>The id that the token with this id has in another vocabulary of the same type, or 0.</summary>
    public abstract int FindIn(Vocabulary other, int id);

    /// <summary>CRF++'s name for a place outside the sequence, such as <c>_B-1</c>.</summary>
    protected static string NameOfPadding(int id)
    {
        var distance = (id + 1) / 2;
        return id == Before(distance) ? $"_B-{distance}" : $"_B+{distance}";
    }

    protected abstract string NameOfToken(int index);
}
