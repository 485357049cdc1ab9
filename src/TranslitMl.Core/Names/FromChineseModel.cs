using TranslitMl.Alignment;
using TranslitMl.Names.Generation;
using TranslitMl.Names.Ranking;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Names;

/// <summary>Finds the English or Indic word behind Chinese characters, from their <see cref="Sounds"/>.</summary>
/// <param name="pronunciation">Mandarin for English, Middle Chinese for Indic.</param>
/// <param name="transducer">Generates spellings.</param>
/// <param name="matchers">Rank lists. The first reads words as training wrote them, and the last reads words without diacritics.</param>
internal sealed class FromChineseModel(Pronunciation pronunciation, Transducer transducer, SoundMatcher[] matchers) : NameModel
{
    // In running Sanskrit about two words in three have a diacritic.
    private const double LeastShareWithDiacritics = 0.2;
    private const double BestAlignedShare = 0.9;

    private static readonly LinkLimits Limits = new(MaxSource: 1, MaxTarget: 4, MinTarget: 0);
    private static readonly TransducerSettings English = new(
        UnitOrder: 5,
        LanguageOrder: 5,
        new NetworkSettings(FirstWidth: 256, Epochs: 10, MinFeatureCount: 12),
        new RerankWeights(Network: 0.3f, NGram: 0.11f, Language: 0.14f, Length: 0.33f));

    private static readonly TransducerSettings Indic = new(
        UnitOrder: 5,
        LanguageOrder: 5,
        new NetworkSettings(FirstWidth: 192, Epochs: 10, MinFeatureCount: 5),
        new RerankWeights(Network: 0.23f, NGram: 0.14f, Language: 0.3f, Length: 0));

    public override NameDirection Direction => pronunciation == Pronunciation.Mandarin ? NameDirection.ToEnglish : NameDirection.ToIndic;

    public SoundMatcher PlainMatcher => matchers[^1];

    private protected override Kind StoredKind => Kind.FromChinese;

    public static FromChineseModel Train(IEnumerable<NameEntry> entries, NameDirection direction, NameTraining training)
    {
        var isIndic = direction == NameDirection.ToIndic;
        var pronunciation = isIndic ? Pronunciation.MiddleChinese : Pronunciation.Mandarin;
        var pairs = TrainingPairs.Split(
            entries,
            name => NameParts.Chinese(name, scalar => Sounds.CanRead(scalar, pronunciation)),
            reference => NameParts.Latin(reference, letter => letter < 0x2000, keepDiacritics: isIndic),
            training);
        var words = Align(pairs, training);
        List<AlignedWord>[] lists = isIndic ? [words, Align([.. pairs.SelectMany(WithoutDiacritics)], training with { Skipped = (_, _) => { } })] : [words];
        var matchers = new SoundMatcher[lists.Length];
        Parallel.For(0, lists.Length, training.Parallel, index => matchers[index] = SoundMatcherTrainer.Train(lists[index], training.Cancellation));
        return new(pronunciation, Transducer.Train(isIndic ? BestAligned(words) : words, isIndic ? Indic : English, training.Parallel), matchers);

        List<AlignedWord> Align(List<WordPair> pairs, NameTraining training) => TrainingPairs.Align(
            pairs, characters => Sounds.Of(characters, pronunciation).Word, Limits, training, (sound, letters) => Sounds.Plausibility(sound[0], letters));
    }

    public static FromChineseModel LoadState(ModelReader reader)
    {
        var (pronunciation, transducer, matchers) = (reader.ReadEnum<Pronunciation>(), Transducer.Load(reader), reader.ReadList(() => SoundMatcher.Load(reader)));
        ModelReader.Require(matchers.Length > 0, "there is a matcher");
        return new(pronunciation, transducer, matchers);
    }

    public NameParts Read(string name) => NameParts.Chinese(name, scalar => Sounds.CanRead(scalar, pronunciation));

    public Sounds Hear(int[] characters) => Sounds.Of(characters, pronunciation);

    public override NameResult Generate(string name, int top) => Read(name).Convert(characters => Spell(characters, top), " ", top);

    /// <summary>A few spellings from a narrow search, for those who need many quickly.</summary>
    public Spelling[] Guess(Sounds sounds) => transducer.Spell(sounds.Keep(transducer.Knows).Word, new Beam(Size: 5, Width: 10, Finished: 7));

    public override CandidateRanker CreateRanker(IReadOnlyList<string> candidates)
    {
        var hasDiacritics = matchers.Length > 1
            && candidates.Count(word => !System.Text.Ascii.IsValid(LatinLetters.Iast(word))) >= LeastShareWithDiacritics * candidates.Count;
        var matcher = hasDiacritics ? matchers[0] : PlainMatcher;
        return new CandidateRanker(
            candidates, hasDiacritics ? LatinLetters.Iast : LatinLetters.Plain, matcher.Chunks, Read, Compare, (scores, _) => Softmax.ToLogProbabilities(scores));

        Comparison Compare(int[] characters)
        {
            var sounds = Hear(characters);
            return new Comparison(matcher.Edits(sounds.Word), sounds.Owners);
        }
    }

    private protected override void SaveState(ModelWriter writer)
    {
        writer.Write((int)pronunciation);
        transducer.Save(writer);
        writer.WriteList(matchers, matcher => matcher.Save(writer));
    }

    private Candidate[] Spell(int[] characters, int top)
    {
        var sounds = Hear(characters).Keep(transducer.Knows);
        return Array.ConvertAll(transducer.Spell(sounds.Word, top), spelling => new Candidate(
            Direction == NameDirection.ToEnglish ? char.ToUpperInvariant(spelling.Text[0]) + spelling.Text[1..] : spelling.Text,
            spelling.Score,
            () => Candidate.Describe(Link.Ranges(spelling.Links).ToLookup(link => sounds.Owners[link.Source.Start], link => spelling.Text[link.Target])
                .Select(letters => (char.ConvertFromUtf32(characters[letters.Key]), string.Concat(letters))))));
    }

    // Dictionaries pair many a term with only a part of its original, or the other way round. A ranker shrugs that off,
    // but a generator learns that the surplus characters are silent, so it is spared the pairs with the rarest links.
    private static List<AlignedWord> BestAligned(List<AlignedWord> words)
    {
        static IEnumerable<(int Sound, string Letters)> Links(AlignedWord word) =>
            Link.Ranges(word.Links).Select(link => (word.Source.Symbols[link.Source.Start], Characters.ToText(word.Target.AsSpan(link.Target))));
        var links = words.SelectMany(Links).CountBy(link => link).ToDictionary();
        var sounds = words.SelectMany(Links).CountBy(link => link.Sound).ToDictionary();

        // Taking most of one from each count keeps a pair from vouching for its own links.
        var ranked = words.OrderByDescending(word => Links(word).Average(link => Math.Log((links[link] - 0.9) / sounds[link.Sound])));
        return [.. ranked.Take((int)Math.Ceiling(BestAlignedShare * words.Count))];
    }

    private static IEnumerable<WordPair> WithoutDiacritics(WordPair pair)
    {
        var word = Characters.ToText(pair.Target);
        return new[] { LatinLetters.Plain(word), LatinLetters.Anglicize(word) }.Distinct().Select(plain => pair with { Target = Characters.ToScalars(plain) });
    }
}
