using TranslitMl.Crf.Features;

namespace TranslitMl.Crf.Training.Bundled;

/// <summary>
/// State templates that a token can look up together. Each combination of their features is a pattern, whose weights
/// are summed once an iteration. Templates group in two ways. One feature may determine another, as a bigram does its
/// characters, and a character its type. Or few combinations occur, as in a window over a column of flags.
/// </summary>
internal sealed class TemplateGroup
{
    // Summing a pattern costs about three look-ups, and a determined template saves each token one.
    private const int LeastTokensPerParentPattern = 3;

    // A join must save far more than it costs, since the next may fail for its many patterns.
    private const int LeastItemsPerJoinedPattern = 8;

    private const int LargestGrid = 1 << 20;

    private readonly CompiledTemplate? _template;
    private readonly int _patternCount;
    private readonly List<TemplateGroup> _parts = [];

    // The items are the tokens, or the patterns of the group that this one is a part of.
    private int[] _patternOfItem = [];

    /// <summary>A template's patterns are the slots of its shape.</summary>
    private TemplateGroup(CompiledTemplate? template, int patternCount)
    {
        _template = template;
        _patternCount = patternCount;
    }

    /// <summary>The look-ups that together give the state scores at these positions of the problem's batch.</summary>
    public static RowLookup[] Plan(TrainingProblem problem, int[] positions, Workers workers)
    {
        var families = AttachDetermined(problem, positions.Length, workers)
            .GroupBy(group => group._template!.Source.Cells.Select(cell => cell.Column).DefaultIfEmpty().Max())
            .Select(family => family.ToList())
            .ToList();
        workers.For(families.Count, family =>
        {
            families[family].ForEach(group => group.ReadPatterns(problem.Batch, positions));
            families[family] = JoinWherePossible(families[family]);
        });

        var groups = JoinWherePossible([.. families.SelectMany(family => family)]);
        var lookups = new RowLookup[groups.Count];
        var stride = problem.Structure.Layout.Stride;
        workers.For(groups.Count, group => lookups[group] = groups[group].ToLookup(stride));
        return [.. lookups.OrderByDescending(lookup => lookup.Work)];
    }

    /// <summary>Makes each template a part of the smallest that determines it, and returns those left over.</summary>
    private static List<TemplateGroup> AttachDetermined(TrainingProblem problem, int tokens, Workers workers)
    {
        var groups = problem.Structure.Index.StateTemplates
            .OrderBy(template => template.Rows.Length)
            .Select(template => new TemplateGroup(template, template.Rows.Length))
            .ToList();
        var possibleParents = groups.Count(group => group._patternCount <= tokens / LeastTokensPerParentPattern);
        var parents = new TemplateGroup?[groups.Count];
        var maps = new int[]?[groups.Count];
        workers.For(groups.Count, child =>
        {
            for (var parent = child + 1; parent < possibleParents && maps[child] is null; parent++)
            {
                parents[child] = groups[parent];
                maps[child] = groups[parent].TryMapTo(groups[child], problem.Batch);
            }
        });

        for (var child = 0; child < groups.Count; child++)
        {
            if (maps[child] is { } map)
            {
                groups[child]._patternOfItem = map;
                parents[child]!._parts.Add(groups[child]);
            }
        }

        return [.. groups.Where((_, child) => maps[child] is null)];
    }

    private static List<TemplateGroup> JoinWherePossible(List<TemplateGroup> groups)
    {
        List<TemplateGroup> joined = [];
        foreach (var group in groups.OrderBy(group => group._patternCount))
        {
            if (joined.Count > 0 && TryJoin(joined[^1], group) is { } both)
            {
                joined[^1] = both;
            }
            else
            {
                joined.Add(group);
            }
        }

        return joined;
    }

    /// <summary>A group whose patterns are the pairs that occur, or null if they are too many.</summary>
    private static TemplateGroup? TryJoin(TemplateGroup left, TemplateGroup right)
    {
        var width = right._patternCount;
        if ((long)left._patternCount * width > LargestGrid)
        {
            return null;
        }

        var lefts = left._patternOfItem;
        var rights = right._patternOfItem;
        var grid = new int[left._patternCount * width];
        List<int> leftOfPair = [0];
        List<int> rightOfPair = [0];
        for (var item = 0; item < lefts.Length; item++)
        {
            ref var pair = ref grid[(lefts[item] * width) + rights[item]];
            if (pair != 0)
            {
                continue;
            }

            pair = leftOfPair.Count;
            leftOfPair.Add(lefts[item]);
            rightOfPair.Add(rights[item]);
            if (pair > lefts.Length / LeastItemsPerJoinedPattern)
            {
                return null;
            }
        }

        for (var item = 0; item < lefts.Length; item++)
        {
            lefts[item] = grid[(lefts[item] * width) + rights[item]];
        }

        left._patternOfItem = leftOfPair.ToArray();
        right._patternOfItem = rightOfPair.ToArray();
        var both = new TemplateGroup(template: null, leftOfPair.Count) { _patternOfItem = lefts };
        both._parts.Add(left);
        both._parts.Add(right);
        return both;
    }

    /// <summary>Replaces each index by the item that it names.</summary>
    private static int[] Substitute(int[] indices, ReadOnlySpan<int> items)
    {
        foreach (ref var index in indices.AsSpan())
        {
            index = items[index];
        }

        return indices;
    }

    /// <summary>The other template's slot for each of this one's, or null if one occurs with two.</summary>
    private int[]? TryMapTo(TemplateGroup other, LocatedBatch batch)
    {
        var mine = batch.Slots(_template!, AllPositions(batch));
        var theirs = batch.Slots(other._template!, AllPositions(batch))[..mine.Length];
        var map = new int[_patternCount];
        for (var position = 0; position < mine.Length; position++)
        {
            // Every tuple of the training set has a slot above 0, so 0 is free to mean "not yet seen".
            ref var known = ref map[mine[position]];
            if (known == theirs[position])
            {
                continue;
            }

            if (known != 0)
            {
                return null;
            }

            known = theirs[position];
        }

        return map;
    }

    /// <summary>From the first token to the last, with the padding between sequences.</summary>
    private static Sequence AllPositions(LocatedBatch batch) =>
        new(batch.Tokens.Reach, batch.Tokens.Positions - (2 * batch.Tokens.Reach));

    private void ReadPatterns(LocatedBatch batch, int[] positions)
    {
        var all = AllPositions(batch);
        var slots = batch.Slots(_template!, all);
        var patterns = GC.AllocateUninitializedArray<int>(positions.Length);
        for (var token = 0; token < positions.Length; token++)
        {
            patterns[token] = slots[positions[token] - all.Start];
        }

        _patternOfItem = patterns;
    }

    /// <summary>The look-up, which takes over this group's arrays.</summary>
    private RowLookup ToLookup(int stride)
    {
        if (_parts.Count == 0)
        {
            return new RowLookup(Substitute(_patternOfItem, _template!.Rows), _patternCount, stride);
        }

        var parts = (_template is null ? _parts : JoinWherePossible(_parts)).ConvertAll(part => part.ToLookup(stride));
        if (_template is not null)
        {
            // These rows are in order, so the processor fetches them ahead by itself.
            parts.Add(new RowLookup(_template.Rows, distinctRows: 0, stride));
        }

        return new RowLookup(_patternOfItem, stride, [.. parts]);
    }
}
