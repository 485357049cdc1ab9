using TranslitMl.Names;
using TranslitMl.Names.Ranking;
using TranslitMl.Origins.Channel;
using TranslitMl.Origins.Grouping;
using TranslitMl.Origins.Ranking;
using TranslitMl.Origins.Words;
using TranslitMl.Phonology;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Origins;

/// <summary>Finds the Indic word behind a term by its sound. Immutable and thread-safe.</summary>
/// <param name="channel">How well a word fits a term.</param>
/// <param name="lexicon">Which words there are.</param>
/// <param name="rankers">For each <see cref="KnownWords.Setting"/>.</param>
/// <param name="listWeights">The weights of <see cref="WordFeatures"/> for ranking a user's list.</param>
/// <param name="linker">How likely two terms are to write one word.</param>
/// <param name="readings">Which Middle Chinese readings transcribers meant.</param>
internal sealed class IndicModel(
    SoundChannel channel,
    StemLexicon lexicon,
    ShortlistRanker[] rankers,
    float[] listWeights,
    SpellingLinker linker,
    ReadingChooser readings) : NameModel
{
    /// <summary>A run of more characters than this is no word, and is read in pieces.</summary>
    public const int LongestWord = 20;

    // Up to this many answers come from the same search, so that the best does not depend on how many are asked for.
    private const int AnswersPerBreadth = 10;
    private const int WiderSearches = 3;

    public override NameDirection Direction => NameDirection.ToIndic;

    public StemLexicon Lexicon => lexicon;

    private protected override Kind StoredKind => Kind.Indic;

    public static NameParts Read(string term) => NameParts.Chinese(WithoutInvisibles(term), CharacterSound.CanRead);

    public static CharacterSound[] SoundsOf(int[] characters) =>
        Array.ConvertAll(characters, character => CharacterSound.Of(character)!);

    public static IndicModel LoadState(ModelReader reader)
    {
        var channel = SoundChannel.Load(reader);
        var lexicon = StemLexicon.Load(reader);
        var rankers = reader.ReadList(() => ShortlistRanker.Load(reader));
        ModelReader.Require(rankers.Length == KnownWords.SettingCount, "each setting has a ranker");
        var listWeights = ShortlistRanker.ReadWeights(reader, WordFeatures.Count);
        var linker = SpellingLinker.Load(reader);
        return new IndicModel(channel, lexicon, rankers, listWeights, linker, ReadingChooser.Load(reader));
    }

    public TermLattice ToLattice(int[] characters) => channel.Read(SoundsOf(characters));

    public override NameResult Generate(string name, int top)
    {
        var answers = Suggest(name, KnownWords.None, top).Take(top)
            .Select(answer =>
                new Candidate(answer.Word, answer.Score, () => Syllable.Describe(Align(name, answer.Word))));
        return NameResult.Of([.. answers], Read(name).Problem);
    }

    public override ICandidateRanker CreateRanker(IReadOnlyList<string> candidates) =>
        new IndicListRanker(this, listWeights, candidates);

    /// <summary>
    /// All the words found, best first. The search widens until it has <paramref name="count"/> of them.
    /// </summary>
    public Suggestion[] Suggest(string term, KnownWords known, int count)
    {
        var parts = Read(term);
        if (parts is { Words: [{ Scalars.Length: <= LongestWord } word], Problem: null })
        {
            return Suggest(word.Scalars, known, count);
        }

        // Confidence was calibrated on whole words, with every character read.
        NamePart[] pieces =
        [
            .. from spaced in parts.Words
               from piece in spaced.Scalars.Chunk(LongestWord)
               select spaced with { Scalars = piece },
        ];
        var phrases = new NameParts(pieces, parts.Problem).Convert(ToCandidates, " ", count).Candidates;
        return Array.ConvertAll(phrases, phrase => new Suggestion(phrase.Text, phrase.Score, 0, IsRealWord: false));

        Candidate[] ToCandidates(int[] piece) =>
        [
            .. Suggest(piece, known, count).Take(count).Select(word => new Candidate(word.Word, word.Score, () => "")),
        ];
    }

    /// <summary>The groups of some terms by sound, in the terms' order.</summary>
    public SoundLink[] Group(IReadOnlyList<SoundProfile> terms, ParallelOptions parallel) =>
        SoundClusters.Find(TermPairs.Find(terms, channel, parallel), terms.Count, linker);

    /// <summary>How much likelier the term is for this word than for any, in logs.</summary>
    public float Fit(string term, string word) => Original.IsIndic(word) && Read(term).Joined is [_, ..] characters
        ? Math.Max(WordListFits.NoFit, ToLattice(characters).Fit(IndicForms.ToPhonemes(word)))
        : WordListFits.NoFit;

    /// <summary>
    /// The characters that have a reading, each with the letters that it writes. Empty for a word that is not Indic.
    /// </summary>
    public Syllable[] Align(string term, string word)
    {
        if (!Original.IsIndic(word))
        {
            return [];
        }

        var characters = Read(term).Joined;
        var phonemes = IndicForms.ToPhonemes(word);
        var path = characters.Length == 0 ? null : ToLattice(characters).Align(phonemes);
        return Alignments.ToSyllables(characters, phonemes, path);
    }

    /// <summary>Each character's readings, the likeliest for this original first, or without one for any.</summary>
    public CharacterReadings[] ChooseReadings(string term, string? word)
    {
        var characters = Characters.ToScalars(WithoutInvisibles(term));
        var phonemes = word is not null && Original.IsIndic(word) ? IndicForms.ToPhonemes(word) : [];
        var canAlign = phonemes.Length > 0 && characters.Length is > 0 and <= LongestWord
            && characters.All(CharacterSound.CanRead);
        var path = canAlign ? ToLattice(characters).Align(phonemes) : null;
        var normal = Array.ConvertAll(characters, Glossary.Fold);
        var sounds = path is null ? null : WrittenSound.Of(normal, phonemes, path);
        var glossed = LateReadings.Glossed(normal);
        return
        [
            .. characters.Select((character, index) => new CharacterReadings(
                char.ConvertFromUtf32(character),
                [
                    .. glossed[index].Concat(readings.Order(character, sounds?[index]))
                        .DistinctBy(reading => reading.Baxter),
                ])),
        ];
    }

    private protected override void SaveState(ModelWriter writer)
    {
        channel.Save(writer);
        lexicon.Save(writer);
        writer.WriteList(rankers, ranker => ranker.Save(writer));
        writer.WriteArray<float>(listWeights);
        linker.Save(writer);
        readings.Save(writer);
    }

    private static string WithoutInvisibles(string term) =>
        string.Concat(term.Where(unit => !Normalization.IsInvisible(unit)));

    private Suggestion[] Suggest(int[] characters, KnownWords known, int count)
    {
        var sounds = SoundsOf(characters);
        var breadth = 1 + ((count - 1) / AnswersPerBreadth);
        var best = rankers[known.Setting].Rank(Shortlist.Find(sounds, channel, lexicon, known, breadth));
        for (var search = 0; search < WiderSearches && best.Length < count; search++)
        {
            breadth *= 2;
            best = rankers[known.Setting].Rank(Shortlist.Find(sounds, channel, lexicon, known, breadth));
        }

        return best;
    }
}
