using System.Globalization;
using System.Runtime.CompilerServices;
using TranslitMl.Collections;
using TranslitMl.Storage;

namespace TranslitMl.Crf.Features;

/// <summary>Numbers one column's tokens. 0 is an unseen token, and the next 16 ids stand for places outside the sequence.</summary>
internal abstract class Vocabulary
{
    public const int FirstToken = 1 + (2 * Template.MaximumOffset);

    protected static readonly string[] PaddingNames =
        [.. Enumerable.Range(1, FirstToken - 1).Select(id => id % 2 == 1 ? $"_B-{(id + 1) / 2}" : $"_B+{id / 2}")];

    /// <summary>One more than the highest id.</summary>
    public abstract int Count { get; }

    public static int Before(int distance) => (2 * distance) - 1;

    public static int After(int distance) => 2 * distance;

    public static Vocabulary Load(ModelReader reader)
    {
        if (reader.ReadBoolean())
        {
            var text = new TextVocabulary(readsPaddingNames: reader.ReadBoolean());
            Array.ForEach(reader.ReadStrings(), token => text.Add(token));
            return text;
        }

        var integers = new IntegerVocabulary();
        Array.ForEach(reader.ReadArray<int>(), token => integers.Add(token));
        return integers;
    }

    public string Name(int id) => id < FirstToken ? PaddingNames[id - 1] : NameOfToken(id - FirstToken);

    public abstract void Save(ModelWriter writer);

    public abstract Vocabulary CreateEmpty();

    /// <summary>Adds the token with this id to a vocabulary from <see cref="CreateEmpty"/>, and returns its id there.</summary>
    public abstract int CopyTo(Vocabulary other, int id);

    protected abstract string NameOfToken(int index);
}

/// <param name="readsPaddingNames">Whether the token <c>_B-1</c> is the padding of that name, as in CRF++.</param>
internal sealed class TextVocabulary(bool readsPaddingNames = false) : Vocabulary
{
    // Most tokens are a character or a short tag, and fit a 64-bit key with their length.
    private const int LongestPacked = 3;

    private readonly List<string> _tokens = [];
    private readonly LongMap _short = new();
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _long =
        (readsPaddingNames ? PaddingNames : []).Index().ToDictionary(name => name.Item, name => name.Index + 1).GetAlternateLookup<ReadOnlySpan<char>>();

    public override int Count => FirstToken + _tokens.Count;

    public IReadOnlyList<string> Tokens => _tokens;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ReadOnlySpan<char> token) => token.Length <= LongestPacked ? _short.Find(Pack(token)) : FindLong(token);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ReadOnlySpan<char> token) => Find(token) is > 0 and var id ? id : AddNew(token.ToString());

    public override void Save(ModelWriter writer)
    {
        writer.Write(true);
        writer.Write(readsPaddingNames);
        writer.WriteStrings(_tokens);
    }

    public override Vocabulary CreateEmpty() => new TextVocabulary(readsPaddingNames);

    public override int CopyTo(Vocabulary other, int id) => id < FirstToken ? id : ((TextVocabulary)other).Add(_tokens[id - FirstToken]);

    protected override string NameOfToken(int index) => _tokens[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Pack(ReadOnlySpan<char> token)
    {
        long key = token.Length;
        foreach (var unit in token)
        {
            key = (key << 16) | unit;
        }

        return key;
    }

    private int FindLong(ReadOnlySpan<char> token) => _long.TryGetValue(token, out var id) ? id : 0;

    private int AddNew(string token)
    {
        var id = Count;
        _tokens.Add(token);
        return token.Length <= LongestPacked ? _short.FindOrAdd(Pack(token), id) : _long.Dictionary[token] = id;
    }
}

internal sealed class IntegerVocabulary : Vocabulary
{
    // Small values and the Basic Multilingual Plane index an array.
    private const int DirectLimit = 0x10000;

    private readonly List<int> _tokens = [];
    private readonly LongMap _others = new();
    private int[] _direct = [];

    public override int Count => FirstToken + _tokens.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ReadOnlySpan<int> tokens, Span<int> ids)
    {
        var direct = _direct;
        ids = ids[..tokens.Length];
        for (var index = 0; index < tokens.Length; index++)
        {
            var token = tokens[index];
            ids[index] = (uint)token < (uint)direct.Length ? direct[token] : _others.Find(token);
        }
    }

    public int Add(int token)
    {
        var id = Count;
        if ((uint)token < DirectLimit)
        {
            if (token >= _direct.Length)
            {
                Array.Resize(ref _direct, Math.Min(DirectLimit, 2 * (token + 1)));
            }

            id = _direct[token] != 0 ? _direct[token] : _direct[token] = id;
        }
        else
        {
            id = _others.FindOrAdd(token, id);
        }

        if (id == Count)
        {
            _tokens.Add(token);
        }

        return id;
    }

    public override void Save(ModelWriter writer)
    {
        writer.Write(false);
        writer.WriteArray<int>([.. _tokens]);
    }

    public override Vocabulary CreateEmpty() => new IntegerVocabulary();

    public override int CopyTo(Vocabulary other, int id) => id < FirstToken ? id : ((IntegerVocabulary)other).Add(_tokens[id - FirstToken]);

    protected override string NameOfToken(int index) => _tokens[index].ToString(CultureInfo.InvariantCulture);
}
