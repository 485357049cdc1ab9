using System.Collections.Concurrent;

namespace TranslitMl.Origins.Channel;

/// <summary>A move from one state to a later one, made while reading the character at an index.</summary>
internal readonly record struct Arc(int From, int To, Move Move, int Character)
{
    /// <summary>Where the arc's weights start, one for each phoneme, among those of a term.</summary>
    public int Row { get; } = RowOf(Character, Move);

    public static int RowOf(int character, Move move) => ((character * Moves.Count) + (int)move) * Phonemes.Count;
}

/// <summary>
/// Every way to read a number of characters as Indic phonemes. Each character is an onset of up to three consonants,
/// a vowel and a coda, any of which may be missing. Phonemes may be skipped before it, and dropped after the last.
/// </summary>
internal sealed class ReadingGraph
{
    // Enough for a whole syllable with a cluster, and for an ending such as -yāyana.
    private const int MostSkipped = 4;
    private const int MostDropped = 7;

    private static readonly ConcurrentDictionary<int, ReadingGraph> ByLength = new();

    private readonly List<Arc> _arcs = [];
    private readonly int[] _firstArc;

    private ReadingGraph(int length)
    {
        var starts = new int[length + 1];
        for (var character = 0; character < length; character++)
        {
            starts[character + 1] = AddCharacter(starts[character], character);
        }

        Final = AddEnding(starts[length], length - 1);
        CharacterStarts = starts;
        Arcs = [.. _arcs.OrderBy(arc => arc.From)];
        WritingArcs = Array.FindAll(Arcs, arc => arc.Move.Writes());
        SilentArcs = Array.FindAll(Arcs, arc => !arc.Move.Writes());
        _firstArc = [.. Enumerable.Range(0, StateCount + 1).Select(state => Arcs.Count(arc => arc.From < state))];
    }

    /// <summary>In the order of their first states, as are the next two.</summary>
    public Arc[] Arcs { get; }

    public Arc[] WritingArcs { get; }

    public Arc[] SilentArcs { get; }

    /// <summary>
    /// The state before each character, and the one after the last. Every path passes through them all.
    /// </summary>
    public int[] CharacterStarts { get; }

    public int Final { get; }

    public int StateCount => Final + 1;

    public static ReadingGraph For(int length) => ByLength.GetOrAdd(length, count => new ReadingGraph(count));

    /// <summary>Whether the word is short enough that a path surely writes it.</summary>
    public bool CanWrite(byte[] word) =>
        word.Length > 0 && word.Length <= ((MostSkipped + 1) * (CharacterStarts.Length - 1)) + MostDropped;

    public ReadOnlySpan<Arc> ArcsFrom(int state) => Arcs.AsSpan(_firstArc[state].._firstArc[state + 1]);

    private int AddCharacter(int start, int character)
    {
        var ready = start + MostSkipped + 1;
        Add(start, ready, Move.Pass);
        for (var skipped = 1; skipped <= MostSkipped; skipped++)
        {
            Add(start + skipped - 1, start + skipped, Nth(Move.FirstSkipped, skipped));
            Add(start + skipped, ready, Move.Resume);
        }

        var oneConsonant = ready + 1;
        var twoConsonants = ready + 2;
        var beforeVowel = ready + 3;
        var afterVowel = ready + 4;
        var next = ready + 5;
        Add(ready, oneConsonant, Move.Onset);
        Add(ready, beforeVowel, Move.NoOnset);
        Add(oneConsonant, twoConsonants, Move.Cluster);
        Add(oneConsonant, beforeVowel, Move.NoCluster);
        Add(twoConsonants, beforeVowel, Move.Cluster);
        Add(twoConsonants, beforeVowel, Move.Pass);
        Add(beforeVowel, afterVowel, Move.Vowel);
        Add(beforeVowel, afterVowel, Move.NoVowel);
        Add(afterVowel, next, Move.Coda);
        Add(afterVowel, next, Move.NoCoda);
        return next;

        void Add(int from, int to, Move move) => _arcs.Add(new Arc(from, to, move, character));
    }

    private int AddEnding(int start, int lastCharacter)
    {
        var final = start + MostDropped + 1;
        _arcs.Add(new Arc(start, final, Move.End, lastCharacter));
        for (var dropped = 1; dropped <= MostDropped; dropped++)
        {
            _arcs.Add(new Arc(start + dropped - 1, start + dropped, Nth(Move.FirstDropped, dropped), lastCharacter));
            _arcs.Add(new Arc(start + dropped, final, Move.EndAfterDropping, lastCharacter));
        }

        return final;
    }

    // The first, the second, or a later one.
    private static Move Nth(Move first, int number) => first + (byte)Math.Min(number - 1, 2);
}
