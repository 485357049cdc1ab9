using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Phonology;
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

    private readonly string _output;

    internal NameSymbolsTransformer(IHostEnvironment environment, string output)
        : base(environment) => _output = output;

    private NameSymbolsTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, reader.ReadString())
    {
    }

    internal override ColumnPlan Plan => new(
        [NameColumns.NameInput], [OutputColumn.Int32Vector(_output), OutputColumn.Int32Vector(_output + PairSuffix)]);

    internal static int[] Source(string name) => Array.ConvertAll(Target(name), CharacterVariants.Fold);

    internal static int[] Target(string name) => NameParts.Latin(name, _ => true).Joined;

    internal override void Save(ModelWriter writer) => writer.Write(_output);

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var name = row.Text(NameColumns.Name);
        return [Column((symbol, _) => symbol), Column((symbol, next) => (symbol << 15) ^ next)];

        Delegate Column(Func<int, int, int> describe) => row.VectorOutput<int>(values =>
        {
            int[] symbols = [.. Source(name.Read().ToString()), 0];
            for (var index = 1; index < symbols.Length; index++)
            {
                values.Add(describe(symbols[index - 1], symbols[index]) & int.MaxValue);
            }
        });
    }
}
