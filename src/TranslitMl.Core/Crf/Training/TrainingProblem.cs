using System.Runtime.CompilerServices;
using TranslitMl.Crf.CrfPlusPlus;
using TranslitMl.Crf.Features;

namespace TranslitMl.Crf.Training;

/// <summary>
/// A training set with its features found and numbered, and the structure of the model that they call for.
/// </summary>
internal sealed class TrainingProblem
{
    /// <param name="set">The sequences.</param>
    /// <param name="options">The cut-off, rules and layout.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="sharesEqualKeys">Whether features that spell the same key are one feature, as in CRF++.</param>
    public TrainingProblem(TrainingSet set, CrfTrainingOptions options, Workers workers, bool sharesEqualKeys = false)
    {
        Set = set;
        InitialWeights = options.InitialModel is null ? null : new InitialWeights(options.InitialModel, set);
        var kept = options.KeepInitialModel ? InitialWeights : null;
        kept?.KeepLabels(options);
        Labels = set.NumberLabels(options.AllowPartialLabels);
        if (set.Batch.Count == 0 || Labels.Labels.Length == 0)
        {
            throw new InputException("there are no labelled tokens to train on");
        }

        var index = new FeatureIndex(set.Templates, set.Vocabularies, set.Values);
        Batch = new LocatedBatch(index, set.Batch);
        workers.For(index.Shapes.Length, shape => Batch.Locate(shape, add: true));
        workers.For(index.Templates.Length, template => CountFeatures(index, index.Templates[template]));
        kept?.KeepFeatures(index);

        TemplatesShareRows = sharesEqualKeys && KeyMatcher.KeysMayCollide(index);
        if (TemplatesShareRows)
        {
            index = KeyMatcher.MergeEqualKeys(index, options.MinimumFeatureCount);
            Batch = new LocatedBatch(index, set.Batch);
            Batch.Locate();
        }
        else
        {
            NumberRows(index.StateTemplates, options.MinimumFeatureCount);
            NumberRows(index.TransitionTemplates, options.MinimumFeatureCount);
            index.Freeze();
        }

        var seen = new SeenLabels(set, Labels);
        var layout = seen.Layout(index, Batch, options);
        Structure = new CrfStructure(Labels.Labels, index, layout, seen.Rules(options, kept?.Candidates() ?? []));
    }

    public TrainingSet Set { get; }

    public LabelSets Labels { get; }

    public InitialWeights? InitialWeights { get; }

    public LocatedBatch Batch { get; }

    public CrfStructure Structure { get; }

    public bool TemplatesShareRows { get; }

    /// <summary>Replaces each count by a row number, or by 0 if it is under the cut-off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void NumberRows(CompiledTemplate[] templates, int minimumCount)
    {
        var rows = 0;
        foreach (var template in templates)
        {
            foreach (ref var count in template.Rows.AsSpan())
            {
                count = count >= Math.Max(1, minimumCount) ? ++rows : 0;
            }
        }
    }

    /// <summary>Leaves in the template's rows how often each feature occurs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountFeatures(FeatureIndex index, CompiledTemplate template)
    {
        var counts = template.Rows = new int[index.Shapes[template.Shape].SlotCount];
        var first = template.Source.IsTransition ? 1 : 0;
        for (var sequence = 0; sequence < Set.Batch.Count; sequence++)
        {
            var weight = Set.Weight(sequence);
            foreach (var slot in Batch.Slots(template, Set.Batch[sequence])[first..])
            {
                counts[slot] += weight;
            }
        }
    }
}
