using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Storage;

namespace TranslitMl.Names;

/// <summary>
/// Turns <c>Name</c> into two vectors of Int32: its letters in lower case without accents, or its characters in their
/// traditional forms; and, with the suffix <c>Pairs</c>, a number for each of those together with the next.
/// </summary>
[StoredAs("NameSymbols")]
public sealed class NameSymbolsTransformer : ColumnTransformer
{
    internal const string PairSuffix = "Pairs";

    // What the last symbol is paired with.
    private const int EndOfName = 0;

    // Letters fit in these bits, so their pairs never collide. A CRF stores the numbers, so this must not change.
    private const int PairShift = 15;

    private readonly string _output;

    internal NameSymbolsTransformer(IHostEnvironment environment, string output)
        : base(environment) => _output = output;

    private NameSymbolsTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, reader.ReadString())
    {
    }

    internal override ColumnPlan Plan => new(
        [NameColumns.NameInput], [OutputColumn.Int32Vector(_output), OutputColumn.Int32Vector(_output + PairSuffix)]);

    internal override void Save(ModelWriter writer) => writer.Write(_output);

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var name = row.Text(NameColumns.Name);
        return [row.VectorOutput<int>(WriteSymbols), row.VectorOutput<int>(WritePairs)];

        void WriteSymbols(VectorBuilder<int> values)
        {
            var symbols = NameSymbols.Folded(name.Read().ToString());
            symbols.CopyTo(values.Resize(symbols.Length));
        }

        void WritePairs(VectorBuilder<int> values)
        {
            int[] symbols = [.. NameSymbols.Folded(name.Read().ToString()), EndOfName];
            for (var next = 1; next < symbols.Length; next++)
            {
                values.Add(NumberOfPair(symbols[next - 1], symbols[next]));
            }
        }
    }

    private static int NumberOfPair(int symbol, int next) => ((symbol << PairShift) ^ next) & int.MaxValue;
}
