using System.Runtime.CompilerServices;
using TranslitMl.Crf.Features;
using Row = System.Runtime.Intrinsics.Vector128<float>;

namespace TranslitMl.Crf.Training;

/// <summary>
/// State templates whose features occur in few combinations, such as a window over a column of flags. Each combination
/// is a pattern whose weights are summed once an iteration, so a token costs one look-up for the whole group.
/// </summary>
internal sealed class TemplateGroup
{
    private const int LargestGrid = 1 << 20;

    // The weight rows of each pattern, a list per template.
    private readonly List<int[]> _rowsOfPattern = [];
    private readonly List<(int First, int Count)> _rowRanges;
    private readonly int[] _patternOfToken;
    private int _patterns;
    private Row[] _sums = [];

    // Apart from the sums, which every core has in its cache.
    private Row[] _totals = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TemplateGroup(TrainingProblem problem, CompiledTemplate template, int tokens)
    {
        // A template's rows are consecutive, so they are renumbered from 1 here. 0 stays "no feature".
        var last = template.Rows.Max();
        var rowCount = template.Rows.Length - template.Rows.AsSpan().Count(0);
        var firstRow = last - rowCount + 1;
        _rowRanges = [(firstRow, rowCount)];
        _patterns = rowCount + 1;
        _patternOfToken = GC.AllocateUninitializedArray<int>(tokens);
        for (int index = 0, token = 0; index < problem.Set.Batch.Count; index++)
        {
            foreach (var slot in problem.Batch.Slots(template, problem.Set.Batch[index]))
            {
                _patternOfToken[token++] = Math.Max(0, template.Rows[slot] - firstRow + 1);
            }
        }

        _rowsOfPattern.Add([0, .. Enumerable.Range(firstRow, rowCount)]);
    }

    /// <summary>Groups neighbouring templates of one column for as long as that saves work.</summary>
    public static TemplateGroup[] Of(TrainingProblem problem, int tokens, Workers workers)
    {
        var families = problem.Structure.Index.StateTemplates
            .GroupBy(template => template.Source.Cells.Select(cell => cell.Column).DefaultIfEmpty().Max())
            .ToArray();
        var groups = new List<TemplateGroup>[families.Length];
        workers.For(families.Length, family =>
        {
            var list = groups[family] = [];
            foreach (var template in families[family])
            {
                var single = new TemplateGroup(problem, template, tokens);
                if (!list.Exists(group => group.TryAbsorb(single)))
                {
                    list.Add(single);
                }
            }
        });
        return [.. groups.SelectMany(list => list).OrderByDescending(group => group._patterns)];
    }

    /// <summary>Sums each pattern's weights, for <see cref="AddScores"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void UseWeights(ReadOnlySpan<Row> weights)
    {
        var sums = Buffers.Take(ref _sums, _patterns);
        sums.Clear();
        foreach (var rows in _rowsOfPattern)
        {
            for (var pattern = 0; pattern < sums.Length; pattern++)
            {
                sums[pattern] += weights[rows[pattern]];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddScores(int firstToken, Span<Row> scores)
    {
        var sums = _sums;
        var patterns = _patternOfToken.AsSpan(firstToken, scores.Length);
        for (var token = 0; token < scores.Length; token++)
        {
            scores[token] += sums[patterns[token]];
        }
    }

    /// <summary>
    /// Sets each of this group's rows to the sum of the amounts of its tokens. No other group touches those rows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scatter(ReadOnlySpan<Row> amounts, Span<Row> totals)
    {
        var sums = Buffers.Take(ref _totals, _patterns);
        var patterns = _patternOfToken.AsSpan(0, amounts.Length);
        sums.Clear();
        for (var token = 0; token < amounts.Length; token++)
        {
            sums[patterns[token]] += amounts[token];
        }

        foreach (var (first, count) in _rowRanges)
        {
            totals.Slice(first, count).Clear();
        }

        foreach (var rows in _rowsOfPattern)
        {
            for (var pattern = 0; pattern < sums.Length; pattern++)
            {
                if (rows[pattern] != 0)
                {
                    totals[rows[pattern]] += sums[pattern];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAbsorb(TemplateGroup single)
    {
        var (mine, theirs, width) = (_patternOfToken, single._patternOfToken, single._patterns);
        if ((long)_patterns * width > LargestGrid)
        {
            return false;
        }

        // Absorbing saves a pass over the tokens, and costs the longer pattern lists.
        var affordable = (((long)_patterns * _rowsOfPattern.Count) + (mine.Length / 3)) / (_rowsOfPattern.Count + 1);
        var grid = new int[_patterns * width];
        List<int> cells = [];
        for (var token = 0; token < mine.Length; token++)
        {
            var cell = (mine[token] * width) + theirs[token];
            if (grid[cell] == 0)
            {
                cells.Add(cell);
                if ((grid[cell] = cells.Count) > affordable)
                {
                    return false;
                }
            }
        }

        for (var token = 0; token < mine.Length; token++)
        {
            mine[token] = grid[(mine[token] * width) + theirs[token]] - 1;
        }

        for (var member = 0; member < _rowsOfPattern.Count; member++)
        {
            var rows = _rowsOfPattern[member];
            _rowsOfPattern[member] = [.. cells.ConvertAll(cell => rows[cell / width])];
        }

        _rowsOfPattern.Add([.. cells.ConvertAll(cell => single._rowsOfPattern[0][cell % width])]);
        _rowRanges.AddRange(single._rowRanges);
        _patterns = cells.Count;
        return true;
    }
}
