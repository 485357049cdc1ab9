using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TranslitMl.Phonology;
using TranslitMl.Text;

namespace TranslitMl.Corpus;

/// <summary>
/// A suffix array with LCP over any text, for counts, accessor variety and branching entropy. No term crosses
/// punctuation, white space or the end of a text. It builds in linear time, keeps 17 bytes a character, and is safe for
/// concurrent use.
/// </summary>
public sealed class CorpusIndex
{
    // Characters are numbered from 1 as symbols, and this one ends each clause.
    private const int Boundary = 0;

    // The symbol of a character that the corpus lacks.
    private const int Absent = int.MaxValue;

    private readonly bool _foldsVariants;
    private readonly Dictionary<int, int> _symbolOfScalar = [];
    private readonly CorpusSpellings _spellings = new();
    private readonly int[] _scalarOfSymbol;
    private readonly int[] _symbols;

    // By rank in sorted order: where each suffix starts, how much it shares with the one before, and what precedes it.
    private readonly int[] _suffixes;
    private readonly int[] _sharedLengths;
    private readonly int[] _symbolsBefore;

    /// <summary>Indexes the texts.</summary>
    /// <param name="texts">Sentences, paragraphs or names.</param>
    /// <param name="foldVariants">
    /// Whether traditional, simplified, Japanese and variant forms count as one character. A term is then reported in
    /// the spelling that the texts have most often.
    /// </param>
    public CorpusIndex(IEnumerable<string> texts, bool foldVariants = false)
    {
        ArgumentNullException.ThrowIfNull(texts);
        _foldsVariants = foldVariants;
        _symbols = Encode(texts);
        _scalarOfSymbol = [0, .. _symbolOfScalar.OrderBy(entry => entry.Value).Select(entry => entry.Key)];
        _suffixes = SuffixArray.Build(_symbols, _scalarOfSymbol.Length);
        _sharedLengths = SuffixArray.SharedPrefixes(_symbols, _suffixes);
        _symbolsBefore = Array.ConvertAll(_suffixes, position => position == 0 ? Boundary : _symbols[position - 1]);
        CharacterCount = _symbols.Length - _symbols.AsSpan().Count(Boundary);
    }

    internal delegate void Visitor(ReadOnlySpan<int> scalars, TermStatistics statistics);

    /// <summary>The number of characters indexed, without punctuation and white space.</summary>
    public int CharacterCount { get; }

    /// <summary>The statistics of one string; all zero if it does not occur.</summary>
    public TermStatistics GetStatistics(string term)
    {
        ArgumentException.ThrowIfNullOrEmpty(term);
        var scalars = _foldsVariants ? CharacterVariants.FoldNormalized(term) : Characters.ToScalars(term);
        var symbols = Array.ConvertAll(scalars, scalar => _symbolOfScalar.GetValueOrDefault(scalar, Absent));
        var ranks = FirstRank(symbols, isPast: false)..FirstRank(symbols, isPast: true);
        return symbols.Length == 0 ? default : Measure(ranks, symbols.Length, new int[_scalarOfSymbol.Length]);
    }

    /// <summary>Every string that occurs often enough, shortest first.</summary>
    /// <param name="minimumCount">The fewest occurrences.</param>
    /// <param name="minimumLength">The fewest characters.</param>
    /// <param name="maximumLength">The most characters. Each length is one pass over the index.</param>
    public IEnumerable<(string Term, TermStatistics Statistics)> GetRepeatedTerms(
        int minimumCount = 2, int minimumLength = 1, int maximumLength = 12)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(minimumCount, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(minimumLength, 1);
        return Enumerable.Range(minimumLength, Math.Max(0, maximumLength - minimumLength + 1))
            .Select(length => TermsOfLength(length, minimumCount))
            .TakeWhile(terms => terms.Count > 0)
            .SelectMany(terms => terms);
    }

    /// <summary>Visits each string of one length, with its variants folded if the index folds them.</summary>
    internal void Visit(int length, int minimumCount, Visitor visit)
    {
        var scalars = new int[length];
        var tallies = new int[_scalarOfSymbol.Length];
        ForEachString(length, minimumCount, ranks =>
        {
            var symbols = Prefix(ranks.Start.Value, length);
            for (var index = 0; index < length; index++)
            {
                scalars[index] = _scalarOfSymbol[symbols[index]];
            }

            visit(scalars, Measure(ranks, length, tallies));
        });
    }

    /// <summary>k log k, of which the entropy of counts k with the sum n is (n log n - Σ k log k) / n.</summary>
    private static double TimesLog(int count) => count < 2 ? 0 : count * Math.Log2(count);

