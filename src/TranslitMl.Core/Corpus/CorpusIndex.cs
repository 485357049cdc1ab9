using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TranslitMl.Text;

namespace TranslitMl.Corpus;

/// <summary>
/// Tells how often any string occurs in some texts, and how many different characters stand before and after it. A
/// string with many different neighbours is likely to be a word. No string crosses punctuation, white space or the end
/// of a text. The index builds in linear time, keeps 17 bytes a character, and is safe for concurrent use.
/// </summary>
/// <example>
/// <code>
/// var index = new CorpusIndex(["佛告阿難", "阿難白佛言", "尊者阿難"]);
/// var count = index.GetStatistics("阿難").Count; // 3
/// var repeated = index.GetRepeatedTerms(minimumLength: 2).Select(found => found.Term); // 阿難
/// </code>
/// </example>
public sealed class CorpusIndex
{
    // How it works. The texts become one array of symbols, which are the characters numbered from 1. Its suffixes are
    // sorted, and a suffix's place in that order is its rank. Each occurrence of a string starts a suffix, and those
    // suffixes sort together. So a string is a range of ranks, and its count is that range's length.

    // The symbol that ends each clause.
    private const int Boundary = 0;

    // The symbol of a character that the corpus lacks.
    private const int Absent = int.MaxValue;

    private readonly bool _foldsVariants;
    private readonly Dictionary<int, int> _symbolOfScalar = [];
    private readonly int[] _scalarOfSymbol;
    private readonly int[] _symbols;

    // How the texts wrote each symbol, before variants were folded.
    private readonly CorpusSpellings _spellings = new();

    // For each rank: where its suffix starts in _symbols. This is the suffix array.
    private readonly int[] _suffixes;

    // For each rank: how many symbols its suffix shares with that of the rank before. This is the LCP array.
    private readonly int[] _sharedLengths;

    // For each rank: the symbol that stands before its suffix in the text.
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
        if (scalars.Length == 0)
        {
            return default;
        }

        var symbols = Array.ConvertAll(scalars, scalar => _symbolOfScalar.GetValueOrDefault(scalar, Absent));
        var first = CountSuffixesBefore(symbols, includingMatches: false);
        var end = CountSuffixesBefore(symbols, includingMatches: true);
        return Measure(first..end, symbols.Length, NewTallies());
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
        var lengths = Enumerable.Range(minimumLength, Math.Max(0, maximumLength - minimumLength + 1));

        // Once no string of some length is common enough, no longer one can be.
        return lengths
            .Select(length => TermsOfLength(length, minimumCount))
            .TakeWhile(terms => terms.Count > 0)
            .SelectMany(terms => terms);
    }

    /// <summary>Visits each string of one length, with its variants folded if the index folds them.</summary>
    internal void ForEachString(int length, int minimumCount, Visitor visit)
    {
        var scalars = new int[length];
        var tallies = NewTallies();
        ForEachRange(length, minimumCount, ranks =>
        {
            var symbols = Prefix(ranks.Start.Value, length);
            for (var index = 0; index < length; index++)
            {
                scalars[index] = _scalarOfSymbol[symbols[index]];
            }

            visit(scalars, Measure(ranks, length, tallies));
        });
    }

    private static double CountTimesLog(int count) => count < 2 ? 0 : count * Math.Log2(count);

    /// <summary>Counts k that sum to n have the entropy (n log n - Σ k log k) / n.</summary>
    private static float Entropy(int total, Neighbours neighbours) =>
        (float)((CountTimesLog(total) - neighbours.SumOfCountTimesLog) / total);

    private int[] NewTallies() => new int[_scalarOfSymbol.Length];

    private List<(string, TermStatistics)> TermsOfLength(int length, int minimumCount)
    {
        List<(string, TermStatistics)> terms = [];
        var tallies = NewTallies();
        ForEachRange(length, minimumCount, ranks =>
        {
            var term = _spellings.Commonest(Prefix(ranks.Start.Value, length), _suffixes.AsSpan(ranks));
            terms.Add((term, Measure(ranks, length, tallies)));
        });
        return terms;
    }

    /// <summary>Visits the ranks of each string of one length: a run whose suffixes share that many symbols.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ForEachRange(int length, int minimumCount, Action<Range> visit)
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

    /// <summary>The statistics of one string.</summary>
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
        return new TermStatistics(count, left.Variety, right.Variety, Entropy(count, left), Entropy(count, right));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Neighbours CountLeftNeighbours(Range ranks, int[] tallies)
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

        // Clearing a tally as it is read counts each symbol once, and leaves the scratch space clean.
        foreach (var symbol in neighbours)
        {
            if (tallies[symbol] > 0)
            {
                variety++;
                sum += CountTimesLog(tallies[symbol]);
                tallies[symbol] = 0;
            }
        }

        return new Neighbours(variety, sum);
    }

    /// <summary>
    /// Occurrences with the same next character sort together. A new run of them starts wherever a suffix shares no
    /// more than the string itself with the one before.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Neighbours CountRightNeighbours(Range ranks, int length)
    {
        var variety = 0;
        var sum = 0.0;
        var runStart = ranks.Start.Value;
        for (var next = runStart + 1; next <= ranks.End.Value; next++)
        {
            if (next == ranks.End.Value || _sharedLengths[next] == length)
            {
                variety++;
                sum += CountTimesLog(next - runStart);
                runStart = next;
            }
        }

        return new Neighbours(variety, sum);
    }

    /// <summary>By binary search: the suffixes that sort before a string, with those that it starts if asked.</summary>
    private int CountSuffixesBefore(int[] symbols, bool includingMatches)
    {
        var low = 0;
        var high = _suffixes.Length;
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            var order = Prefix(middle, symbols.Length).SequenceCompareTo(symbols);
            if (order < 0 || (includingMatches && order == 0))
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

    /// <summary>The first symbols of a rank's suffix: fewer than asked for, if the corpus ends first.</summary>
    private ReadOnlySpan<int> Prefix(int rank, int length) =>
        _symbols.AsSpan(_suffixes[rank], Math.Min(length, _symbols.Length - _suffixes[rank]));

    /// <summary>Turns the texts into symbols, with one boundary after each clause.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Encode(IEnumerable<string> texts)
    {
        List<int> symbols = [];
        foreach (var text in texts)
        {
            var scalars = _foldsVariants ? Normalization.ToScalars(text) : Characters.ToScalars(text);
            foreach (var scalar in scalars)
            {
                if (Characters.IsSeparator(scalar))
                {
                    EndClause(symbols);
                }
                else
                {
                    AddCharacter(symbols, scalar);
                }
            }

            EndClause(symbols);
        }

        return [.. symbols];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddCharacter(List<int> symbols, int written)
    {
        var scalar = _foldsVariants ? CharacterVariants.Fold(written) : written;
        ref var symbol = ref CollectionsMarshal.GetValueRefOrAddDefault(_symbolOfScalar, scalar, out var isKnown);
        if (!isKnown)
        {
            // The count already includes the new entry, so symbols start at 1.
            symbol = _symbolOfScalar.Count;
        }

        symbols.Add(symbol);
        _spellings.Add(symbol, written);
    }

    private void EndClause(List<int> symbols)
    {
        if (symbols.Count > 0 && symbols[^1] != Boundary)
        {
            symbols.Add(Boundary);
            _spellings.Add(Boundary, '\n');
        }
    }

    /// <summary>The characters on one side of a string: how many differ, and Σ k log k over their counts k.</summary>
    private readonly record struct Neighbours(int Variety, double SumOfCountTimesLog);
}
