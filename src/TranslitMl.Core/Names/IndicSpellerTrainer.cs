using TranslitMl.Alignment;
using TranslitMl.Names.Generation;
using TranslitMl.Names.Ranking;
using TranslitMl.Text;

namespace TranslitMl.Names;

/// <summary>
/// Trains a <see cref="FromChineseModel"/> to Indic, on Middle Chinese. With nothing but pairs to learn from, it
/// spells a new word better than a search for real words does.
/// </summary>
internal static class IndicSpellerTrainer
{
    // The alphabets lie below this code point, and the symbols and Chinese characters above it.
    private const int EndOfAlphabets = 0x2000;

    // Dictionaries pair some terms with the wrong word, so the pairs that align worst teach no spelling.
    private const double BestAlignedShare = 0.9;

    // Taking most of one from each count keeps a pair from vouching for its own links.
    private const double OwnCount = 0.9;

    private static readonly LinkLimits Limits = new(MaxSource: 1, MaxTarget: 4, MinTarget: 0);

    // Chosen on origins/dev.tsv.
    private static readonly TransducerSettings Settings = new(
        UnitOrder: 5,
        LanguageOrder: 5,
        new NetworkSettings(FirstWidth: 192, Epochs: 10, MinFeatureCount: 5),
        new RerankWeights(Network: 0.23f, NGram: 0.14f, Language: 0.3f, Length: 0));

    public static FromChineseModel Train(IEnumerable<NameEntry> entries, NameTraining training)
    {
        var pairs = TrainingPairs.Split(
            entries,
            name => NameParts.Chinese(name, scalar => Sounds.CanRead(scalar, Pronunciation.MiddleChinese)),
            word => NameParts.Latin(IndicScripts.ToIast(word), letter => letter < EndOfAlphabets, keepDiacritics: true),
            training);
        var words = Align(pairs, training);
        var plainWords = Align([.. pairs.SelectMany(WithoutDiacritics)], training with { Skipped = (_, _) => { } });
        List<AlignedWord>[] lists = [words, plainWords];
        var matchers = new SoundMatcher[lists.Length];
        Parallel.For(0, lists.Length, training.Parallel, list =>
            matchers[list] = SoundMatcherTrainer.Train(lists[list], training.Cancellation));
        var transducer = Transducer.Train(BestAligned(words), Settings, training.Parallel);
        return new FromChineseModel(Pronunciation.MiddleChinese, transducer, matchers);
    }

    private static List<AlignedWord> Align(List<WordPair> pairs, NameTraining training) => TrainingPairs.Align(
        pairs,
        characters => Sounds.Of(characters, Pronunciation.MiddleChinese).Word,
        Limits,
        training,
        (sound, letters) => Sounds.Plausibility(sound[0], letters));

    private static List<AlignedWord> BestAligned(List<AlignedWord> words)
    {
        var links = words.SelectMany(LinksOf).CountBy(link => link).ToDictionary();
        var sounds = words.SelectMany(LinksOf).CountBy(link => link.Sound).ToDictionary();
        return [.. words.OrderByDescending(Usualness).Take((int)Math.Ceiling(BestAlignedShare * words.Count))];

        double Usualness(AlignedWord word) =>
            LinksOf(word).Average(link => Math.Log((links[link] - OwnCount) / sounds[link.Sound]));
    }

    private static IEnumerable<(int Sound, string Letters)> LinksOf(AlignedWord word) =>
        from link in Link.Ranges(word.Links)
        select (word.Source.Symbols[link.Source.Start], Characters.ToText(word.Target.AsSpan(link.Target)));

    // As a user's list may have it: sariputra and shariputra.
    private static IEnumerable<WordPair> WithoutDiacritics(WordPair pair)
    {
        var word = Characters.ToText(pair.Target);
        string[] forms = [LatinLetters.Plain(word), string.Concat(word.Select(InEnglishProse))];
        return forms.Distinct().Select(plain => pair with { Target = Characters.ToScalars(plain) });
    }

    private static string InEnglishProse(char letter) => letter switch
    {
        'ś' or 'ṣ' => "sh",
        'ṛ' => "ri",
        'c' => "ch",
        _ => LatinLetters.Plain($"{letter}"),
    };
}
