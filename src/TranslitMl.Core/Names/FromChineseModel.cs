using System.Text;
using TranslitMl.Alignment;
using TranslitMl.Names.Generation;
using TranslitMl.Names.Ranking;
using TranslitMl.Storage;

namespace TranslitMl.Names;

/// <summary>
/// Finds the English or Indic word behind Chinese characters, from their <see cref="Sounds"/>.
/// </summary>
/// <param name="pronunciation">Mandarin for English, Middle Chinese for Indic.</param>
/// <param name="transducer">Generates spellings.</param>
/// <param name="matchers">Rank lists: the first with diacritics as training had them, and the last without.</param>
internal sealed class FromChineseModel(Pronunciation pronunciation, Transducer transducer, SoundMatcher[] matchers)
    : NameModel
{
    // In running Sanskrit about two words in three have a diacritic.
    private const double LeastShareWithDiacritics = 0.2;

    // The alphabets lie below this code point, and the symbols and Chinese characters above it.
    private const int EndOfAlphabets = 0x2000;

    // A sound is written as up to four letters, or not at all.
    private static readonly LinkLimits Limits = new(MaxSource: 1, MaxTarget: 4, MinTarget: 0);
    private static readonly Beam NarrowBeam = new(Size: 5, Width: 10, Finished: 7);
    private static readonly TransducerSettings Settings = new(
        UnitOrder: 5,
        LanguageOrder: 5,
        new NetworkSettings(FirstWidth: 256, Epochs: 10, MinFeatureCount: 12),
        new RerankWeights(Network: 0.3f, NGram: 0.11f, Language: 0.14f, Length: 0.33f));

    public override NameDirection Direction =>
        pronunciation == Pronunciation.Mandarin ? NameDirection.ToEnglish : NameDirection.ToIndic;

    public SoundMatcher PlainMatcher => matchers[^1];

    private protected override Kind StoredKind => Kind.FromChinese;

    /// <summary>Trains a model to English.</summary>
    public static FromChineseModel Train(IEnumerable<NameEntry> entries, NameTraining training)
    {
        var pairs = TrainingPairs.Split(
            entries,
            name => NameParts.Chinese(name, scalar => Sounds.CanRead(scalar, Pronunciation.Mandarin)),
            reference => NameParts.Latin(reference, letter => letter < EndOfAlphabets),
            training);
        var words = TrainingPairs.Align(
            pairs,
            characters => Sounds.Of(characters, Pronunciation.Mandarin).Word,
            Limits,
            training,
            prior: (sound, letters) => Sounds.Plausibility(sound[0], letters));
        var matcher = SoundMatcherTrainer.Train(words, training.Cancellation);
        var transducer = Transducer.Train(words, Settings, training.Parallel);
        return new(Pronunciation.Mandarin, transducer, [matcher]);
    }

    public static FromChineseModel LoadState(ModelReader reader)
    {
        var pronunciation = reader.ReadEnum<Pronunciation>();
        var transducer = Transducer.Load(reader);
        var matchers = reader.ReadList(() => SoundMatcher.Load(reader));
        ModelReader.Require(matchers.Length > 0, "there is a matcher");
        return new(pronunciation, transducer, matchers);
    }

    public NameParts Read(string name) => NameParts.Chinese(name, scalar => Sounds.CanRead(scalar, pronunciation));

    public Sounds SoundsOf(int[] characters) => Sounds.Of(characters, pronunciation);

    public override NameResult Generate(string name, int top) =>
        Read(name).Convert(characters => Spell(characters, top), space: " ", top);

    /// <summary>A few spellings from a narrow search, for those who need many quickly.</summary>
    public Spelling[] SpellQuickly(Sounds sounds) => transducer.Spell(sounds.Keep(transducer.Knows).Word, NarrowBeam);

    public override CandidateRanker CreateRanker(IReadOnlyList<string> candidates)
    {
        var withDiacritics = candidates.Count(word => !Ascii.IsValid(LatinLetters.Iast(word)));
        var hasDiacritics = matchers.Length > 1 && withDiacritics >= LeastShareWithDiacritics * candidates.Count;
        var matcher = hasDiacritics ? matchers[0] : PlainMatcher;
        return new CandidateRanker(
            candidates,
            hasDiacritics ? LatinLetters.Iast : LatinLetters.Plain,
            matcher.Runs,
            Read,
            Compare,
            (scores, _) => Softmax.ToLogProbabilities(scores));

        Comparison Compare(int[] characters)
        {
            var sounds = SoundsOf(characters);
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
        var sounds = SoundsOf(characters).Keep(transducer.Knows);
        return Array.ConvertAll(
            transducer.Spell(sounds.Word, top),
            spelling => new Candidate(Capitalize(spelling.Text), spelling.Score, () => Describe(spelling)));

        string Capitalize(string word) =>
            Direction == NameDirection.ToEnglish ? char.ToUpperInvariant(word[0]) + word[1..] : word;

        string Describe(Spelling spelling)
        {
            var lettersByCharacter = Link.Ranges(spelling.Links)
                .ToLookup(link => sounds.Owners[link.Source.Start], link => spelling.Text[link.Target]);
            var pieces = lettersByCharacter
                .Select(letters => (char.ConvertFromUtf32(characters[letters.Key]), string.Concat(letters)));
            return Candidate.Describe(pieces);
        }
    }
}
