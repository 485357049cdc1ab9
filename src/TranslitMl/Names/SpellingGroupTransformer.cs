using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Storage;

namespace TranslitMl.Names;

/// <summary>
/// Gives each term the commonest spelling of its group, as text. A term that fitting did not see stands for itself.
/// </summary>
[StoredAs("SpellingGroups")]
public sealed class SpellingGroupTransformer : ColumnTransformer
{
    private readonly string _output;
    private readonly string _input;
    private readonly Dictionary<string, string> _heads = [];

    internal SpellingGroupTransformer(
        IHostEnvironment environment, string output, string input, IEnumerable<string[]> groups)
        : base(environment)
    {
        (_output, _input) = (output, input);
        foreach (var group in groups)
        {
            Array.ForEach(group, term => _heads[term] = group[0]);
        }
    }

    private SpellingGroupTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, reader.ReadString(), reader.ReadString(), reader.ReadList(reader.ReadStrings))
    {
    }

    internal override ColumnPlan Plan => PlanFor(_output, _input);

    internal static ColumnPlan PlanFor(string output, string input) =>
        new([new(input, ColumnKinds.Text)], [OutputColumn.Text(output)]);

    internal override void Save(ModelWriter writer)
    {
        writer.Write(_output);
        writer.Write(_input);
        writer.WriteList([.. _heads.GroupBy(term => term.Value, term => term.Key)], group =>
            writer.WriteStrings([.. group]));
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var cell = row.Text(_input);
        return
        [
            row.Output(() =>
                cell.Read().ToString() is var term && _heads.TryGetValue(term, out var head)
                    ? head.AsMemory()
                    : term.AsMemory())
        ];
    }
}
