using System.Runtime.CompilerServices;
using TranslitMl.Collections;
using TranslitMl.Storage;

namespace TranslitMl.Crf.Features;

/// <summary>Numbers tokens of text.</summary>
/// <param name="readsPaddingNames">Whether the token <c>_B-1</c> is the padding of that name, as in CRF++.</param>
internal sealed class TextVocabulary(bool readsPaddingNames = false) : Vocabulary
{
    // Most tokens are a character or a short tag, and fit a 64-bit key with their length.
    private const int LongestPacked = 3;

    private readonly List<string> _tokens = [];
    private readonly LongMap _short = new();
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _long =
        CreateLongTokens(readsPaddingNames).GetAlternateLookup<ReadOnlySpan<char>>();

    public override int Count => FirstToken + _tokens.Count;

    public IReadOnlyList<string> Tokens => _tokens;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ReadOnlySpan<char> token) =>
        token.Length <= LongestPacked ? _short.Find(Pack(token)) : FindLong(token);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ReadOnlySpan<char> token) => Find(token) is > 0 and var id ? id : AddNew(token.ToString());

    public override void Save(ModelWriter writer)
    {
        writer.Write(true);
        writer.Write(readsPaddingNames);
        writer.WriteStrings(_tokens);
    }

    public override Vocabulary CreateEmpty() => new TextVocabulary(readsPaddingNames);

    public override int CopyTo(Vocabulary other, int id) =>
        id < FirstToken ? id : ((TextVocabulary)other).Add(_tokens[id - FirstToken]);

    public override int FindIn(Vocabulary other, int id) =>
        id < FirstToken ? id : ((TextVocabulary)other).Find(_tokens[id - FirstToken]);

    protected override string NameOfToken(int index) => _tokens[index];

    private static Dictionary<string, int> CreateLongTokens(bool withPadding)
    {
        var ids = new Dictionary<string, int>();
        for (var id = 1; withPadding && id < FirstToken; id++)
        {
            ids[NameOfPadding(id)] = id;
        }

        return ids;
    }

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
        if (token.Length <= LongestPacked)
        {
            _short.FindOrAdd(Pack(token), id);
        }
        else
        {
            _long.Dictionary[token] = id;
        }

        return id;
    }
}
