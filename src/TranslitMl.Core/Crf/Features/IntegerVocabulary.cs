using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using TranslitMl.Collections;
using TranslitMl.Storage;

namespace TranslitMl.Crf.Features;

/// <summary>What a column's integers stand for. The numbers are stored in zips.</summary>
internal enum IntegerTokens
{
    /// <summary>Format 1 does not say: they are numbers, or the numbers of keys whatever the keys' values.</summary>
    NumbersOrKeys = 0,
    Numbers = 1,

    /// <summary>Keys that have no values, such as hashes.</summary>
    Keys = 2,
    Characters = 3,
    Booleans = 4,
}

/// <summary>Numbers tokens that are integers.</summary>
internal sealed class IntegerVocabulary(IntegerTokens meaning = IntegerTokens.Numbers) : Vocabulary
{
    // Small values and the Basic Multilingual Plane index an array.
    private const int DirectLimit = 0x10000;

    // Fewer tokens than this are looked up sooner one by one.
    private const int FewestForRegisters = 64;

    private readonly List<int> _tokens = [];
    private readonly LongMap _others = new();
    private int[] _direct = [];
    private Lazy<SmallTable?>? _smallTable;

    public override int Count => FirstToken + _tokens.Count;

    public IntegerTokens Meaning => meaning;

    /// <summary>A vocabulary that only looks up: token i has the id <c>ids[i]</c>.</summary>
    public static IntegerVocabulary OfIds(int[] ids) => new() { _direct = ids };

    public int Find(int token) => (uint)token < (uint)_direct.Length ? _direct[token] : _others.Find(token);

    public void Find(ReadOnlySpan<int> tokens, Span<int> ids)
    {
        var done = tokens.Length >= FewestForRegisters ? LookUpInRegisters(tokens, ids) : 0;
        tokens = tokens[done..];
        ids = ids.Slice(done, tokens.Length);
        var direct = _direct;
        for (var index = 0; index < tokens.Length; index++)
        {
            var token = tokens[index];
            ids[index] = (uint)token < (uint)direct.Length ? direct[token] : FindOther(token);
        }
    }

    public int Add(int token)
    {
        if (Find(token) is > 0 and var known)
        {
            return known;
        }

        var id = Count;
        _tokens.Add(token);
        _smallTable = null;
        if ((uint)token >= DirectLimit)
        {
            return _others.FindOrAdd(token, id);
        }

        if (token >= _direct.Length)
        {
            Array.Resize(ref _direct, Math.Min(DirectLimit, 2 * (token + 1)));
        }

        _direct[token] = id;
        return id;
    }

    public override void Save(ModelWriter writer)
    {
        writer.Write(false);
        writer.Write((int)meaning);
        writer.WriteArray<int>([.. _tokens]);
    }

    public override Vocabulary CreateEmpty() => new IntegerVocabulary(meaning);

    public override int CopyTo(Vocabulary other, int id) =>
        id < FirstToken ? id : ((IntegerVocabulary)other).Add(_tokens[id - FirstToken]);

    public override int FindIn(Vocabulary other, int id) =>
        id < FirstToken ? id : ((IntegerVocabulary)other).Find(_tokens[id - FirstToken]);

    public override string Display(int id, bool isCharacter)
    {
        if (id < FirstToken)
        {
            return Name(id);
        }

        var token = _tokens[id - FirstToken];
        return (isCharacter && meaning == IntegerTokens.NumbersOrKeys ? IntegerTokens.Characters : meaning) switch
        {
            IntegerTokens.Booleans => token == 0 ? "false" : "true",
            IntegerTokens.Characters when Rune.TryCreate(token, out var character) =>
                Rune.IsWhiteSpace(character) || Rune.IsControl(character) ? $"U+{token:X4}" : character.ToString(),
            _ => Name(id),
        };
    }

    protected override string NameOfToken(int index) => _tokens[index].ToString(CultureInfo.InvariantCulture);

    /// <summary>Finds as many of the first ids as it can, and gives their number.</summary>
    private int LookUpInRegisters(ReadOnlySpan<int> tokens, Span<int> ids)
    {
        _smallTable ??= new(() => _others.Count == 0 ? SmallTable.TryCreate(_direct) : null);
        return _smallTable.Value?.LookUp(tokens, ids) ?? 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int FindOther(int token) => _others.Find(token);
}
