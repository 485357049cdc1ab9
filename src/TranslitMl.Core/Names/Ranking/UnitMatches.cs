using TranslitMl.Storage;

namespace TranslitMl.Names.Ranking;

/// <summary>A unit of an English word with a unit of a romanized name, and how often training paired the two.</summary>
internal sealed record UnitMatch(string English, string Romanized, int Count = 1);

/// <summary>
/// The parameters of the statistical model of Lee, Chang and Jang (2003): log P(v | u) + log P(m) for an English unit
/// u, a romanized unit v, and the match type m, which is their two lengths.
/// </summary>
internal sealed class UnitMatches
{
    /// <summary>The paper's English units are monographs, digraphs and trigraphs.</summary>
    public const int MaxEnglishUnit = 3;

    /// <summary>
    /// The most pieces in a romanized unit. Only a name cut into letters has more than two in a syllable.
    /// </summary>
    public const int MaxPieces = 4;

    // Added to each English unit's count, so that one seen once is not taken for certain.
    private const double Smoothing = 2;

    // An unseen pair of a letter and a piece, or either without a partner, counts as seen this often.
    private const double UnseenCount = 0.05;

    // What AllowUnseen gives any English unit with any piece, and a gap. Both were chosen on the validation names.
    private const double UnseenUnitCount = 0.005;
    private const float LeastGapScore = -8;

    private readonly UnitMatch[] _matches;
    private readonly ILookup<string, (int Run, float Score)> _scoresByRomanized;
    private readonly Dictionary<string, int> _englishCounts = [];
    private readonly Dictionary<(int English, int Romanized), int> _typeCounts = [];
    private readonly double _total;

    private UnitMatches(UnitMatch[] matches)
    {
        _matches = matches;
        foreach (var (english, romanized, count) in matches)
        {
            var type = (english.Length, romanized.Length);
            _typeCounts[type] = _typeCounts.GetValueOrDefault(type) + count;
            _englishCounts[english] = _englishCounts.GetValueOrDefault(english) + count;
            _total += count;
        }

        Runs = new LetterRuns(LetterRuns.Alphabet.Concat(matches.Select(match => match.English)));
        _scoresByRomanized = matches.ToLookup(
            match => match.Romanized,
            match => (Runs.Find(match.English), Score(match.English, match.Romanized.Length, match.Count)));
    }

    public LetterRuns Runs { get; }

    public static UnitMatches Count(IEnumerable<UnitMatch> matches) =>
        new([.. matches.CountBy(match => match).Select(counted => counted.Key with { Count = counted.Value })]);

    public static UnitMatches Load(ModelReader reader)
    {
        var matches = reader.ReadList(ReadMatch);
        ModelReader.Require(matches.All(IsValid), "units are short");
        return new(matches);

        UnitMatch ReadMatch()
        {
            var english = reader.ReadString();
            var romanized = reader.ReadString();
            var count = reader.ReadInt32();
            return new UnitMatch(english, romanized, count);
        }

        static bool IsValid(UnitMatch match) =>
            match is { English.Length: <= MaxEnglishUnit, Count: > 0 } and not { English: "", Romanized: "" };
    }

    public void Save(ModelWriter writer) => writer.WriteList(_matches, match =>
    {
        writer.Write(match.English);
        writer.Write(match.Romanized);
        writer.Write(match.Count);
    });

    /// <summary>The likeliest series of matches between a name and a word.</summary>
    public IEnumerable<UnitMatch> Align(RomanizedName name, string word) => Edits(name).Align(word)
        .Select(edit => new UnitMatch(Runs.Texts[edit.Run], name.Join(edit.Start, edit.Span)));

    /// <summary>Every match that a name allows, with its score.</summary>
    public EditTable Edits(RomanizedName name)
    {
        var edits = Runs.SingleLetterEdits(
            name.Pieces.Length,
            skipLetter: letter => Score($"{letter}", 0, UnseenCount),
            skipSymbol: piece => Score("", name.Pieces[piece].Length, UnseenCount),
            replace: (piece, letter) => Score($"{letter}", name.Pieces[piece].Length, UnseenCount));
        for (var start = 0; start <= name.Pieces.Length; start++)
        {
            for (var span = 0; span <= MaxPieces && name.IsWithinSyllable(start, span); span++)
            {
                foreach (var (run, score) in _scoresByRomanized[name.Join(start, span)])
                {
                    edits.Allow(new Edit(start, span, run), score);
                }
            }
        }

        return edits;
    }

    /// <summary>
    /// Also allows the matches that training never made. An initial or a final cannot be cut, so without these one odd
    /// spelling costs several gaps, and the right word falls to the end of the list.
    /// </summary>
    public void AllowUnseen(EditTable edits, RomanizedName name)
    {
        for (var piece = 0; piece < name.Pieces.Length; piece++)
        {
            edits.Allow(new Edit(piece, Span: 1, LetterRuns.Empty), LeastGapScore);
        }

        foreach (var (run, english) in Runs.Texts.Index().Where(unit => unit.Index != LetterRuns.Empty))
        {
            for (var piece = 0; piece < name.Pieces.Length; piece++)
            {
                var score = Score(english, name.Pieces[piece].Length, UnseenUnitCount);
                edits.Allow(new Edit(piece, Span: 1, run), score);
            }

            if (english.Length == 1)
            {
                for (var place = 0; place <= name.Pieces.Length; place++)
                {
                    edits.Allow(new Edit(place, Span: 0, run), LeastGapScore);
                }
            }
        }
    }

    private float Score(string english, int romanizedLength, double count)
    {
        var ofUnit = count / (_englishCounts.GetValueOrDefault(english) + Smoothing);
        var ofType = (_typeCounts.GetValueOrDefault((english.Length, romanizedLength)) + 1) / (_total + 1);
        return (float)Math.Log(ofUnit * ofType);
    }
}
