using TranslitMl.Phonology;
using TranslitMl.Storage;

namespace TranslitMl.Names.Ranking;

/// <summary>
/// The baselines of Lee, Chang and Jang (2003). EDA is the edit distance between the romanized name and a candidate,
/// over the candidate's length. WEDA charges double for the first letter of a syllable, and lets some runs of letters
/// match for nothing. A score is minus the distance.
/// </summary>
internal sealed class EditDistanceModel(Romanization system, bool weighted) : NameModel
{
    private const float WeightOfFirstLetter = 2;

    // The paper names the first three, and says that there are more.
    private static readonly (string English, string Romanized)[] Rules =
    [
        ("bb", "p"), ("ph", "f"), ("wh", "hu"), ("pp", "p"), ("ck", "k"), ("gg", "k"), ("ch", "k"), ("dd", "t"),
        ("tt", "t"), ("th", "s"), ("ff", "f"), ("ll", "l"), ("rr", "l"), ("mm", "m"), ("nn", "n"), ("ss", "s"),
        ("s", "ssu"), ("ss", "ssu"), ("s", "hs"), ("c", "hs"), ("sh", "hs"), ("sh", "shih"), ("j", "ch"), ("g", "ch"),
        ("z", "ts"), ("z", "tzu"), ("l", "erh"), ("ll", "erh"), ("r", "erh"), ("v", "w"), ("y", "i"), ("ee", "i"),
        ("oo", "u"),
    ];

    private static readonly LetterRuns Runs = new(LetterRuns.Alphabet.Concat(Rules.Select(rule => rule.English)));

    public override NameDirection Direction => NameDirection.ToEnglish;

    private protected override Kind StoredKind => Kind.EditDistance;

    public static EditDistanceModel LoadState(ModelReader reader)
    {
        var system = reader.ReadEnum<Romanization>();
        var weighted = reader.ReadBoolean();
        return new(system, weighted);
    }

    /// <summary>Whether two letters are the same but for a contrast that Wade-Giles does not show.</summary>
    public static bool AreAlike(char first, char second) => Merge(first) == Merge(second);

    public override CandidateRanker CreateRanker(IReadOnlyList<string> candidates) =>
        new(candidates, LatinLetters.Plain, Runs, RomanizedName.Read, Compare, DivideByLength);

    private protected override void SaveState(ModelWriter writer)
    {
        writer.Write((int)system);
        writer.Write(weighted);
    }

    private static char Merge(char letter) => letter switch
    {
        'b' => 'p',
        'c' or 'g' => 'k',
        'd' => 't',
        'r' => 'l',
        'v' => 'f',
        _ => letter,
    };

    private static void DivideByLength(float[] scores, string[] words)
    {
        for (var word = 0; word < scores.Length; word++)
        {
            scores[word] /= Math.Max(1, words[word].Length);
        }
    }

    private static void AllowRules(EditTable edits, RomanizedName name, string letters)
    {
        for (var start = 0; start < letters.Length; start++)
        {
            foreach (var (english, romanized) in Rules)
            {
                if (letters.AsSpan(start).StartsWith(romanized) && name.IsWithinSyllable(start, romanized.Length))
                {
                    edits.Allow(new Edit(start, romanized.Length, Runs.Find(english)), score: 0);
                }
            }
        }
    }

    private Comparison Compare(int[] characters)
    {
        var name = RomanizedName.InLetters(characters, system);
        var letters = string.Concat(name.Pieces);
        var edits = Runs.SingleLetterEdits(
            letters.Length,
            skipLetter: _ => -1,
            skipSymbol: start => -Cost(start),
            replace: (start, letter) => AreAlike(letter, letters[start]) ? 0 : -Cost(start));
        if (weighted)
        {
            AllowRules(edits, name, letters);
        }

        return new Comparison(edits, name.Owners);

        float Cost(int start) => weighted && name.StartsSyllable(start) ? WeightOfFirstLetter : 1;
    }
}
