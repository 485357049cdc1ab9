using System.IO.Hashing;
using System.Text;
using TranslitMl.Names;
using TranslitMl.Origins.Channel;
using TranslitMl.Origins.Grouping;
using TranslitMl.Origins.Ranking;
using TranslitMl.Origins.Words;

namespace TranslitMl.Origins;

/// <summary>
/// Trains an <see cref="IndicModel"/>. Its rankers and their confidence must learn from the channel's errors on new
/// words, so a second channel is trained without a part of the pairs, and they learn from that part.
/// </summary>
internal sealed class IndicTrainer
{
    // One pair in this many is held out.
    private const int HeldOutPeriod = 4;

    // Mantras come without word boundaries, and are cut into pieces about as long as a term.
    private const int SyllablesPerPiece = 5;

    // A form that a large corpus has once is as often a misprint as a word.
    private const int LeastFormCount = 2;
    private const int RivalsInList = 32;

    // Unicode's Latin letters, IAST's among them, lie below its general punctuation.
    private const int EndOfLatin = 0x2000;

    private readonly NameTraining _training;
    private readonly List<Pair> _pairs;
    private readonly List<SoundPair> _mantras;
    private readonly StemLexicon? _stems;

    private IndicTrainer(IEnumerable<NameEntry> entries, IndicSources sources, NameTraining training)
    {
        _training = training;
        _pairs = ReadPairs(entries);
        _mantras = ReadMantras(sources.Mantras);
        var sanskrit = Stemmer.Sanskrit.Stem(Usable(sources.SanskritCounts));
        var pali = Stemmer.Pali.Stem(Usable(sources.PaliCounts));
        _stems = sanskrit.Count + pali.Count > 0 ? StemLexicon.Build(sanskrit, pali) : sources.Stems;
    }

    private sealed record Pair(string Term, int[] Characters, string Word)
    {
        public SoundPair Sounds { get; } = new(IndicModel.SoundsOf(Characters), Phonemes.Parse(Word));
    }

    public static IndicModel Train(IEnumerable<NameEntry> entries, IndicSources sources, NameTraining training) =>
        new IndicTrainer(entries, sources, training).Train(KnownWords.ToVocabulary(sources.Headwords));

    private static IEnumerable<KeyValuePair<string, long>> Usable(IEnumerable<KeyValuePair<string, long>> counts) =>
        counts.Where(form => form.Value >= LeastFormCount)
            .Select(form => KeyValuePair.Create(LatinLetters.Iast(form.Key), form.Value));

    private static List<SoundPair> ReadMantras(IEnumerable<IReadOnlyList<Syllable>> mantras) =>
    [
        .. mantras.SelectMany(phrase => phrase.Chunk(SyllablesPerPiece))
            .Select(piece => (
                Term: string.Concat(piece.Select(syllable => syllable.Character)),
                Word: string.Concat(piece.Select(syllable => syllable.Letters))))
            .Distinct()
            .Select(piece => (Parts: IndicModel.Read(piece.Term), Word: IndicForms.ToPhonemes(piece.Word)))
            .Where(piece => piece.Parts is { Problem: null, Joined.Length: <= IndicModel.LongestWord })
            .Select(piece => new SoundPair(IndicModel.SoundsOf(piece.Parts.Joined), piece.Word, IsMantra: true)),
    ];

