using TranslitMl.Alignment;
using TranslitMl.Storage;

namespace TranslitMl.Names.Ranking;

/// <summary>Numbers the runs of letters that an edit may take at once, such as "t", "th" and "sch".</summary>
internal sealed class LetterRuns
{
    /// <summary>The run of no letters.</summary>
    public const int Empty = 0;

    /// <summary>The run that stands for any one letter that has none of its own.</summary>
    public const int UnknownLetter = 1;

    /// <summary>What <see cref="Find"/> gives for letters that are no run.</summary>
    public const int Missing = -1;

    private const string UnknownLetterText = "\uFFFD";

    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _numbers;
    private readonly int _maxLength;

    public LetterRuns(IEnumerable<string> runs)
    {
        // Every suffix of a run is a run, so the longest one that ends at a letter leads to all the others.
        var suffixes = runs.SelectMany(run => run.Select((_, start) => run[start..]));
        Texts = ["", UnknownLetterText, .. suffixes.Except([UnknownLetterText])];
        var numbers = Texts.Index().ToDictionary(run => run.Item, run => run.Index);
        _numbers = numbers.GetAlternateLookup<ReadOnlySpan<char>>();
        Shorter = [.. Texts.Select(text => text.Length > 1 ? _numbers[text.AsSpan(1)] : Empty)];
        Lengths = [.. Texts.Select(text => text.Length)];
        _maxLength = Lengths.Max();
    }

    public static IEnumerable<string> Alphabet => "abcdefghijklmnopqrstuvwxyz".Select(letter => $"{letter}");

    /// <summary>Single letters only.</summary>
    public static LetterRuns Letters { get; } = new(Alphabet);

    public string[] Texts { get; }

    public int Count => Texts.Length;

    /// <summary>Each run without its first letter.</summary>
    public int[] Shorter { get; }

    public int[] Lengths { get; }

    public int Find(ReadOnlySpan<char> letters) =>
        _numbers.TryGetValue(letters, out var run) ? run : Missing;

    /// <summary>The longest run that ends the letters, of which there is at least one.</summary>
    public int LongestAtEnd(ReadOnlySpan<char> letters)
    {
        var longest = UnknownLetter;
        for (var length = 1; length <= Math.Min(_maxLength, letters.Length); length++)
        {
            if (!_numbers.TryGetValue(letters[^length..], out var run))
            {
                break;
            }

            longest = run;
        }

        return longest;
    }

    /// <summary>
    /// The three edits of a plain edit distance against a name of so many symbols, with the scores given.
    /// </summary>
    public EditTable SingleLetterEdits(
        int symbols, Func<char, float> skipLetter, Func<int, float> skipSymbol, Func<int, char, float> replace)
    {
        var edits = new EditTable(this, symbols);
        for (var start = 0; start < symbols; start++)
        {
            edits.Allow(new Edit(start, Span: 1, Empty), skipSymbol(start));
        }

        foreach (var run in Enumerable.Range(0, Count).Where(run => Lengths[run] == 1))
        {
            var letter = Texts[run][0];
            var skip = skipLetter(letter);
            edits.Allow(new Edit(symbols, Span: 0, run), skip);
            for (var start = 0; start < symbols; start++)
            {
                edits.Allow(new Edit(start, Span: 0, run), skip);
                edits.Allow(new Edit(start, Span: 1, run), replace(start, letter));
            }
        }

        return edits;
    }

    public void Save(ModelWriter writer) => writer.WriteStrings(Texts[(UnknownLetter + 1)..]);

    public static LetterRuns Load(ModelReader reader)
    {
        var texts = reader.ReadStrings();
        ModelReader.Require(texts.All(text => text.Length <= LinkLimits.Largest), "runs are short");
        return new(texts);
    }
}
