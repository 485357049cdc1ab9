using TranslitMl.Collections;
using TranslitMl.Crf.Features;

namespace TranslitMl.Crf.Training;

/// <summary>Derives a model's layout and rules from the labels that a training set has with each token, feature and other label.</summary>
internal sealed class SeenLabels(TrainingSet set, int labelCount)
{
    // A vectorised pass over every label is as quick as a scalar pass over this fraction of them.
    private const int DenseFromOneIn = 8;

    public WeightLayout Layout(FeatureIndex index, LocatedBatch batch, CrfTrainingOptions options)
    {
        if (!options.ObservedWeightsOnly)
        {
            return new WeightLayout(labelCount, index);
        }

        if (index.TransitionsDependOnInput || index.TransitionTemplates.Length > 1)
        {
            throw new ArgumentException($"{nameof(options.ObservedWeightsOnly)} allows one transition template at most, which does not look at the input.");
        }

        var states = Collect(index.StateRows, (position, label, see) =>
        {
            foreach (var template in index.StateTemplates)
            {
                see(batch.Row(template, position), label);
            }
        });
        var rows = states.Select((labels, row) =>
            row == 0 ? null : labels?.Count > Math.Max(DenseFromOneIn, labelCount / DenseFromOneIn) ? Enumerable.Range(0, labelCount) : labels);
        var successors = index.TransitionRows > 1 ? Transitions().Take(labelCount) : new List<int>?[labelCount];
        return new WeightLayout(labelCount, index, LabelLists.From(rows), LabelLists.From(successors));
    }

    public PathRules Rules(string[] labels, CrfTrainingOptions options)
    {
        var column = set.Templates.ColumnNames.ToList().IndexOf(options.CandidateColumnName!);
        var candidates = column < 0
            ? null
            : LabelLists.From(Collect(set.Vocabularies[column].Count, (position, label, see) => see(set.Batch.Column(column)[position], label)));
        var rules = new PathRules(labels, options.Scheme, options.ObservedTransitionsOnly ? LabelLists.From(Transitions()) : null, column, candidates);
        for (var sequence = 0; sequence < set.Batch.Count && options.Scheme != TaggingScheme.None; sequence++)
        {
            if (Fault(rules, set.Labels(set.Batch[sequence]), labels) is { } fault)
            {
                throw new InputException($"row {set.Origin(sequence)}: {fault} in the {options.Scheme} scheme");
            }
        }

        return rules;
    }

    private static string? Fault(PathRules rules, ReadOnlySpan<int> path, string[] labels)
    {
        for (var t = 1; t < path.Length; t++)
        {
            if (!rules.Tags.Allows(path[t - 1], path[t]))
            {
                return $"{labels[path[t]]} cannot follow {labels[path[t - 1]]}";
            }
        }

        return rules.Tags.Continues(path[0]) ? $"a sequence cannot start with {labels[path[0]]}"
            : rules.Tags.MayEnd(path[^1]) ? null : $"a sequence cannot end with {labels[path[^1]]}";
    }

    /// <summary>The successors of each label; then the first labels, and the last.</summary>
    private List<int>?[] Transitions()
    {
        var lists = new Lists(labelCount + 2);
        for (var sequence = 0; sequence < set.Batch.Count; sequence++)
        {
            var previous = labelCount;
            foreach (var label in set.Labels(set.Batch[sequence]))
            {
                lists.See(previous, label);
                previous = label;
            }

            lists.See(labelCount + 1, previous);
        }

        return lists.Items;
    }

    private List<int>?[] Collect(int keys, Action<int, int, Action<int, int>> visit)
    {
        var lists = new Lists(keys);
        Action<int, int> see = lists.See;
        for (var index = 0; index < set.Batch.Count; index++)
        {
            var position = set.Batch[index].Start;
            foreach (var label in set.Labels(set.Batch[index]))
            {
                visit(position++, label, see);
            }
        }

        return lists.Items;
    }

    private sealed class Lists(int keys)
    {
        private readonly LongMap _seen = new();

        public List<int>?[] Items { get; } = new List<int>?[keys];

        public void See(int key, int label)
        {
            var number = _seen.Count + 1;
            if (_seen.FindOrAdd(LongMap.Pair(key, label), number) == number)
            {
                (Items[key] ??= []).Add(label);
            }
        }
    }
}
