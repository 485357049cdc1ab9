using System.Globalization;
using System.Text.RegularExpressions;
using TranslitMl.Formats;

namespace TranslitMl.Reordering;

/// <summary>Links to Japanese words. A Chinese word stands where the first of its Japanese words does.</summary>
internal sealed partial class WordAlignments : Benchmark
{
    private readonly string _file;
    private readonly Dictionary<string, Row> _rows = [];

    public WordAlignments(TextInput input)
    {
        _file = input.Name;
        foreach (var line in input.ReadLines().Where(line => !string.IsNullOrWhiteSpace(line)))
        {
            if (line.Split('\t', StringSplitOptions.TrimEntries) is not [var id, var links])
            {
                throw input.Error("a line of alignments is a sentence's id, a tab, and links such as 2-14 3-2");
            }

            var isHeader = input.LineNumber == 1 && !links.Any(char.IsAsciiDigit);
            if (!isHeader && !_rows.TryAdd(id, new Row(input.LineNumber, ParseLinks(links, input))))
            {
                throw input.Error($"sentence {id} is aligned twice");
            }
        }
    }

    internal override string Name => "Japanese";

    [GeneratedRegex("^(?<chinese>[1-9][0-9]{0,8})-(?<japanese>[1-9][0-9]{0,8})$")]
    private static partial Regex Link { get; }

    internal override void Check(IReadOnlyList<Sentence> sentences)
    {
        var aligned = new HashSet<string>();
        foreach (var sentence in sentences.Where(sentence => _rows.ContainsKey(sentence.Id)))
        {
            var row = _rows[sentence.Id];
            if (!aligned.Add(sentence.Id))
            {
                throw new InputException(_file, row.Line, $"several gold trees have the id {sentence.Id}");
            }

            var last = row.PositionByWord.Keys.DefaultIfEmpty().Max();
            if (last >= sentence.Words.Length)
            {
                throw new InputException(_file, row.Line, $"sentence {sentence.Id} has no word {last + 1}");
            }
        }

        if (aligned.Count == 0)
        {
            throw new InputException(_file, null, $"no id here is that of a gold tree, such as {sentences[0].Id}");
        }
    }

    internal override IEnumerable<int> Positions(int sentenceIndex, Sentence sentence, IEnumerable<int> order)
    {
        var positions = _rows.GetValueOrDefault(sentence.Id)?.PositionByWord ?? [];
        return order.Where(positions.ContainsKey).Select(word => positions[word]);
    }

    private static Dictionary<int, int> ParseLinks(string links, TextInput input)
    {
        var positionByWord = new Dictionary<int, int>();
        foreach (var link in links.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var match = Link.Match(link);
            if (!match.Success)
            {
                throw input.Error($"'{link}' is not a link such as 2-14, with words counted from 1");
            }

            var word = int.Parse(match.Groups["chinese"].Value, CultureInfo.InvariantCulture) - 1;
            var position = int.Parse(match.Groups["japanese"].Value, CultureInfo.InvariantCulture);
            positionByWord[word] = Math.Min(position, positionByWord.GetValueOrDefault(word, position));
        }

        return positionByWord;
    }

    private sealed record Row(long Line, Dictionary<int, int> PositionByWord);
}
