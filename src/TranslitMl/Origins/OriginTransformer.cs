using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Names;
using TranslitMl.Storage;

namespace TranslitMl.Origins;

/// <summary>
/// Adds the <see cref="OriginColumns"/> for a term, or as vectors for each of a row's terms. A saved zip holds the
/// resolver's model, glossaries and headwords.
/// </summary>
[StoredAs("Origins")]
public sealed class OriginTransformer : ColumnTransformer
{
    // A cursor remembers this many terms, which is more than a canon has.
    private const int MostRemembered = 200_000;

    private readonly string _input;
    private readonly bool _isVector;
    private readonly float _minimumConfidence;

    internal OriginTransformer(
        IHostEnvironment environment, OriginResolver resolver, string input, bool isVector, float minimumConfidence)
        : base(environment)
    {
        Resolver = resolver;
        _input = input;
        _isVector = isVector;
        _minimumConfidence = minimumConfidence;
    }

    private OriginTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, OriginResolver.Load(reader), reader.ReadString(), reader.ReadBoolean(), reader.ReadSingle())
    {
    }

    /// <summary>What answers for each term.</summary>
    public OriginResolver Resolver { get; }

    internal override ColumnPlan Plan
    {
        get
        {
            Func<string, OutputColumn> text = _isVector ? OutputColumn.TextVector : OutputColumn.Text;
            Func<string, OutputColumn> number = _isVector ? OutputColumn.SingleVector : OutputColumn.Single;
            return new ColumnPlan(
                [new InputColumn(_input, _isVector ? ColumnKinds.TextVector : ColumnKinds.Text)],
                [text(OriginColumns.Original), text(OriginColumns.Basis), number(OriginColumns.OriginalConfidence)]);
        }
    }

    internal override void Save(ModelWriter writer)
    {
        Resolver.Save(writer);
        writer.Write(_input);
        writer.Write(_isVector);
        writer.Write(_minimumConfidence);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var remembered = new Dictionary<string, Origin?>();
        var term = row.Text(_input);
        var terms = row.Vector<ReadOnlyMemory<char>>(_input);
        return
        [
            Output(origin => origin?.Word.AsMemory() ?? default),
            Output(origin => origin?.Basis.ToText().AsMemory() ?? default),
            Output(origin => origin?.Confidence ?? 0),
        ];

        Delegate Output<T>(Func<Origin?, T> select) => _isVector
            ? row.VectorOutput<ReadOnlyMemory<char>, T>(terms.Read, text => select(Find(text.ToString())))
            : row.Output(() => select(Find(term.Read().ToString())));

        Origin? Find(string text)
        {
            if (remembered.Count == MostRemembered)
            {
                remembered.Clear();
            }

            if (!remembered.TryGetValue(text, out var origin))
            {
                origin = Resolver.Find(text, _minimumConfidence);
                remembered[text] = origin;
            }

            return origin;
        }
    }
}
