using System.Runtime.CompilerServices;
using TranslitMl.Phonology;
using TranslitMl.Text;

namespace TranslitMl.Corpus;

/// <summary>
/// A suffix array with LCP over any text, for counts, accessor variety and branching entropy. No term crosses punctuation,
/// white space or the end of a text. It builds in linear time, keeps 16 bytes a character, and is safe for concurrent use.
/// </summary>
public sealed class CorpusIndex
{
    private const int Boundary = 0;

    private readonly bool _foldsVariants;
    private readonly Dictionary<int, int> _symbolOfScalar = [];
    private readonly int[] _scalarOfSymbol;
    private readonly int[] _text;
    private readonly int[] _suffixes;
    private readonly int[] _shared;
    private readonly int[] _before;

    /// <summary>Indexes the texts.</summary>
    /// <param name="texts">Sentences, paragraphs or names.</param>
    /// <param name="foldVariants">Whether traditional, simplified and variant forms count as one character, reported in its usual traditional form.</param>
    public CorpusIndex(IEnumerable<string> texts, bool foldVariants = false)
    {
        ArgumentNullException.ThrowIfNull(texts);
        _foldsVariants = foldVariants;
        _text = Encode(texts);
        _scalarOfSymbol = [0, .. _symbolOfScalar.OrderBy(entry => entry.Value).Select(entry => entry.Key)];
        _suffixes = SuffixArray.Build(_text, _scalarOfSymbol.Length);
        _shared = SuffixArray.SharedPrefixes(_text, _suffixes);
        _before = Array.ConvertAll(_suffixes, position => position == 0 ? Boundary : _text[position - 1]);
        CharacterCount = _text.Length - _text.AsSpan().Count(Boundary);
    }

    internal delegate void Visitor(ReadOnlySpan<int> scalars, TermStatistics statistics);

    /// <summary>The number of characters indexed, without punctuation and white space.</summary>
    public int CharacterCount { get; }

    /// <summary>The statistics of one string; all zero if it does not occur.</summary>
    public TermStatistics GetStatistics(string term)
    {
        ArgumentException.ThrowIfNullOrEmpty(term);
        var symbols = Array.ConvertAll(Characters.ToScalars(term), scalar => _symbolOfScalar.GetValueOrDefault(Normalize(scalar), int.MaxValue));
        return Measure(FirstRank(symbols, past: false), FirstRank(symbols, past: true), symbols.Length, new int[_scalarOfSymbol.Length]);
    }

    /// <summary>Every string that occurs often enough, shortest first.</summary>
    /// <param name="minimumCount">The fewest occurrences.</param>
    /// <param name="minimumLength">The fewest characters.</param>
    /// <param name="maximumLength">The most characters. Each length is one pass over the index.</param>
    public IEnumerable<(string Term, TermStatistics Statistics)> GetRepeatedTerms(int minimumCount = 2, int minimumLength = 1, int maximumLength = 12)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(minimumCount, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(minimumLength, 1);
        return Enumerable.Range(minimumLength, Math.Max(0, maximumLength - minimumLength + 1))
            .Select(length =>
            {
                List<(string, TermStatistics)> terms = [];
                Visit(length, minimumCount, (scalars, statistics) => terms.Add((Characters.ToText(scalars), statistics)));
                return terms;
            })
            .TakeWhile(terms => terms.Count > 0)
            .SelectMany(terms => terms);
    }

    /// <summary>Visits each string of one length. Its occurrences are a run of suffixes that share at least that much.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Visit(int length, int minimumCount, Visitor visit)
    {
        var (scalars, tallies) = (new int[length], new int[_scalarOfSymbol.Length]);
        for (int first = 0, end = 1; first < _suffixes.Length; first = end++)
        {
            while (end < _suffixes.Length && _shared[end] >= length)
            {
                end++;
            }

            if (end - first >= minimumCount && Prefix(first, length) is var symbols && symbols.Length == length && !symbols.Contains(Boundary))
            {
                for (var index = 0; index < length; index++)
                {
                    scalars[index] = _scalarOfSymbol[symbols[index]];
                }

                visit(scalars, Measure(first, end, length, tallies));
            }
        }
    }

    /// <summary>Entropy is log n - Σ k log k / n over the neighbours' counts k. A boundary has k = 1, and adds nothing to the sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TermStatistics Measure(int first, int end, int length, int[] tallies)
    {
        static double Weigh(int count) => count < 2 ? 0 : count * Math.Log2(count);

        var (left, right, leftSum, rightSum) = (0, 0, 0.0, 0.0);
        for (int rank = first, runStart = first; rank < end; rank++)
        {
            tallies[_before[rank]]++;
            if (rank + 1 == end || _shared[rank + 1] == length)
            {
                (right, rightSum, runStart) = (right + 1, rightSum + Weigh(rank + 1 - runStart), rank + 1);
            }
        }

        (left, tallies[Boundary]) = (tallies[Boundary], 0);
        foreach (var symbol in _before.AsSpan(first..end))
        {
            (left, leftSum, tallies[symbol]) = (left + Math.Sign(tallies[symbol]), leftSum + Weigh(tallies[symbol]), 0);
        }

        var count = end - first;
        return count == 0 ? default : new(count, left, right, (float)((Weigh(count) - leftSum) / count), (float)((Weigh(count) - rightSum) / count));
    }

    private int FirstRank(int[] symbols, bool past)
    {
        var (low, high) = (0, _suffixes.Length);
        while (low < high)
        {
            var middle = (int)((uint)(low + high) / 2);
            (low, high) = Prefix(middle, symbols.Length).SequenceCompareTo(symbols) < (past ? 1 : 0) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private ReadOnlySpan<int> Prefix(int rank, int length) => _text.AsSpan(_suffixes[rank], Math.Min(length, _text.Length - _suffixes[rank]));

    private int Normalize(int scalar) => _foldsVariants ? CharacterVariants.Fold(scalar) : scalar;

    /// <summary>Numbers the characters from 1, with one boundary after each clause.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Encode(IEnumerable<string> texts)
    {
        int[] symbols = [];
        var count = 0;
        foreach (var text in texts.Select(text => text + '\n'))
        {
            Buffers.Grow(ref symbols, checked(count + text.Length));
            for (var offset = 0; offset < text.Length;)
            {
                var scalar = Normalize(Characters.Read(text, ref offset));
                if (!Characters.IsSeparator(scalar))
                {
                    symbols[count++] = _symbolOfScalar.TryGetValue(scalar, out var symbol) ? symbol : _symbolOfScalar[scalar] = _symbolOfScalar.Count + 1;
                }
                else if (count > 0 && symbols[count - 1] != Boundary)
                {
                    symbols[count++] = Boundary;
                }
            }
        }

        return symbols[..count];
    }
}
