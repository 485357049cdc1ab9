using TranslitMl.Alignment;
using TranslitMl.Storage;

namespace TranslitMl.Names.Ranking;

/// <summary>
/// The runs of letters that an edit may take at once. Chunk 0 is the empty run, and chunk 1 stands for any unknown
/// letter.
/// </summary>
internal sealed class LetterChunks
{
    public const int UnknownLetter = 1;

    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _numbers;
    private readonly int _maxLength;

    public LetterChunks(IEnumerable<string> chunks)
    {
        // Every suffix of a chunk is a chunk, so the longest one that ends at a letter leads to all the others.
        Texts =
        [
            "",
            "\uFFFD",
            .. chunks.SelectMany(chunk => chunk.Select((_, start) => chunk[start..]))
                .Where(chunk => chunk != "\uFFFD")
                .Distinct()
        ];
        _numbers = Texts.Index().ToDictionary(chunk => chunk.Item, chunk => chunk.Index)
            .GetAlternateLookup<ReadOnlySpan<char>>();
        Shorter = [.. Texts.Select(text => text.Length > 1 ? _numbers[text.AsSpan(1)] : ChunkTable.Empty)];
        Lengths = [.. Texts.Select(text => text.Length)];
        _maxLength = Lengths.Max();
    }

    public static IEnumerable<string> Alphabet => "abcdefghijklmnopqrstuvwxyz".Select(letter => $"{letter}");

    /// <summary>The alphabet, and no longer chunks.</summary>
    public static LetterChunks Letters { get; } = new(Alphabet);

    public string[] Texts { get; }

    public int Count => Texts.Length;

    /// <summary>Each chunk without its first letter.</summary>
    public int[] Shorter { get; }

    public int[] Lengths { get; }

    public int Find(ReadOnlySpan<char> letters) =>
        _numbers.TryGetValue(letters, out var chunk) ? chunk : ChunkTable.Missing;

    /// <summary>The longest chunk that ends the letters, of which there is at least one.</summary>
    public int LongestAtEnd(ReadOnlySpan<char> letters)
    {
        var longest = UnknownLetter;
        for (var length = 1; length <= Math.Min(_maxLength, letters.Length)
            && _numbers.TryGetValue(letters[^length..], out var chunk); length++)
        {
            longest = chunk;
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
            edits.Allow(new Edit(start, 1, ChunkTable.Empty), skipSymbol(start));
        }

        foreach (var chunk in Enumerable.Range(0, Count).Where(chunk => Lengths[chunk] == 1))
        {
            var (letter, skip) = (Texts[chunk][0], skipLetter(Texts[chunk][0]));
            edits.Allow(new Edit(symbols, 0, chunk), skip);
            for (var start = 0; start < symbols; start++)
            {
                edits.Allow(new Edit(start, 0, chunk), skip);
                edits.Allow(new Edit(start, 1, chunk), replace(start, letter));
            }
        }

        return edits;
    }

    public void Save(ModelWriter writer) => writer.WriteStrings(Texts[(UnknownLetter + 1)..]);

    public static LetterChunks Load(ModelReader reader)
    {
        var texts = reader.ReadStrings();
        ModelReader.Require(texts.All(text => text.Length <= LinkLimits.Largest), "chunks are short");
        return new(texts);
    }
}
