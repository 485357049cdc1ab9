using TranslitMl.Formats;

namespace TranslitMl.Reordering;

/// <summary>Chinese sentences in Japanese order, a line each.</summary>
internal sealed class ReorderedReference(TextInput input) : Benchmark
{
    private readonly string _file = input.Name;
    private readonly List<string[]> _lines = [.. input.ReadLines().Select(SplitAtSpaces)];

    internal override string Name => "Reference";

    internal override void Check(IReadOnlyList<Sentence> sentences)
    {
        if (_lines.Count < sentences.Count || _lines.Skip(sentences.Count).Any(words => words.Length > 0))
        {
            throw new InputException(_file, null, $"there are {_lines.Count} lines for {sentences.Count} sentences");
        }

        foreach (var (index, sentence) in sentences.Index())
        {
            var given = _lines[index].Order(StringComparer.Ordinal);
            var wanted = sentence.Words.SelectMany(SplitAtSpaces).Order(StringComparer.Ordinal);
            if (given.Any() && !given.SequenceEqual(wanted))
            {
                throw new InputException(_file, index + 1, $"these are not the words of sentence {sentence.Id}");
            }
        }
    }

    // The text cannot tell two 的 apart, so the first in the order is matched to the first in the reference.
    internal override IEnumerable<int> Positions(int sentenceIndex, Sentence sentence, IEnumerable<int> order)
    {
        if (_lines[sentenceIndex] is [])
        {
            return [];
        }

        var unmatched = _lines[sentenceIndex].Index()
            .GroupBy(word => word.Item, word => word.Index)
            .ToDictionary(positions => positions.Key, positions => new Queue<int>(positions));
        var words = order.SelectMany(word => SplitAtSpaces(sentence.Words[word]));
        return [.. words.Select(word => unmatched[word].Dequeue())];
    }

    private static string[] SplitAtSpaces(string text) =>
        text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
