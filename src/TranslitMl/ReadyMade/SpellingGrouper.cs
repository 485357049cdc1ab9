using Microsoft.ML;
using TranslitMl.Names;
using TranslitMl.Names.Grouping;
using TranslitMl.Origins;

namespace TranslitMl;

/// <summary>
/// Finds the Chinese spellings of one foreign word, such as 摩竭陀, 摩竭提 and 摩伽陀: by their original where that is
/// known, and otherwise by sound. Safe for concurrent use.
/// </summary>
/// <example><code>
/// foreach (var group in Pretrained.SpellingGrouper().Group(["摩竭陀", "摩竭提", "舍利弗"]))
///     Console.WriteLine($"{group.Original}: {group.Spellings.Count} spellings");
/// </code></example>
public sealed class SpellingGrouper
{
    // Exactly one of these two is set.
    private readonly OriginResolver? _resolver;
    private readonly FromChineseModel? _generator;
    private readonly ParallelOptions _parallel;

    /// <summary>Groups by sound alone.</summary>
    /// <param name="model">
    /// A pipeline fitted by one of the <see cref="IndicTrainers"/>, or by <see cref="NameTrainers.Transliterator"/>
    /// to Indic or to English.
    /// </param>
    /// <param name="numberOfThreads">By default, every core. The groups are the same for any number.</param>
    /// <exception cref="InputException">The model is of another kind.</exception>
    public SpellingGrouper(ITransformer model, int? numberOfThreads = null)
    {
        _parallel = ToParallel(numberOfThreads);
        if (OriginResolver.ModelIn(model) is { } indic)
        {
            _resolver = new OriginResolver(indic, new OriginOptions());
            return;
        }

        _generator = ModelFile.Steps(model).OfType<NameTransformer>().LastOrDefault()?.Model as FromChineseModel;
        if (_generator is null)
        {
            throw new InputException(
                "the model cannot group spellings: that takes a to-indic or to-english model of the default recipe");
        }
    }

    private SpellingGrouper(OriginResolver resolver, ParallelOptions parallel)
    {
        _resolver = resolver;
        _parallel = parallel;
    }

    /// <summary>Groups by the originals that a resolver knows, and the other terms by sound.</summary>
    /// <param name="resolver">With the glossaries and the footnotes that are to count.</param>
    /// <param name="numberOfThreads">By default, every core. The groups are the same for any number.</param>
    public static SpellingGrouper For(OriginResolver resolver, int? numberOfThreads = null)
    {
        ArgumentNullException.ThrowIfNull(resolver);
        return new SpellingGrouper(resolver, ToParallel(numberOfThreads));
    }

    /// <summary>Groups terms, each counted as often as it is given.</summary>
    public IReadOnlyList<SpellingGroup> Group(IEnumerable<string> terms) =>
        Group(terms.Select(term => new TermCount(term, 1)));

    /// <summary>
    /// Every term in exactly one group, the commonest group first. Time is about linear in the distinct terms.
    /// </summary>
    public IReadOnlyList<SpellingGroup> Group(IEnumerable<TermCount> terms) => Group(terms, _ => { });

    /// <summary>As <see cref="Group(IEnumerable{TermCount})"/>.</summary>
    /// <param name="terms">The terms.</param>
    /// <param name="progress">Told the share of the work that is done, from 0 to 1, on any thread.</param>
    public IReadOnlyList<SpellingGroup> Group(IEnumerable<TermCount> terms, Action<double> progress)
    {
        ArgumentNullException.ThrowIfNull(progress);
        TermCount[] sorted =
        [
            .. terms.AggregateBy(term => term.Term, 0L, (total, term) => total + term.Count)
                .Select(term => new TermCount(term.Key, term.Value))
                .OrderByDescending(term => term.Count)
                .ThenBy(term => term.Term, StringComparer.Ordinal),
        ];
        var groups = _resolver is null ? GroupByGuesses(sorted, progress) : GroupByOriginals(sorted, progress);
        return [.. groups.OrderByDescending(group => group.Count)];
    }

    private static ParallelOptions ToParallel(int? threads) =>
        new() { MaxDegreeOfParallelism = threads ?? Environment.ProcessorCount };

    private IEnumerable<SpellingGroup> GroupByOriginals(TermCount[] terms, Action<double> progress)
    {
        var done = 0;
        var places = OriginGroups.Find(
            Array.ConvertAll(terms, term => term.Term),
            _resolver!,
            _parallel,
            () => progress(Interlocked.Increment(ref done) / (double)terms.Length));
        return terms.Zip(places).GroupBy(term => term.Second.Group).Select(group =>
            new SpellingGroup([.. group.Select(term => term.First)])
            {
                Original = group.Key as Original,
                Links = [.. group.Select(term => term.Second.Link)],
            });
    }

    private IEnumerable<SpellingGroup> GroupByGuesses(TermCount[] terms, Action<double> progress)
    {
        var clusters = SpellingClusters.Find(
            Array.ConvertAll(terms, term => term.Term), _generator!, _parallel, progress);
        return terms.Zip(clusters).GroupBy(term => term.Second, term => term.First)
            .Select(group => new SpellingGroup([.. group]));
    }
}