    // The same on every machine and in every run, unlike string.GetHashCode.
    private static uint Hash(string text) => XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(text));

    private List<Pair> ReadPairs(IEnumerable<NameEntry> entries)
    {
        var pairs = new List<Pair>();
        foreach (var pair in TrainingPairs.Split(entries, IndicModel.Read, ReadWord, _training))
        {
            var word = Phonemes.Parse(Text.Characters.ToText(pair.Target));
            if (pair.Source.Length > IndicModel.LongestWord || !ReadingGraph.For(pair.Source.Length).CanWrite(word))
            {
                _training.Skipped(pair.Name, pair.Reference);
                continue;
            }

            pairs.Add(new Pair(Text.Characters.ToText(pair.Source), pair.Source, Phonemes.Spell(word)));
        }

        if (pairs.Count == 0)
        {
            throw new InputException("no pair of names can be read and aligned");
        }

        return pairs;

        static NameParts ReadWord(string word) =>
            NameParts.Latin(IndicScripts.ToIast(word), letter => letter < EndOfLatin, keepDiacritics: true);
    }

    private IndicModel Train(Vocabulary? headwords)
    {
        var heldOut = _pairs.FindAll(IsHeldOut);
        var rest = _pairs.FindAll(pair => !IsHeldOut(pair));
        if (rest.Count == 0)
        {
            rest = _pairs;
            heldOut = [];
        }

        List<Pair>[] sets = [_pairs, rest];
        var channels = new SoundChannel[sets.Length];
        Parallel.For(0, sets.Length, _training.Parallel, set => channels[set] =
            ChannelTrainer.Train([.. sets[set].Select(pair => pair.Sounds), .. _mantras], _training.Cancellation));

        var trial = new Trial(channels[1], LexiconFor(rest), [.. heldOut.GroupBy(pair => pair.Term)]);
        var plainLists = FindShortlists(trial, _ => KnownWords.None);
        var plain = ShortlistRanker.Train(plainLists);
        var withOriginals = TrainRanker(trial, SimulateGlossary(null));
        ShortlistRanker[] rankers = headwords is null
            ? [plain, plain, withOriginals, withOriginals]
            :
            [
                plain,
                TrainRanker(trial, _ => new KnownWords(headwords, null)),
                withOriginals,
                TrainRanker(trial, SimulateGlossary(headwords)),
            ];
        return new IndicModel(
            channels[0],
            LexiconFor(_pairs),
            rankers,
            TrainListWeights(trial),
            TrainLinker(trial, Array.ConvertAll(plainLists, list => plain.Rank(list.Shortlist))),
            TrainReadings(channels[0]));
    }

    // Whole words are held out, as a new term's may be new. Without stems the lexicon is made of the other pairs'
    // words, and would then never hold the answer, so half of what is held out is single spellings.
    private bool IsHeldOut(Pair pair)
    {
        var ofWord = Hash(IndicForms.Skeleton(pair.Word));
        return _stems is null
            ? ofWord % (2 * HeldOutPeriod) == 0 || Hash(pair.Term) % (2 * HeldOutPeriod) == 0
            : ofWord % HeldOutPeriod == 0;
    }

    private StemLexicon LexiconFor(List<Pair> pairs) => _stems ?? StemLexicon.Build(
        pairs.CountBy(pair => pair.Word).Select(word => new StemCount(word.Key, word.Value, word.Value)), []);

    // A glossary lacks the term, and may have its original from another spelling. Each half of the pairs plays the
    // glossary for the other.
    private Func<string, KnownWords> SimulateGlossary(Vocabulary? headwords)
    {
        var halves = _pairs.ToLookup(pair => IsInFirstHalf(pair.Term), pair => pair.Word);
        var first = new KnownWords(headwords, KnownWords.ToVocabulary(halves[true]));
        var second = new KnownWords(headwords, KnownWords.ToVocabulary(halves[false]));
        return term => IsInFirstHalf(term) ? second : first;

        static bool IsInFirstHalf(string term) => Hash(Glossary.Fold(term)) / HeldOutPeriod % 2 == 0;
    }

    private ShortlistRanker TrainRanker(Trial trial, Func<string, KnownWords> knownFor) =>
        ShortlistRanker.Train(FindShortlists(trial, knownFor));

    private JudgedShortlist[] FindShortlists(Trial trial, Func<string, KnownWords> knownFor) =>
        ForEachTerm(trial, term => new JudgedShortlist(
            Shortlist.Find(term.First().Sounds.Term, trial.Channel, trial.Lexicon, knownFor(term.Key)),
            [.. term.Select(pair => pair.Word)]));

    private SpellingLinker TrainLinker(Trial trial, Suggestion[][] suggestions)
    {
        var terms = trial.Terms.Zip(suggestions, (pairs, words) => (Pairs: pairs, Words: words))
            .Where(term => term.Words.Length > 0)
            .ToList();
        var profiles = terms.ConvertAll(term => new SoundProfile(term.Pairs.First().Sounds.Term, term.Words));
        var originals = terms.ConvertAll(term => term.Pairs.Select(pair => IndicForms.Plain(pair.Word)).ToArray());
        return SpellingLinker.Train(TermPairs.Find(profiles, trial.Channel, _training.Parallel), originals);
    }

    // All the originals play the user's list.
    private float[] TrainListWeights(Trial trial)
    {
        var list = KnownWords.ToVocabulary(_pairs.Select(pair => pair.Word).Distinct())!;
        var choices = ForEachTerm(trial, term =>
        {
            var sounds = term.First().Sounds.Term;
            var found = new VocabularySearch(trial.Channel.Read(sounds), list, breadth: 1).Find(RivalsInList);
            var originals = term.Select(pair => IndicForms.Plain(pair.Word)).ToHashSet();
            return new Choice(
                [.. found.Select(word => WordFeatures.Of(word, sounds.Length, trial.Lexicon, KnownWords.None))],
                [.. found.Select(word => originals.Contains(IndicForms.Plain(Phonemes.Spell(word.Phonemes))))]);
        });

        // A lexicon of the training words says nothing of the words in a user's list.
        return SoftmaxRegression.Train(_stems is null ? [] : choices, WordFeatures.FitAlone());
    }

    private ReadingChooser TrainReadings(SoundChannel channel) => ReadingChooser.Train(
        from pair in _pairs
        let lattice = channel.Read(pair.Sounds.Term)
        where lattice.Fit(pair.Sounds.Word) > 0
        let folded = Array.ConvertAll(pair.Characters, Glossary.Fold)
        from sound in WrittenSound.Of(folded, pair.Sounds.Word, lattice.Align(pair.Sounds.Word)!)
        select sound);

    private T[] ForEachTerm<T>(Trial trial, Func<IGrouping<string, Pair>, T> work)
    {
        var results = new T[trial.Terms.Length];
        Parallel.For(0, results.Length, _training.Parallel, term => results[term] = work(trial.Terms[term]));
        return results;
    }

    /// <summary>Terms with their pairs, and a channel and a lexicon that have not seen them.</summary>
    private sealed record Trial(SoundChannel Channel, StemLexicon Lexicon, IGrouping<string, Pair>[] Terms);
}
