using System.Runtime.InteropServices;
using TranslitMl.Crf.Features;
using TranslitMl.Interop;

namespace TranslitMl.Trainers;

/// <summary>A feature column of the current row, whether of text, integers or keys, as ids of a CRF's vocabulary.</summary>
internal sealed class TokenCell(InputRow row, string column, Vocabulary vocabulary)
{
    private readonly VectorCell<ReadOnlyMemory<char>> _texts = row.Vector<ReadOnlyMemory<char>>(column);
    private readonly VectorCell<int> _integers = row.Vector<int>(column);
    private readonly VectorCell<uint>? _keys = Keys.AreIn(row.Schema[column]) ? row.Vector<uint>(column) : null;
    private int[] _ids = [];

    public string Column => column;

    public static Vocabulary CreateVocabulary(ColumnKinds kind) => kind == ColumnKinds.TextVector ? new TextVocabulary() : new IntegerVocabulary();

    public static ColumnKinds KindsFor(Vocabulary vocabulary) =>
        vocabulary is TextVocabulary ? ColumnKinds.TextVector : ColumnKinds.Int32Vector | ColumnKinds.KeyVector;

    /// <summary>With <paramref name="add"/>, new tokens join the vocabulary; otherwise they are 0.</summary>
    public ReadOnlyMemory<int> Read(bool add)
    {
        if (vocabulary is TextVocabulary words)
        {
            var texts = _texts.Read();
            var ids = Buffers.Take(ref _ids, texts.Length);
            for (var index = 0; index < ids.Length; index++)
            {
                ids[index] = add ? words.Add(texts[index].Span) : words.Find(texts[index].Span);
            }

            return _ids.AsMemory(0, ids.Length);
        }

        var numbers = (IntegerVocabulary)vocabulary;
        var tokens = _keys is null ? _integers.Read() : MemoryMarshal.Cast<uint, int>(_keys.Read());
        foreach (var token in add ? tokens : [])
        {
            numbers.Add(token);
        }

        numbers.Find(tokens, Buffers.Take(ref _ids, tokens.Length));
        return _ids.AsMemory(0, tokens.Length);
    }
}
