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
        foreach (var (name, reference) in entries.SelectMany(entry =>
            entry.References.Select(reference => (entry.Name, reference))))
        {
            var (source, target) = (readName(name), readReference(reference));
            if ((source.Problem ?? target.Problem) is not null)
            {
                training.Skipped(name, reference);
            }
            else if (source.Words.Length == target.Words.Length)
            {
                pairs.AddRange(
                    source.Words.Zip(target.Words, (from, to) =>
                        new WordPair(name, reference, from.Scalars, to.Scalars)));
            }
            else
            {
                pairs.Add(new WordPair(name, reference, source.Joined, target.Joined));
            }
        }

        return pairs;
    }

    public static List<AlignedWord> Align(
        List<WordPair> pairs,
        Func<int[], SourceWord> describe,
        LinkLimits limits,
        NameTraining training,
        Func<int[], int[], double>? prior = null)
    {
        var sources = pairs.ConvertAll(pair => describe(pair.Source));
        var aligner = ManyToManyAligner.Train(
            [.. sources.Zip(pairs, (source, pair) => (source.Symbols, pair.Target))], limits, prior);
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

        return words.Count > 0 ? words : throw NothingToLearn();
    }

    public static InputException NothingToLearn() => new("the training data has no pair of names that can be aligned");
}
