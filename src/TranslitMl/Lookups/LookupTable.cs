using System.Globalization;
using System.Text;
using TranslitMl.Crf.Features;
using TranslitMl.Lexicons;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Lookups;

/// <summary>What a table's entries are made of. The numbers are stored in zips.</summary>
internal enum LookupKind
{
    Character = 0,
    Term = 1,
    Word = 2,
    Phrase = 3,
}

/// <summary>
/// A user's table as a trie of tokens. An entry is found by its exact tokens, or else by their folded forms:
/// variants for characters, and lower case for words if case is ignored.
/// </summary>
internal sealed class LookupTable
{
    private const int LastScalar = 0x10FFFF;
    private const int NoEntry = 0;

    private readonly bool _ignoresCase;
    private readonly TextVocabulary _words;

    // Each holds an entry's value plus one, so that a new node has no entry.
    private readonly TermTrie<int> _exact;
    private readonly TermTrie<int> _folded;

    private LookupTable(
        LookupKind kind,
        bool ignoresCase,
        LookupValues values,
        TextVocabulary words,
        TermTrie<int> exact,
        TermTrie<int> folded)
    {
        Kind = kind;
        Values = values;
        _ignoresCase = ignoresCase;
        _words = words;
        _exact = exact;
        _folded = folded;
    }

    public LookupKind Kind { get; }

    public LookupValues Values { get; }

    /// <summary>The value of a token that no entry covers.</summary>
    public int Fallback { get; private set; }

    public bool IsEmpty => _exact.Count == 1;

    public bool ReadsWords => Kind is LookupKind.Word or LookupKind.Phrase;

    /// <summary>Whether entries can be several tokens long, so that a token's place in one is worth telling.</summary>
    public bool MarksPlaces => Kind is LookupKind.Term or LookupKind.Phrase;

    /// <exception cref="ArgumentException">An entry is not of its kind.</exception>
    public static LookupTable From<T>(
        LookupKind kind, IEnumerable<KeyValuePair<string, T>> entries, bool ignoresCase = false)
    {
        var table = CreateEmpty<T>(kind, ignoresCase);
        foreach (var (key, value) in entries.Where(entry => entry.Value is not null))
        {
            var (exact, folded) = table.AddTokens(key);
            if (exact.Length == 0 || (exact.Length > 1 && !table.MarksPlaces))
            {
                throw new ArgumentException(
                    $"'{key}' is not one {kind.ToString().ToLowerInvariant()}.", nameof(entries));
            }

            // Of entries that are the same once folded, the first stands for the forms that are not listed.
            var stored = table.Values.Add(value, key) + 1;
            table._exact.Add(exact) = stored;
            ref var shared = ref table._folded.Add(folded);
            if (shared == NoEntry)
            {
                shared = stored;
            }
        }

        return table;
    }

    /// <summary>
    /// Asks a function about every character there is, and keeps the answers that differ from its commonest.
    /// </summary>
    public static LookupTable Tabulate<T>(Func<string, T> describe)
    {
        var table = CreateEmpty<T>(LookupKind.Character, ignoresCase: false);
        var answers = new List<(int Scalar, int Value)>();
        foreach (var scalar in Enumerable.Range(0, LastScalar + 1).Where(IsCharacter))
        {
            var character = char.ConvertFromUtf32(scalar);
            var value = table.Values.Add(describe(character), character);
            answers.Add((scalar, value));
        }

        table.Fallback = answers.CountBy(answer => answer.Value).MaxBy(value => value.Value).Key;
        foreach (var (scalar, value) in answers.Where(answer => answer.Value != table.Fallback))
        {
            table._exact.Add([scalar]) = value + 1;
        }

        return table;
    }

    public static LookupTable Load(ModelReader reader)
    {
        var kind = reader.ReadEnum<LookupKind>();
        var ignoresCase = reader.ReadBoolean();
        var values = LookupValues.Load(reader);
        var words = Vocabulary.Load(reader) as TextVocabulary;
        ModelReader.Require(words is not null, "a table's words are not text");
        var exact = TermTrie<int>.Load(reader);
        var folded = TermTrie<int>.Load(reader);
        var fallback = reader.ReadInt32();
        ModelReader.Require(
            IsInRange(exact) && IsInRange(folded) && (uint)fallback < values.Count, "a table's value is unknown");
        return new LookupTable(kind, ignoresCase, values, words, exact, folded) { Fallback = fallback };

        bool IsInRange(TermTrie<int> trie) =>
            Enumerable.Range(0, trie.Count).All(node => (uint)trie[node] <= values.Count);
    }

    public void Save(ModelWriter writer)
    {
        writer.Write((int)Kind);
        writer.Write(_ignoresCase);
        Values.Save(writer);
        _words.Save(writer);
        _exact.Save(writer);
        _folded.Save(writer);
        writer.Write(Fallback);
    }

    /// <summary>A word's two tokens; 0 where the table does not have it.</summary>
    public (int Exact, int Folded) FindWord(ReadOnlySpan<char> word) =>
        (_words.Find(word), _words.Find(Fold(word.ToString())));

    /// <summary>The longest entry that these tokens start with. Without one, the fallback for a single token.</summary>
    public (int Length, int Value) Match(ReadOnlySpan<int> exact, ReadOnlySpan<int> folded)
    {
        var length = Math.Max(1, _folded.LongestMatch(folded));
        var stored = _exact[_exact.Find(exact[..length])];
        if (stored == NoEntry)
        {
            stored = _folded[_folded.Find(folded[..length])];
        }

        return (length, stored == NoEntry ? Fallback : stored - 1);
    }

    private static LookupTable CreateEmpty<T>(LookupKind kind, bool ignoresCase) =>
        new(kind, ignoresCase, LookupValues.For<T>(), words: new(), exact: new(), folded: new());

    // Ideographs that this runtime's Unicode does not know yet count too.
    private static bool IsCharacter(int scalar) => Rune.IsValid(scalar)
        && (Characters.IsHan(scalar)
            || Rune.GetUnicodeCategory(new Rune(scalar)) != UnicodeCategory.OtherNotAssigned);

    private string Fold(string word) => _ignoresCase ? word.ToLowerInvariant() : word;

    private (int[] Exact, int[] Folded) AddTokens(string entry)
    {
        if (!ReadsWords)
        {
            return (Normalization.ToScalars(entry), CharacterVariants.FoldNormalized(entry));
        }

        var words = Kind == LookupKind.Word
            ? [entry]
            : entry.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        var exact = Array.ConvertAll(words, word => _words.Add(word));
        var folded = Array.ConvertAll(words, word => _words.Add(Fold(word)));
        return (exact, folded);
    }
}
