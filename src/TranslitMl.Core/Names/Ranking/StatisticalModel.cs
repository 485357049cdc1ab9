using TranslitMl.Phonology;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Names.Ranking;

/// <summary>
/// The statistical transliteration model of Lee, Chang and Jang, trained by Viterbi EM:
///   log P(C | E) = max over alignments of the sum of log P(v | u) + log P(m),
/// where u is a unit of the English word, v a unit within one romanized syllable, and the match type m their two lengths.
/// </summary>
internal sealed class StatisticalModel : NameModel
{
    private const int MaxEnglishUnit = 3;
    private const int MaxRomanizedUnit = 4;
    private const int Iterations = 8;

    // Added to each English unit's count, so that one seen once is not taken for certain.
    private const double Smoothing = 2;

    // An unseen pair of single letters, or a letter without a partner, counts as seen this often.
    private const double UnseenCount = 0.05;

    private readonly Romanization _system;
    private readonly Match[] _matches;
    private readonly LetterChunks _chunks;
    private readonly ILookup<string, (int Chunk, float Score)> _scoresByRomanized;
    private readonly Dictionary<string, int> _englishCounts;
    private readonly Dictionary<(int, int), int> _typeCounts;
    private readonly double _total;

    private StatisticalModel(Romanization system, Match[] matches)
    {
        (_system, _matches, _total) = (system, matches, matches.Sum(match => (double)match.Count));
        _chunks = new LetterChunks(LetterChunks.Alphabet.Concat(matches.Select(match => match.English)));
        _englishCounts = matches.AggregateBy(match => match.English, 0, (sum, match) => sum + match.Count).ToDictionary();
        _typeCounts = matches.AggregateBy(match => (match.English.Length, match.Romanized.Length), 0, (sum, match) => sum + match.Count).ToDictionary();
        _scoresByRomanized = matches.ToLookup(
            match => match.Romanized, match => (_chunks.Find(match.English), Score(match.English, match.Romanized.Length, match.Count)));
    }

    private sealed record Match(string English, string Romanized, int Count = 1);

    public override NameDirection Direction => NameDirection.ToEnglish;

    private protected override Kind StoredKind => Kind.Statistical;

    public static StatisticalModel Train(IEnumerable<NameEntry> entries, Romanization system, NameTraining training)
    {
        var pairs = TrainingPairs.Split(entries, RomanizedName.Read, reference => NameParts.Latin(reference, letter => letter is >= 'a' and <= 'z'), training)
            .ConvertAll(pair => (Name: RomanizedName.Of(pair.Source, system), Word: Characters.ToText(pair.Target)));
        var model = pairs.Count > 0 ? Estimate(system, pairs.SelectMany(pair => FirstAlignment(pair.Name, pair.Word))) : throw TrainingPairs.NothingToLearn();
        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            training.Cancellation.ThrowIfCancellationRequested();
            var previous = model;
            model = Estimate(system, pairs.SelectMany(pair => previous.Edits(pair.Name).Align(pair.Word).Select(edit => ToMatch(edit, pair.Name, previous._chunks))));
        }

        return model;
    }

    public static StatisticalModel LoadState(ModelReader reader)
    {
        var (system, matches) = (reader.ReadEnum<Romanization>(), reader.ReadList(() => new Match(reader.ReadString(), reader.ReadString(), reader.ReadInt32())));
        ModelReader.Require(matches.All(match => match is { English.Length: <= MaxEnglishUnit, Count: > 0 } and not { English: "", Romanized: "" }), "units are short");
        return new(system, matches);
    }

    public override CandidateRanker CreateRanker(IReadOnlyList<string> candidates) => new(candidates, LatinLetters.Plain, _chunks, RomanizedName.Read, characters =>
    {
        var name = RomanizedName.Of(characters, _system);
        return new Comparison(Edits(name), name.Owners);
    });

    private protected override void SaveState(ModelWriter writer)
    {
        writer.Write((int)_system);
        writer.WriteList(_matches, match =>
        {
            writer.Write(match.English);
            writer.Write(match.Romanized);
            writer.Write(match.Count);
        });
    }

    private static StatisticalModel Estimate(Romanization system, IEnumerable<Match> matches) =>
        new(system, [.. matches.CountBy(match => match).Select(counted => counted.Key with { Count = counted.Value })]);

    private static Match ToMatch(Edit edit, RomanizedName name, LetterChunks chunks) => new(chunks.Texts[edit.Chunk], name.Letters.Substring(edit.Start, edit.Span));

    // Viterbi EM only reweighs the units that it starts with. These come from a letter-by-letter alignment,
    // in which a letter without a partner joins the unit before it, while that stays short and within its syllable.
    private static List<Match> FirstAlignment(RomanizedName name, string word)
    {
        static bool IsVowel(char letter) => "aeiouy".Contains(letter);
        var edits = LetterChunks.Letters.SingleLetterEdits(name.Letters.Length, _ => -2, _ => -2, (start, letter) =>
            EditDistanceModel.AreAlike(letter, name.Letters[start]) ? 0 : IsVowel(letter) == IsVowel(name.Letters[start]) ? -1.5f : -3.5f);
        var matches = new List<Match>();
        foreach (var edit in edits.Align(word))
        {
            var match = ToMatch(edit, name, LetterChunks.Letters);
            var isLoose = match.Romanized.Length == 0 || (match.English.Length == 0 && !name.StartsSyllable(edit.Start));
            if (isLoose && matches is [.., var last] && new Match(last.English + match.English, last.Romanized + match.Romanized)
                is { English.Length: <= MaxEnglishUnit, Romanized.Length: <= MaxRomanizedUnit } joined)
            {
                matches[^1] = joined;
            }
            else
            {
                matches.Add(match);
            }
        }

        return matches;
    }

    private float Score(string english, int romanizedLength, double count) => (float)Math.Log(
        count / (_englishCounts.GetValueOrDefault(english) + Smoothing) * (_typeCounts.GetValueOrDefault((english.Length, romanizedLength)) + 1) / (_total + 1));

    private EditTable Edits(RomanizedName name)
    {
        var edits = _chunks.SingleLetterEdits(
            name.Letters.Length, letter => Score($"{letter}", 0, UnseenCount), _ => Score("", 1, UnseenCount), (_, letter) => Score($"{letter}", 1, UnseenCount));
        for (var start = 0; start <= name.Letters.Length; start++)
        {
            for (var span = 0; span <= MaxRomanizedUnit && name.IsWithinSyllable(start, span); span++)
            {
                foreach (var (chunk, score) in _scoresByRomanized[name.Letters.Substring(start, span)])
                {
                    edits.Allow(new Edit(start, span, chunk), score);
                }
            }
        }

        return edits;
    }
}
