using System.Globalization;
using System.Text.RegularExpressions;
using TranslitMl.Formats;

namespace TranslitMl.Reordering;

/// <summary>Reads CoNLL-U and CoNLL-X, which agree on the eight columns that we use.</summary>
internal sealed partial class ConllReader(TextInput input)
{
    private const string Absent = "_";

    private readonly List<string[]> _rows = [];
    private string? _sentenceId;
    private int _sentencesRead;

    private enum Column
    {
        Id,
        Form,
        Lemma,
        UniversalTag,
        Tag,
        Features,
        Head,
        Relation,
    }

    /// <summary>The line of the latest sentence's first word.</summary>
    public long FirstLine { get; private set; }

    private string SentenceId => _sentenceId ?? $"{_sentencesRead + 1}";

    [GeneratedRegex(@"^#\s*sent_id\s*=\s*(?<id>\S.*)")]
    private static partial Regex SentenceIdComment { get; }

    // Multiword tokens (3-4) and empty nodes (3.1) are no part of the basic tree.
    [GeneratedRegex(@"^[0-9]+[-.][0-9]+\t")]
    private static partial Regex NotAWord { get; }

    public IEnumerable<Sentence> ReadSentences()
    {
        foreach (var line in input.ReadLines().Append(""))
        {
            if (string.IsNullOrWhiteSpace(line))
            {
                if (_rows.Count > 0)
                {
                    yield return EndSentence();
                }
            }
            else if (SentenceIdComment.Match(line) is { Success: true } comment)
            {
                _sentenceId = comment.Groups["id"].Value.TrimEnd();
            }
            else if (!line.StartsWith('#') && !NotAWord.IsMatch(line))
            {
                AddWord(line.Split('\t'));
            }
        }
    }

    private void AddWord(string[] row)
    {
        var number = _rows.Count + 1;
        if (row.Length <= (int)Column.Relation)
        {
            throw Error($"a CoNLL word has 8 to 10 tab-separated columns, but this line has {row.Length}");
        }

        if (ParseNumber(row[(int)Column.Id]) != number)
        {
            throw Error($"word {number} or a blank line should come here, not '{row[(int)Column.Id]}'");
        }

        if (ParseNumber(row[(int)Column.Head]) is null)
        {
            throw Error($"word {number} has no head: its HEAD is '{row[(int)Column.Head]}'");
        }

        if (number == 1)
        {
            FirstLine = input.LineNumber;
        }

        _rows.Add(row);
    }

    private Sentence EndSentence()
    {
        var sentence = new Sentence
        {
            Id = SentenceId,
            Words = Cells(Column.Form),
            UniversalTags = Cells(Column.UniversalTag),
            Tags = [.. _rows.Select(TagOf)],
            Heads = [.. Cells(Column.Head).Select(head => int.Parse(head, CultureInfo.InvariantCulture))],
            Relations = Cells(Column.Relation),
        };
        _rows.Clear();
        _sentenceId = null;
        _sentencesRead++;
        try
        {
            // Building the tree checks it.
            _ = new DependencyTree(sentence);
            return sentence;
        }
        catch (InputException fault)
        {
            throw new InputException(input.Name, FirstLine, fault.Cause);
        }
    }

    // Some CoNLL-X writers fill only the coarse tag.
    private static string TagOf(string[] row) =>
        row[(int)Column.Tag] == Absent ? row[(int)Column.UniversalTag] : row[(int)Column.Tag];

    private static int? ParseNumber(string cell) =>
        int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private string[] Cells(Column column) => [.. _rows.Select(row => row[(int)column])];

    private InputException Error(string cause) => input.Error($"sentence {SentenceId}: {cause}");
}
