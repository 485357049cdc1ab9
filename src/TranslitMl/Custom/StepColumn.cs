using Microsoft.ML.Data;
using TranslitMl.Interop;

namespace TranslitMl.Custom;

/// <summary>A column of a <see cref="CustomStep"/>: it converts between plain C# values and ML.NET's.</summary>
internal abstract class StepColumn(string name, DataViewType type)
{
    public string Name => name;

    public InputColumn AsInput => new(name, ColumnPlan.KindOf(type));

    public OutputColumn AsOutput => new(name, type);

    public abstract Type ValueType { get; }

    public static StepColumn Of<T>(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        return Find<T, string, ReadOnlyMemory<char>>(name, TextDataViewType.Instance, ToPlainText, ToStoredText)
            ?? Find<T, int, int>(name, NumberDataViewType.Int32, Same, Same)
            ?? Find<T, float, float>(name, NumberDataViewType.Single, Same, Same)
            ?? Find<T, bool, bool>(name, BooleanDataViewType.Instance, Same, Same)
            ?? throw new ArgumentException(
                $"Column '{name}' cannot hold {typeof(T).Name}: use string, int, float or bool, or an array of one.");
    }

    /// <summary>What reads a copy of the current row's value.</summary>
    public abstract Func<object> CreateReader(InputRow row);

    /// <summary>ML.NET's getter of the value that <paramref name="compute"/> gives.</summary>
    public abstract Delegate CreateGetter(InputRow row, Func<object> compute);

    private static T Same<T>(T value) => value;

    private static string ToPlainText(ReadOnlyMemory<char> text) => text.ToString();

    private static ReadOnlyMemory<char> ToStoredText(string text) => text.AsMemory();

    /// <summary>A column if <typeparamref name="T"/> is this plain type or an array of it; otherwise null.</summary>
    private static StepColumn? Find<T, TPlain, TStored>(
        string name, PrimitiveDataViewType type, Func<TStored, TPlain> toPlain, Func<TPlain, TStored> toStored)
        where TPlain : notnull
    {
        if (typeof(T) == typeof(TPlain))
        {
            return new Scalar<TPlain, TStored>(name, type, toPlain, toStored);
        }

        return typeof(T) == typeof(TPlain[]) ? new Vector<TPlain, TStored>(name, type, toPlain, toStored) : null;
    }

    private sealed class Scalar<TPlain, TStored>(
        string name, PrimitiveDataViewType type, Func<TStored, TPlain> toPlain, Func<TPlain, TStored> toStored)
        : StepColumn(name, type)
        where TPlain : notnull
    {
        public override Type ValueType => typeof(TPlain);

        public override Func<object> CreateReader(InputRow row)
        {
            var cell = row.Scalar<TStored>(Name);
            return () => toPlain(cell.Read());
        }

        public override Delegate CreateGetter(InputRow row, Func<object> compute) =>
            row.Output(() => toStored((TPlain)compute()));
    }

    private sealed class Vector<TPlain, TStored>(
        string name, PrimitiveDataViewType type, Func<TStored, TPlain> toPlain, Func<TPlain, TStored> toStored)
        : StepColumn(name, new VectorDataViewType(type))
    {
        public override Type ValueType => typeof(TPlain[]);

        public override Func<object> CreateReader(InputRow row)
        {
            var cell = row.Vector<TStored>(Name);
            return () => cell.Read().ToArray().Select(toPlain).ToArray();
        }

        public override Delegate CreateGetter(InputRow row, Func<object> compute) =>
            row.VectorOutput(() => (TPlain[])compute(), toStored);
    }
}
