using Microsoft.ML;
using Microsoft.ML.Runtime;
using TranslitMl.Crf;
using TranslitMl.Features;
using TranslitMl.Interop;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Lookups;

/// <summary>
/// Gives each character or word its value in a table of yours. A zip holds the table, and needs no code of yours.
/// </summary>
[StoredAs("Lookup")]
public sealed class LookupTransformer : ColumnTransformer
{
    private readonly FeatureColumns _columns;
    private readonly LookupTable _table;

    private LookupTransformer(IHostEnvironment environment, FeatureColumns columns, LookupTable table)
        : base(environment)
    {
        _columns = columns;
        _table = table;
    }

    private LookupTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, FeatureColumns.Load(reader), LookupTable.Load(reader))
    {
    }

    internal override ColumnPlan Plan => PlanOf(_columns, _table.Kind, _table.Values);

    /// <summary>An estimator that builds its table of <typeparamref name="T"/> when it is first fitted.</summary>
    internal static FixedEstimator<LookupTransformer> CreateEstimator<T>(
        IHostEnvironment environment, FeatureColumns columns, LookupKind kind, Func<LookupTable> build)
    {
        return new(environment, PlanOf(columns, kind, LookupValues.For<T>()), () =>
        {
            var table = build();
            if (table.IsEmpty)
            {
                throw new ArgumentException(
                    $"Column '{columns.Output}' would be the same for every token, and so have no effect.");
            }

            return new LookupTransformer(environment, columns, table);
        });
    }

    /// <summary>
    /// An estimator that names each of the terms that it picks from the training rows. There may be none.
    /// </summary>
    internal static LearningEstimator<LookupTransformer> CreateEstimator(
        IHostEnvironment environment, FeatureColumns columns, Func<IDataView, IEnumerable<string>> pickTerms)
    {
        return new(environment, PlanOf(columns, LookupKind.Term, LookupValues.For<string>()), data =>
        {
            var entries = pickTerms(data).Select(term => KeyValuePair.Create(term, term));
            return new LookupTransformer(environment, columns, LookupTable.From(LookupKind.Term, entries));
        });
    }

    internal override void Save(ModelWriter writer)
    {
        _columns.Save(writer);
        _table.Save(writer);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var readTokens = _table.ReadsWords ? ReadWords(row) : ReadCharacters(row);
        return _table.Values.AreReal
            ? [row.VectorOutput<float>(output => WriteNumbers(Match(readTokens()), output))]
            : [row.VectorOutput<ReadOnlyMemory<char>>(output => WriteNames(Match(readTokens()), output))];
    }

    private static ColumnPlan PlanOf(FeatureColumns columns, LookupKind kind, LookupValues values)
    {
        var input = kind is LookupKind.Word or LookupKind.Phrase ? ColumnKinds.TextVector : ColumnKinds.Int32Vector;
        return new([new(columns.Input, input)], [values.Column(columns.Output)]);
    }

    private Func<(int[] Exact, int[] Folded)> ReadCharacters(InputRow row)
    {
        var cell = row.Vector<int>(_columns.Input);
        return () =>
        {
            var scalars = cell.Read().ToArray();
            return (scalars, Array.ConvertAll(scalars, CharacterVariants.Fold));
        };
    }

    private Func<(int[] Exact, int[] Folded)> ReadWords(InputRow row)
    {
        var cell = row.Vector<ReadOnlyMemory<char>>(_columns.Input);
        return () =>
        {
            var words = Array.ConvertAll(cell.Read().ToArray(), word => _table.FindWord(word.Span));
            return (Array.ConvertAll(words, word => word.Exact), Array.ConvertAll(words, word => word.Folded));
        };
    }

    /// <summary>Cuts the tokens into entries, leftmost and longest first.</summary>
    private IEnumerable<(int Length, int Value)> Match((int[] Exact, int[] Folded) tokens)
    {
        for (var start = 0; start < tokens.Exact.Length;)
        {
            var match = _table.Match(tokens.Exact.AsSpan(start), tokens.Folded.AsSpan(start));
            yield return match;
            start += match.Length;
        }
    }

    private void WriteNames(IEnumerable<(int Length, int Value)> matches, VectorBuilder<ReadOnlyMemory<char>> output)
    {
        foreach (var (length, value) in matches)
        {
            var name = _table.Values.Name(value);
            var marksPlace = _table.MarksPlaces && name.Length > 0;
            for (var index = 0; index < length; index++)
            {
                var token = marksPlace ? $"{ChunkTags.Tag(TaggingScheme.Bioes, index, length)}-{name}" : name;
                output.Add(token.AsMemory());
            }
        }
    }

    private void WriteNumbers(IEnumerable<(int Length, int Value)> matches, VectorBuilder<float> output)
    {
        var width = _table.Values.Width;
        foreach (var (length, value) in matches)
        {
            for (var index = 0; index < length; index++)
            {
                var numbers = output.Resize(output.Values.Length + width);
                _table.Values.CopyNumbers(value, numbers[^width..]);
            }
        }
    }
}
