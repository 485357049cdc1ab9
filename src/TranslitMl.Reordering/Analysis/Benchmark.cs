using TranslitMl.Formats;

namespace TranslitMl.Reordering;

/// <summary>The word order to aim at, in either of the two scenarios of Han et al. (2013).</summary>
public abstract class Benchmark
{
    private protected Benchmark()
    {
    }

    /// <summary>The heading of its scores.</summary>
    internal abstract string Name { get; }

    /// <summary>Scenario 1: the same sentences, put in Japanese order by some other means.</summary>
    /// <param name="path">A line for each sentence, with spaces between the words. A blank line skips one.</param>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public static Benchmark FromReference(string path)
    {
        using var input = TextInput.Open(path);
        return new ReorderedReference(input);
    }

    /// <summary>Scenario 2: word alignments to Japanese translations.</summary>
    /// <param name="path">
    /// On each line a sentence's id, a tab, and links such as <c>2-14 3-2</c>: the numbers, from 1, of a Chinese and
    /// a Japanese word. Sentences that it lacks are not scored.
    /// </param>
    /// <exception cref="InputException">The file cannot be read, or has another form.</exception>
    public static Benchmark FromAlignments(string path)
    {
        using var input = TextInput.Open(path);
        return new WordAlignments(input);
    }

    /// <summary>Refuses sentences that this benchmark was not made for.</summary>
    internal abstract void Check(IReadOnlyList<Sentence> sentences);

    /// <summary>The position in the benchmark of each word of <paramref name="order"/> that has one.</summary>
    internal abstract IEnumerable<int> Positions(int sentenceIndex, Sentence sentence, IEnumerable<int> order);
}