    private List<(string, TermStatistics)> TermsOfLength(int length, int minimumCount)
    {
        List<(string, TermStatistics)> terms = [];
        var tallies = new int[_scalarOfSymbol.Length];
        ForEachString(length, minimumCount, ranks =>
        {
            var term = _spellings.Commonest(Prefix(ranks.Start.Value, length), _suffixes.AsSpan(ranks));
            terms.Add((term, Measure(ranks, length, tallies)));
        });
        return terms;
    }

    /// <summary>A string's occurrences are a run of ranks whose suffixes share at least its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ForEachString(int length, int minimumCount, Action<Range> visit)
    {
        for (var first = 0; first < _suffixes.Length;)
        {
            var end = first + 1;
            while (end < _suffixes.Length && _sharedLengths[end] >= length)
            {
                end++;
            }

            if (end - first >= minimumCount && IsWithinClause(first, length))
            {
                visit(first..end);
            }

            first = end;
        }
    }

    private bool IsWithinClause(int rank, int length)
    {
        var symbols = Prefix(rank, length);
        return symbols.Length == length && !symbols.Contains(Boundary);
    }

    /// <param name="ranks">The string's occurrences.</param>
    /// <param name="length">Its length.</param>
    /// <param name="tallies">Scratch space with a zero for each symbol, which is left as it was.</param>
    private TermStatistics Measure(Range ranks, int length, int[] tallies)
    {
        var count = ranks.End.Value - ranks.Start.Value;
        if (count == 0)
        {
            return default;
        }

        var left = CountLeftNeighbours(ranks, tallies);
        var right = CountRightNeighbours(ranks, length);
        var leftEntropy = (TimesLog(count) - left.SumOfTimesLog) / count;
        var rightEntropy = (TimesLog(count) - right.SumOfTimesLog) / count;
        return new TermStatistics(count, left.Variety, right.Variety, (float)leftEntropy, (float)rightEntropy);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Variety, double SumOfTimesLog) CountLeftNeighbours(Range ranks, int[] tallies)
    {
        var neighbours = _symbolsBefore.AsSpan(ranks);
        foreach (var symbol in neighbours)
        {
            tallies[symbol]++;
        }

        // Each boundary is a neighbour of its own, and adds nothing to the sum.
        var variety = tallies[Boundary];
        var sum = 0.0;
        tallies[Boundary] = 0;
        foreach (var symbol in neighbours)
        {
            if (tallies[symbol] > 0)
            {
                variety++;
                sum += TimesLog(tallies[symbol]);
                tallies[symbol] = 0;
            }
        }

        return (variety, sum);
    }

    /// <summary>
    /// Suffixes with the same next character stand together, and share more than the string's length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Variety, double SumOfTimesLog) CountRightNeighbours(Range ranks, int length)
    {
        var variety = 0;
        var sum = 0.0;
        var runStart = ranks.Start.Value;
        for (var next = runStart + 1; next <= ranks.End.Value; next++)
        {
            if (next == ranks.End.Value || _sharedLengths[next] == length)
            {
                variety++;
                sum += TimesLog(next - runStart);
                runStart = next;
            }
        }

        return (variety, sum);
    }

    /// <summary>The first rank whose suffix starts with these symbols, or the first one past those.</summary>
    private int FirstRank(int[] symbols, bool isPast)
    {
        var low = 0;
        var high = _suffixes.Length;
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            var order = Prefix(middle, symbols.Length).SequenceCompareTo(symbols);
            if (order < 0 || (isPast && order == 0))
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    private ReadOnlySpan<int> Prefix(int rank, int length) =>
        _symbols.AsSpan(_suffixes[rank], Math.Min(length, _symbols.Length - _suffixes[rank]));

    /// <summary>Turns the texts into symbols, with one boundary after each clause.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Encode(IEnumerable<string> texts)
    {
        List<int> symbols = [];
        foreach (var text in texts)
        {
            foreach (var scalar in _foldsVariants ? Normalization.ToScalars(text) : Characters.ToScalars(text))
            {
                Append(symbols, scalar);
            }

            Append(symbols, '\n');
        }

        return [.. symbols];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(List<int> symbols, int written)
    {
        if (!Characters.IsSeparator(written))
        {
            var scalar = _foldsVariants ? CharacterVariants.Fold(written) : written;
            ref var symbol = ref CollectionsMarshal.GetValueRefOrAddDefault(_symbolOfScalar, scalar, out var isKnown);
            symbol = isKnown ? symbol : _symbolOfScalar.Count;
            symbols.Add(symbol);
            _spellings.Add(symbol, written);
        }
        else if (symbols.Count > 0 && symbols[^1] != Boundary)
        {
            symbols.Add(Boundary);
            _spellings.Add(Boundary, '\n');
        }
    }
}
