using TranslitMl.Collections;
using TranslitMl.Crf.Features;

namespace TranslitMl.Crf.Training;

/// <summary>
/// Derives a model's layout and rules from the labels that a training set has with each token, feature and other label.
/// A partial label counts as each of the labels that it allows.
/// </summary>
internal sealed class SeenLabels(TrainingSet set, LabelSets sets)
{
    // A vectorised pass over every label is as quick as a scalar pass over this fraction of them.
    private const int DenseFromOneIn = 8;

    private int LabelCount => sets.Labels.Length;

    /// <summary>Which features have a weight for which labels: all, or only those seen together.</summary>
    public WeightLayout Layout(FeatureIndex index, LocatedBatch batch, CrfTrainingOptions options)
    {
        if (!options.ObservedWeightsOnly)
        {
            return new WeightLayout(LabelCount, index);
        }

        if (index.TransitionsDependOnInput || index.TransitionTemplates.Length > 1)
        {
            throw new ArgumentException(
                $"{nameof(options.ObservedWeightsOnly)} allows one transition template at most, "
                + "which does not look at the input.");
        }

        var states = new Lists(index.StateRows);
        ForEachLabel((position, label) =>
        {
            foreach (var template in index.StateTemplates)
            {
                states.See(batch.Row(template, position), label);
            }
        });

        // Row 0 is "no feature", and has no weights.
        states.Items[0] = null;

        // A feature that was seen with many labels gets a weight for every one.
        var mostSparse = Math.Max(DenseFromOneIn, LabelCount / DenseFromOneIn);
        var everyLabel = Enumerable.Range(0, LabelCount);
        var rows = states.Items.Select(labels => labels?.Count > mostSparse ? everyLabel : labels);

        var hasTransitions = index.TransitionRows > 1;
        var successors = hasTransitions ? Transitions().Take(LabelCount) : new List<int>?[LabelCount];
        return new WeightLayout(LabelCount, index, LabelLists.From(rows), LabelLists.From(successors));
    }

    /// <summary>Which paths a model may take. Checks that the training set keeps to the scheme.</summary>
    /// <param name="options">The scheme and the candidate column.</param>
    /// <param name="keptCandidates">
    /// Tokens of that column with labels to allow, whether or not the data has them.
    /// </param>
    public PathRules Rules(CrfTrainingOptions options, IEnumerable<(int Token, string Label)> keptCandidates)
    {
        var column = set.Templates.ColumnNames.ToList().IndexOf(options.CandidateColumnName!);
        var candidates = column < 0 ? null : Candidates(column, keptCandidates);
        var transitions = options.ObservedTransitionsOnly ? LabelLists.From(Transitions()) : null;
        var rules = new PathRules(sets.Labels, options.Scheme, transitions, column, candidates);
        if (options.Scheme == TaggingScheme.None)
        {
            return rules;
        }

        for (var sequence = 0; sequence < set.Batch.Count; sequence++)
        {
            var tags = set.Labels(set.Batch[sequence]);
            var fault = sets.AreKnown(tags) ? Fault(rules.Tags, tags) : FaultOfPartial(rules.Tags, tags);
            if (fault is not null)
            {
                throw new InputException($"row {set.Origin(sequence)}: {fault} in the {options.Scheme} scheme");
            }
        }

        return rules;
    }

    /// <summary>How a sequence of labels breaks the scheme; null if it does not.</summary>
    private string? Fault(ChunkTags scheme, ReadOnlySpan<int> path)
    {
        for (var t = 1; t < path.Length; t++)
        {
            if (!scheme.Allows(path[t - 1], path[t]))
            {
                return $"{sets.Labels[path[t]]} cannot follow {sets.Labels[path[t - 1]]}";
            }
        }

        if (scheme.Continues(path[0]))
        {
            return $"a sequence cannot start with {sets.Labels[path[0]]}";
        }

        return scheme.MayEnd(path[^1]) ? null : $"a sequence cannot end with {sets.Labels[path[^1]]}";
    }

    /// <summary>Follows the labels that some legal path can reach at each token.</summary>
    private string? FaultOfPartial(ChunkTags scheme, ReadOnlySpan<int> tags)
    {
        int[] reached = [];
        for (var t = 0; t < tags.Length; t++)
        {
            var before = reached;
            reached = t == 0
                ? Array.FindAll(sets[tags[t]], label => !scheme.Continues(label))
                : Array.FindAll(sets[tags[t]], label => Array.Exists(before, from => scheme.Allows(from, label)));
            if (reached.Length == 0)
            {
                return $"no tagging has {sets.Describe(tags[t])} at token {t + 1}";
            }
        }

        return Array.Exists(reached, scheme.MayEnd) ? null : $"no tagging ends with {sets.Describe(tags[^1])}";
    }

    /// <summary>The labels seen with each token of a column.</summary>
    private LabelLists Candidates(int column, IEnumerable<(int Token, string Label)> kept)
    {
        var lists = new Lists(set.Vocabularies[column].Count);
        ForEachLabel((position, label) => lists.See(set.Batch.Column(column)[position], label));
        foreach (var (token, label) in kept)
        {
            lists.See(token, sets.NumberOf(label));
        }

        return LabelLists.From(lists.Items);
    }

    /// <summary>The successors of each label; then the first labels, and the last.</summary>
    private List<int>?[] Transitions()
    {
        var lists = new Lists(LabelCount + 2);
        int[] start = [LabelCount];
        var end = LabelCount + 1;
        for (var sequence = 0; sequence < set.Batch.Count; sequence++)
        {
            var previous = start;
            foreach (var tag in set.Labels(set.Batch[sequence]))
            {
                foreach (var from in previous)
                {
                    lists.See(from, sets[tag]);
                }

                previous = sets[tag];
            }

            lists.See(end, previous);
        }

        return lists.Items;
    }

    /// <summary>Visits each position of the batch with each label that it may have.</summary>
    private void ForEachLabel(Action<int, int> visit)
    {
        for (var index = 0; index < set.Batch.Count; index++)
        {
            var position = set.Batch[index].Start;
            foreach (var tag in set.Labels(set.Batch[index]))
            {
                foreach (var label in sets[tag])
                {
                    visit(position, label);
                }

                position++;
            }
        }
    }

    /// <summary>For each key, the distinct labels seen with it.</summary>
    private sealed class Lists(int keys)
    {
        private readonly LongMap _seen = new();

        public List<int>?[] Items { get; } = new List<int>?[keys];

        public void See(int key, int[] labels)
        {
            foreach (var label in labels)
            {
                See(key, label);
            }
        }

        public void See(int key, int label)
        {
            var nextNumber = _seen.Count + 1;
            var isNew = _seen.FindOrAdd(LongMap.Pair(key, label), nextNumber) == nextNumber;
            if (isNew)
            {
                Items[key] ??= [];
                Items[key]!.Add(label);
            }
        }
    }
}
