using TranslitMl.Alignment;
using TranslitMl.Names.Generation;

namespace TranslitMl.Names;

/// <summary>What every trainer needs beside the pairs.</summary>
/// <param name="Threads">The most threads to use. The model is the same for any number.</param>
/// <param name="Skipped">Told the name and the reference of each pair that training cannot use.</param>
/// <param name="Cancellation">Stops training.</param>
internal sealed record NameTraining(
    int Threads, Action<string, string> Skipped, CancellationToken Cancellation = default)
{
    public ParallelOptions Parallel => new() { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation };
}

/// <summary>
/// A word and its counterpart, from the pair of <paramref name="Name"/> and <paramref name="Reference"/>.
/// </summary>
internal sealed record WordPair(string Name, string Reference, int[] Source, int[] Target);

/// <summary>Turns a list of names into aligned words.</summary>
internal static class TrainingPairs
{
    /// <summary>
    /// Pairs the words one by one where both sides have as many, and takes each side whole otherwise.
    /// </summary>
    public static List<WordPair> Split(
        IEnumerable<NameEntry> entries,
        Func<string, NameParts> readName,
        Func<string, NameParts> readReference,
        NameTraining training)
    {
        var pairs = new List<WordPair>();
        foreach (var (name, references) in entries)
        {
            foreach (var reference in references)
            {
                AddWords(name, reference);
            }
        }

        return pairs;

        void AddWords(string name, string reference)
        {
            var source = readName(name);
            var target = readReference(reference);
            if (source.Problem is not null || target.Problem is not null)
            {
                training.Skipped(name, reference);
            }
            else if (source.Words.Length == target.Words.Length)
            {
                foreach (var (from, to) in source.Words.Zip(target.Words))
                {
                    pairs.Add(new WordPair(name, reference, from.Scalars, to.Scalars));
                }
            }
            else
            {
                pairs.Add(new WordPair(name, reference, source.Joined, target.Joined));
            }
        }
    }

    /// <summary>Learns an aligner from the pairs, and aligns each that it can.</summary>
    /// <param name="pairs">The words on both sides.</param>
    /// <param name="toSource">Turns a source's scalars into the symbols that are aligned.</param>
    /// <param name="limits">The sizes of a link.</param>
    /// <param name="training">Is told of the pairs that cannot be aligned.</param>
    /// <param name="prior">Of a unit's source and target, a factor on its probability.</param>
    public static List<AlignedWord> Align(
        List<WordPair> pairs,
        Func<int[], SourceWord> toSource,
        LinkLimits limits,
        NameTraining training,
        Func<int[], int[], double>? prior = null)
    {
        var sources = pairs.ConvertAll(pair => toSource(pair.Source));
        var symbolPairs = sources.Zip(pairs, (source, pair) => (source.Symbols, pair.Target));
        var aligner = ManyToManyAligner.Train([.. symbolPairs], limits, prior);
        var words = new List<AlignedWord>();
        foreach (var (source, pair) in sources.Zip(pairs))
        {
            if (aligner.Align(source.Symbols, pair.Target) is { } links)
            {
                words.Add(new AlignedWord(source, pair.Target, links));
            }
            else
            {
                training.Skipped(pair.Name, pair.Reference);
            }
        }

        if (words.Count == 0)
        {
            throw NothingToLearn();
        }

        return words;
    }

    public static InputException NothingToLearn() => new("the training data has no pair of names that can be aligned");
}
