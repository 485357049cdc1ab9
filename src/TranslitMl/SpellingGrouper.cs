using Microsoft.ML;
using TranslitMl.Names;
using TranslitMl.Names.Grouping;

namespace TranslitMl;

/// <summary>A term, and how often it occurs.</summary>
/// <param name="Term">The spelling.</param>
/// <param name="Count">Its occurrences.</param>
public readonly record struct TermCount(string Term, long Count);

/// <summary>The spellings of one word.</summary>
/// <param name="Spellings">The commonest first.</param>
public sealed record SpellingGroup(IReadOnlyList<TermCount> Spellings)
{
    /// <summary>The occurrences of them all.</summary>
    public long Count => Spellings.Sum(spelling => spelling.Count);
}

/// <summary>Finds by sound the Chinese spellings of one foreign word, such as 摩竭陀, 摩竭提 and 摩伽陀. Safe for concurrent use.</summary>
public sealed class SpellingGrouper
{
    private readonly FromChineseModel _model;
    private readonly ParallelOptions _parallel;

    /// <summary>Wraps a model from Chinese.</summary>
    /// <param name="model">A pipeline fitted by <see cref="NameTrainers.Transliterator"/>, to Indic or to English.</param>
    /// <param name="numberOfThreads">By default, every core. The groups are the same for any number.</param>
    /// <exception cref="InputException">The model is of another kind.</exception>
    public SpellingGrouper(ITransformer model, int? numberOfThreads = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        _model = ModelFile.Steps(model).OfType<NameTransformer>().LastOrDefault()?.Model as FromChineseModel
            ?? throw new InputException("the model cannot group spellings: that takes a to-indic or to-english model of the default recipe");
        _parallel = new ParallelOptions { MaxDegreeOfParallelism = numberOfThreads ?? Environment.ProcessorCount };
    }

    /// <summary>Groups terms, each counted as often as it is given.</summary>
    public IReadOnlyList<SpellingGroup> Group(IEnumerable<string> terms) => Group(terms.Select(term => new TermCount(term, 1)));

    /// <summary>Every term in exactly one group, the commonest group first. Time is about linear in the number of distinct terms.</summary>
    public IReadOnlyList<SpellingGroup> Group(IEnumerable<TermCount> terms)
    {
        TermCount[] sorted =
        [
            .. terms.AggregateBy(term => term.Term, 0L, (total, term) => total + term.Count).Select(term => new TermCount(term.Key, term.Value))
                .OrderByDescending(term => term.Count).ThenBy(term => term.Term, StringComparer.Ordinal),
        ];
        var clusters = SpellingClusters.Find(Array.ConvertAll(sorted, term => term.Term), _model, _parallel);
        return [.. sorted.Zip(clusters).GroupBy(term => term.Second, term => term.First)
            .Select(group => new SpellingGroup([.. group])).OrderByDescending(group => group.Count)];
    }
}
