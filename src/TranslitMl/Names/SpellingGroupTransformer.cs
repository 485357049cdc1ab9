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

    // For each term, the first and commonest spelling of its group.
    private readonly Dictionary<string, string> _heads = [];

    internal SpellingGroupTransformer(
        IHostEnvironment environment, string output, string input, IEnumerable<string[]> groups)
        : base(environment)
    {
        _output = output;
        _input = input;
        foreach (var group in groups)
        {
            foreach (var term in group)
            {
                _heads[term] = group[0];
            }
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
        var groups = _heads.GroupBy(term => term.Value, term => term.Key);
        writer.WriteList([.. groups], group => writer.WriteStrings([.. group]));
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var cell = row.Text(_input);
        return [row.Output(() => HeadOf(cell.Read().ToString()).AsMemory())];
    }

    private string HeadOf(string term) => _heads.GetValueOrDefault(term, term);
}
