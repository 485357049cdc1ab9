using TranslitMl.Crf.CrfPlusPlus;
using TranslitMl.Crf.Features;
using TranslitMl.Crf.Inference;
using TranslitMl.Storage;
using static System.FormattableString;

namespace TranslitMl.Crf;

/// <summary>A trained linear-chain CRF. Immutable and safe for concurrent use.</summary>
public sealed class CrfModel
{
    private readonly Lazy<FourLabelScorer?> _scorer;

    internal CrfModel(CrfStructure structure, float[] weights)
    {
        Structure = structure;
        Values = weights;
        _scorer = new(() => structure.FitsOneRegister ? new FourLabelScorer(structure, weights) : null);
    }

    /// <summary>The labels, sorted by their UTF-8 bytes.</summary>
    public IReadOnlyList<string> Labels => Structure.Labels;

    /// <summary>The templates over tokens, and their columns.</summary>
    public FeatureTemplates Templates => Structure.Index.Source;

    /// <summary>The scheme that decoding obeys.</summary>
    public TaggingScheme Scheme => Structure.Rules.Scheme;

    /// <summary>The number of features kept, each a template with its tokens, or a real value.</summary>
    public int FeatureCount =>
        Structure.Index.StateRows - 1 + Structure.Index.TransitionRows - 1 + (int)Structure.Index.Values.RowCount;

    /// <summary>The number of weights that are not zero.</summary>
    public int WeightCount => Values.Length - Values.AsSpan().Count(0f);

    /// <summary>The templates over tokens and those over real values, as a trainer takes them.</summary>
    internal FeatureTemplates AllTemplates => Structure.Index.Values.Cells.Aggregate(
        Templates,
        (list, cell) => list.Unigrams(Structure.Index.Values.Columns[cell.Column].Name, cell.Offset, cell.Offset));

    internal CrfStructure Structure { get; }

    internal float[] Values { get; }

    /// <summary>
    /// Reads the text model that <c>crf_learn -t</c> writes. Its columns are named Column0, Column1 and so on.
    /// </summary>
    /// <exception cref="InputException">The text is not such a model.</exception>
    public static CrfModel ReadCrfPlusPlus(TextReader text) => TextModelReader.Read(text, file: null);

    /// <summary>
    /// Writes a text model that <c>crf_learn -C</c> converts. That format has no place for a scheme or candidate sets.
    /// </summary>
    /// <exception cref="InputException">
    /// A token or label is empty or holds white space, two features would get one key, or a feature is real-valued.
    /// </exception>
    public void WriteCrfPlusPlus(TextWriter text)
    {
        if (Structure.Index.Values.Columns is [var column, ..])
        {
            throw new InputException($"CRF++ has no real-valued features, such as column '{column.Name}'");
        }

        TextModelWriter.Write(this, text);
    }

    /// <summary>Every weight that is not zero, template by template, and then those of real values.</summary>
    public IEnumerable<FeatureWeight> GetWeights() => GetWeights(characterColumns: []);

    /// <param name="characterColumns">
    /// Columns whose integers are characters, for a model that does not say so itself.
    /// </param>
    internal IEnumerable<FeatureWeight> GetWeights(HashSet<string> characterColumns) => Structure.Index.Features()
        .SelectMany(feature => Describe(feature, characterColumns))
        .Concat(Structure.Index.Values.Features().SelectMany(Describe))
        .Where(weight => weight.Value != 0);

    internal static CrfModel Load(ModelReader reader)
    {
        var structure = CrfStructure.Load(reader);
        var weights = reader.ReadArray<float>();
        var fits = weights.Length == structure.Layout.Count && AreFinite(weights);
        ModelReader.Require(fits, "the weights do not match the features");
        return new CrfModel(structure, weights);
    }

    internal void Save(ModelWriter writer)
    {
        Structure.Save(writer);
        writer.WriteArray<float>(Values);
    }

    internal CrfDecoder CreateDecoder() => new(Structure, Values, _scorer.Value);

    /// <summary>A feature's stored weights. <c>From</c> is -1 for a state feature.</summary>
    internal IEnumerable<(int From, int To, float Value)> WeightsOf(Feature feature)
    {
        var isTransition = Structure.Index.TemplateOf(feature).IsTransition;
        return isTransition ? TransitionWeights(feature.Row) : StateWeights(feature.Row);
    }

    private static bool AreFinite(float[] weights)
    {
        foreach (var weight in weights)
        {
            if (!float.IsFinite(weight))
            {
                return false;
            }
        }

        return true;
    }

    private IEnumerable<(int From, int To, float Value)> StateWeights(int row)
    {
        var layout = Structure.Layout;
        for (var place = 0; place < layout.StateLength(row); place++)
        {
            yield return (-1, layout.LabelAt(row, place), Values[layout.StateStart(row) + place]);
        }
    }

    private IEnumerable<(int From, int To, float Value)> TransitionWeights(int row)
    {
        var layout = Structure.Layout;
        int[] everyLabel = [.. Enumerable.Range(0, layout.Labels)];
        foreach (var from in everyLabel)
        {
            var successors = layout.Successors is { } stored ? stored[from].ToArray() : everyLabel;
            foreach (var to in successors)
            {
                yield return (from, to, Values[layout.FindTransition(row, from, to)]);
            }
        }
    }

    private IEnumerable<FeatureWeight> Describe(Feature feature, HashSet<string> characterColumns)
    {
        var index = Structure.Index;
        var template = index.TemplateOf(feature);
        string[] tokens = [.. index.TokensOf(feature)];
        string[] columns = [.. template.Cells.Select(cell => Templates.ColumnNames[cell.Column]).Distinct()];
        var cells = template.Cells.Zip(feature.Tokens, (cell, id) =>
        {
            var column = Templates.ColumnNames[cell.Column];
            var token = index.Vocabularies[cell.Column].Display(id, characterColumns.Contains(column));
            return Invariant($"{column}[{cell.Offset}]={token}");
        });
        var name = string.Join(' ', cells.DefaultIfEmpty(template.IsTransition ? "transition" : "bias"));
        return WeightsOf(feature).Select(weight =>
        {
            var previous = weight.From < 0 ? null : Labels[weight.From];
            return new FeatureWeight(template.Line, tokens, previous, Labels[weight.To], weight.Value)
            {
                Feature = name,
                ColumnNames = columns,
            };
        });
    }

    private IEnumerable<FeatureWeight> Describe(ValueFeature feature, int row)
    {
        var cell = Invariant($"{feature.Column}[{feature.Offset}]");
        var start = Structure.Layout.ValueRowStart(row);
        return Labels.Select((label, number) =>
            new FeatureWeight(cell, Tokens: [], PreviousLabel: null, label, Values[start + number])
            {
                Feature = feature.Width == 1 ? cell : Invariant($"{cell}#{feature.Dimension}"),
                ColumnNames = [feature.Column],
            });
    }
}
