using TranslitMl.Crf.CrfPlusPlus;
using TranslitMl.Crf.Features;
using TranslitMl.Crf.Inference;
using TranslitMl.Storage;

namespace TranslitMl.Crf;

/// <summary>One learned weight.</summary>
/// <param name="Template">The template, as a CRF++ line.</param>
/// <param name="Tokens">The tokens that fill the template's cells. <c>_B-1</c> is one place before the sequence, <c>_B+1</c> one after.</param>
/// <param name="PreviousLabel">For a transition, the label before; otherwise null.</param>
/// <param name="Label">The label that the weight speaks for, or against.</param>
/// <param name="Value">The weight.</param>
public sealed record FeatureWeight(string Template, IReadOnlyList<string> Tokens, string? PreviousLabel, string Label, float Value);

/// <summary>A trained linear-chain CRF. Immutable and safe for concurrent use.</summary>
public sealed class CrfModel
{
    private readonly Lazy<FourLabelScorer?> _scorer;

    internal CrfModel(CrfStructure structure, float[] weights)
    {
        (Structure, Values) = (structure, weights);
        _scorer = new(() => structure.FitsOneRegister ? new FourLabelScorer(structure, weights) : null);
    }

    /// <summary>The labels, sorted by their UTF-8 bytes.</summary>
    public IReadOnlyList<string> Labels => Structure.Labels;

    /// <summary>The templates and their columns.</summary>
    public FeatureTemplates Templates => Structure.Index.Source;

    /// <summary>The scheme that decoding obeys.</summary>
    public TaggingScheme Scheme => Structure.Rules.Scheme;

    /// <summary>The number of features kept, each a template with its tokens.</summary>
    public int FeatureCount => Structure.Index.StateRows + Structure.Index.TransitionRows - 2;

    /// <summary>The number of weights that are not zero.</summary>
    public int WeightCount => Values.Length - Values.AsSpan().Count(0f);

    internal CrfStructure Structure { get; }

    internal float[] Values { get; }

    /// <summary>Reads the text model that <c>crf_learn -t</c> writes. Its columns are named Column0, Column1 and so on.</summary>
    /// <exception cref="InputException">The text is not such a model.</exception>
    public static CrfModel ReadCrfPlusPlus(TextReader text) => TextModelReader.Read(text, file: null);

    /// <summary>Writes a text model that <c>crf_learn -C</c> converts. That format has no place for a scheme or candidate sets.</summary>
    /// <exception cref="InputException">A token or label is empty or holds white space, or two features would get one key.</exception>
    public void WriteCrfPlusPlus(TextWriter text) => TextModelWriter.Write(this, text);

    /// <summary>Every weight that is not zero, template by template.</summary>
    public IEnumerable<FeatureWeight> GetWeights() =>
        from feature in Structure.Index.Features()
        let tokens = Structure.Index.TokensOf(feature).ToArray()
        from weight in WeightsOf(feature)
        where weight.Value != 0
        select new FeatureWeight(Structure.Index.TemplateOf(feature).Line, tokens, weight.From < 0 ? null : Labels[weight.From], Labels[weight.To], weight.Value);

    internal static CrfModel Load(ModelReader reader)
    {
        var structure = CrfStructure.Load(reader);
        var weights = reader.ReadArray<float>();
        ModelReader.Require(weights.Length == structure.Layout.Count && Array.TrueForAll(weights, float.IsFinite), "the weights do not match the features");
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
        var (layout, row) = (Structure.Layout, feature.Row);
        if (!Structure.Index.TemplateOf(feature).IsTransition)
        {
            return Enumerable.Range(0, layout.StateLength(row)).Select(place => (-1, layout.LabelAt(row, place), Values[layout.StateStart(row) + place]));
        }

        var labels = Enumerable.Range(0, layout.Labels);
        return labels.SelectMany(from => layout.Successors is { } successors
            ? successors[from].ToArray().Select((to, place) => (from, to, Values[layout.TransitionStart + successors.Start(from) + place]))
            : labels.Select(to => (from, to, Values[layout.MatrixStart(row) + (from * layout.Stride) + to])));
    }
}
