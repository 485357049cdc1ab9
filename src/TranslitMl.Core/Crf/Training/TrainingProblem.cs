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
        var weights = WeighPositions();
        workers.For(index.Templates.Length, template => CountFeatures(index, index.Templates[template], weights));
        kept?.KeepFeatures(index);

        var sharedKeys = sharesEqualKeys ? new SharedKeys(index) : null;
        var lastStateRow = NumberRows(index.StateTemplates, options.MinimumFeatureCount);
        var lastTransitionRow = NumberRows(index.TransitionTemplates, options.MinimumFeatureCount);
        sharedKeys?.AddRows(options.MinimumFeatureCount, lastStateRow, lastTransitionRow);
        TemplatesShareRows = sharedKeys is { SpanTemplates: true };
        index.Freeze();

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

    /// <summary>Replaces each count by a row number, or by 0 under the cut-off. Returns the last.</summary>
    private static int NumberRows(CompiledTemplate[] templates, int minimumCount)
    {
        var rows = 0;
        foreach (var template in templates)
        {
            foreach (ref var count in template.Rows.AsSpan())
            {
                var isKept = count >= Math.Max(1, minimumCount);
                rows += isKept ? 1 : 0;
                count = isKept ? rows : 0;
            }
        }

        return rows;
    }

    /// <summary>Leaves in the template's rows how often each feature occurs.</summary>
    private void CountFeatures(FeatureIndex index, CompiledTemplate template, int[] weightOfPosition)
    {
        var counts = new int[index.Shapes[template.Shape].SlotCount];
        var batch = Set.Batch;

        // One pass over the padding too is quicker than a short pass for each sequence.
        var weights = weightOfPosition.AsSpan(batch.Reach, batch.Positions - (2 * batch.Reach));
        var slots = Batch.Slots(template, new Sequence(batch.Reach, weights.Length));
        for (var position = 0; position < slots.Length; position++)
        {
            counts[slots[position]] += weights[position];
        }

        // Nothing leads into the first token.
        for (var sequence = 0; sequence < batch.Count && template.Source.IsTransition; sequence++)
        {
            counts[Batch.Slots(template, batch[sequence])[0]] -= Set.Weight(sequence);
        }

        template.Rows = counts;
    }

    /// <summary>How often the sequence at each position of the batch occurs; 0 in the padding.</summary>
    private int[] WeighPositions()
    {
        var weights = new int[Set.Batch.Positions];
        for (var index = 0; index < Set.Batch.Count; index++)
        {
            weights.AsSpan(Set.Batch[index].Start, Set.Batch[index].Length).Fill(Set.Weight(index));
        }

        return weights;
    }
}
