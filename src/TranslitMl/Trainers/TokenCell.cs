using System.Runtime.InteropServices;
using Microsoft.ML;
using TranslitMl.Crf.Features;
using TranslitMl.Interop;

namespace TranslitMl.Trainers;

/// <summary>
/// A feature column of the current row, as ids of a CRF's vocabulary. Keys are read by their values where they have
/// any, so a model does not depend on how some dictionary numbered them.
/// </summary>
internal abstract class TokenCell(string column)
{
    private int[] _ids = [];

    public string Column => column;

    public static Vocabulary CreateVocabulary(DataViewSchema.Column column) => ColumnType.Of(column).KindOfValues switch
    {
        ColumnKinds.TextVector => new TextVocabulary(),
        ColumnKinds.BooleanVector => new IntegerVocabulary(IntegerTokens.Booleans),
        ColumnKinds.Int32Vector when column.Has(Annotations.Characters) =>
            new IntegerVocabulary(IntegerTokens.Characters),
        ColumnKinds.Int32Vector => new IntegerVocabulary(IntegerTokens.Numbers),
        _ => new IntegerVocabulary(IntegerTokens.Keys),
    };

    public static ColumnKinds KindsFor(Vocabulary vocabulary) => (vocabulary as IntegerVocabulary)?.Meaning switch
    {
        null => ColumnKinds.TextVector,
        IntegerTokens.Booleans => ColumnKinds.BooleanVector,
        IntegerTokens.Keys => ColumnKinds.KeyVector,
        IntegerTokens.NumbersOrKeys => ColumnKinds.Int32Vector | ColumnKinds.KeyVector,
        _ => ColumnKinds.Int32Vector,
    };

    public static TokenCell Create(InputRow row, string name, Vocabulary vocabulary)
    {
        var column = row.Schema[name];
        var isKey = Keys.AreIn(column);
        if (vocabulary is TextVocabulary words)
        {
            return isKey ? KeyValueCell.OfTexts(row, column, words) : new TextCell(row, name, words);
        }

        var numbers = (IntegerVocabulary)vocabulary;
        if (numbers.Meaning == IntegerTokens.Booleans)
        {
            var flags = row.Vector<bool>(column);
            return new IntegerCell(name, numbers, () => Array.ConvertAll(flags.Read().ToArray(), flag => flag ? 1 : 0));
        }

        if (!isKey)
        {
            return new IntegerCell(name, numbers, row.Vector<int>(column).Read);
        }

        var keys = row.Vector<uint>(column);
        return numbers.Meaning is IntegerTokens.Keys or IntegerTokens.NumbersOrKeys
            ? new IntegerCell(name, numbers, () => MemoryMarshal.Cast<uint, int>(keys.Read()))
            : KeyValueCell.OfIntegers(row, column, numbers);
    }

    /// <summary>With <paramref name="add"/>, new tokens join the vocabulary; otherwise they are 0.</summary>
    public abstract ReadOnlyMemory<int> Read(bool add);

    private Memory<int> TakeIds(int length)
    {
        Buffers.Take(ref _ids, length);
        return _ids.AsMemory(0, length);
    }

    private sealed class TextCell(InputRow row, string name, TextVocabulary words) : TokenCell(name)
    {
        private readonly VectorCell<ReadOnlyMemory<char>> _texts = row.Vector<ReadOnlyMemory<char>>(name);

        public override ReadOnlyMemory<int> Read(bool add)
        {
            var texts = _texts.Read();
            var result = TakeIds(texts.Length);
            var ids = result.Span;
            for (var index = 0; index < ids.Length; index++)
            {
                ids[index] = add ? words.Add(texts[index].Span) : words.Find(texts[index].Span);
            }

            return result;
        }
    }

    private sealed class IntegerCell(string name, IntegerVocabulary numbers, Func<ReadOnlySpan<int>> read)
        : TokenCell(name)
    {
        public override ReadOnlyMemory<int> Read(bool add)
        {
            var tokens = read();
            if (add)
            {
                foreach (var token in tokens)
                {
                    numbers.Add(token);
                }
            }

            var ids = TakeIds(tokens.Length);
            numbers.Find(tokens, ids.Span);
            return ids;
        }
    }

    /// <summary>Looks each key's value up once. A missing key is a token of its own.</summary>
    private sealed class KeyValueCell(
        InputRow row, DataViewSchema.Column column, int keyCount, Func<uint, bool, int> lookUp)
        : TokenCell(column.Name)
    {
        private const int NotLookedUp = -1;

        private readonly VectorCell<uint> _keys = row.Vector<uint>(column);
        private readonly int[] _idOfKey = [.. Enumerable.Repeat(NotLookedUp, keyCount)];

        public static KeyValueCell OfTexts(InputRow row, DataViewSchema.Column column, TextVocabulary words)
        {
            ReadOnlyMemory<char>[] values = [default, .. Keys.Values<ReadOnlyMemory<char>>(column)];
            return new(row, column, values.Length, (key, add) =>
                add ? words.Add(values[key].Span) : words.Find(values[key].Span));
        }

        public static KeyValueCell OfIntegers(InputRow row, DataViewSchema.Column column, IntegerVocabulary numbers)
        {
            // The missing key, 0, stands for a number that no real token is likely to be.
            int[] values = [int.MinValue, .. Keys.Values<int>(column)];
            return new(row, column, values.Length, (key, add) =>
                add ? numbers.Add(values[key]) : numbers.Find(values[key]));
        }

        public override ReadOnlyMemory<int> Read(bool add)
        {
            var keys = _keys.Read();
            var result = TakeIds(keys.Length);
            var ids = result.Span;
            for (var index = 0; index < ids.Length; index++)
            {
                ref var id = ref _idOfKey[keys[index]];
                if (id == NotLookedUp)
                {
                    id = lookUp(keys[index], add);
                }

                ids[index] = id;
            }

            return result;
        }
    }
}
