using System.Runtime.CompilerServices;
using TranslitMl.Names.Generation;
using TranslitMl.Storage;

namespace TranslitMl.Origins.Words;

/// <summary>What texts show of a stem. Each number is a count on the scale of <see cref="ToLevel"/>.</summary>
/// <param name="Sanskrit">Its occurrences in Sanskrit.</param>
/// <param name="Pali">Its occurrences in Pali.</param>
/// <param name="Forms">Its different inflected forms.</param>
/// <param name="Compounds">The compounds that it is a member of.</param>
internal readonly record struct StemFacts(byte Sanskrit, byte Pali, byte Forms, byte Compounds)
{
    private const float LevelsPerLog = 3;

    public static byte ToLevel(double count) => (byte)Math.Round(LevelsPerLog * Math.Log(1 + count));

    /// <summary>log(1 + count)</summary>
    public static float ToLog(byte level) => level / LevelsPerLog;
}

/// <summary>
/// The stems of Sanskrit and Pali texts, and a model of how such words sound. Immutable and thread-safe.
/// </summary>
internal sealed class StemLexicon
{
    /// <summary>A stem of fewer phonemes would be found in every word.</summary>
    public const int ShortestMember = 2;

    private const int NGramOrder = 5;
    private const double LeastCount = 0.75;

    // A rare word of more phonemes than this is a compound or two words in sandhi, and the search can build it.
    private const int LongestRareStem = 16;
    private const double RareCount = 5;

    // With fewer stems than this, the n-grams can spare none.
    private const int ManyStems = 20_000;

    // A word ten times as frequent is far from ten times as likely to be transcribed.
    private const float CountExponent = 0.6f;
    private const float FormsExponent = 0.5f;
    private const float PaliShare = 0.5f;

    private readonly StemFacts[] _facts;

    private StemLexicon(PhonemeTrie trie, StemFacts[] facts, NGramModel sounds)
    {
        _facts = facts;
        Sounds = sounds;
        Stems = new Vocabulary(trie, Array.ConvertAll(facts, WeightOf));
    }

    public Vocabulary Stems { get; }

    /// <summary>Whether it was counted from whole texts, and so has most originals.</summary>
    public bool HasManyStems => _facts.Length >= ManyStems;

    /// <summary>N-grams of phonemes, for words that no list has.</summary>
    public NGramModel Sounds { get; }

    public static StemLexicon Build(IEnumerable<StemCount> sanskrit, IEnumerable<StemCount> pali)
    {
        var stems = sanskrit.Select(stem => (Stem: stem, IsPali: false))
            .Concat(pali.Select(stem => (Stem: stem, IsPali: true)))
            .Where(entry => entry.Stem.Count >= LeastCount)
            .GroupBy(entry => Phonemes.Spell(Phonemes.Parse(entry.Stem.Stem)))
            .Select(entries => (
                Word: Phonemes.Parse(entries.Key),
                Sanskrit: entries.Where(entry => !entry.IsPali).Sum(entry => entry.Stem.Count),
                Pali: entries.Where(entry => entry.IsPali).Sum(entry => entry.Stem.Count),
                Forms: entries.Max(entry => entry.Stem.Forms)))
            .Where(stem => stem.Word.Length > 0)
            .ToList();
        var kept = stems.FindAll(stem => stem.Word.Length <= LongestRareStem || stem.Sanskrit + stem.Pali >= RareCount);
        var trie = PhonemeTrie.Build(kept.Select(stem => stem.Word));
        var facts = new StemFacts[trie.WordCount];
        foreach (var stem in kept)
        {
            facts[trie.Find(stem.Word)] = new StemFacts(
                StemFacts.ToLevel(stem.Sanskrit), StemFacts.ToLevel(stem.Pali), StemFacts.ToLevel(stem.Forms), 0);
        }

        // Stems with one form are often no nouns, and would teach the n-grams the endings of verbs.
        var nouns = kept.Where(stem => stem.Forms > 1 || kept.Count < ManyStems).Select(stem => stem.Word);
        var sounds = NGramModel.Train(nouns.Select(ToSymbols), NGramOrder);
        var compounds = new StemLexicon(trie, facts, sounds).CountCompounds(stems.Select(stem => stem.Word));
        StemFacts[] counted =
            [.. facts.Zip(compounds, (stem, count) => stem with { Compounds = StemFacts.ToLevel(count) })];
        return new StemLexicon(trie, counted, sounds);
    }

    public static StemLexicon Load(ModelReader reader)
    {
        var trie = PhonemeTrie.Load(reader);
        var facts = reader.ReadArray<StemFacts>();
        ModelReader.Require(facts.Length == trie.WordCount, "stems have counts");
        return new StemLexicon(trie, facts, NGramModel.Load(reader));
    }

    public void Save(ModelWriter writer)
    {
        Stems.Trie.Save(writer);
        writer.WriteArray<StemFacts>(_facts);
        Sounds.Save(writer);
    }

    /// <summary>Null for a word that the texts lack.</summary>
    public StemFacts? Find(ReadOnlySpan<byte> word) =>
        Stems.Trie.Find(word) is not PhonemeTrie.Missing and var number ? _facts[number] : null;

    /// <summary>The log probability of a word's phonemes by the n-grams.</summary>
    public float Score(byte[] word) => Sounds.Score(ToSymbols(word));

    /// <summary>
    /// The likeliest way to read a word as two stems: their nodes, and the product of their probabilities.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int First, int Second, double Share) Split(ReadOnlySpan<byte> word)
    {
        var trie = Stems.Trie;
        (int First, int Second, double Share) best = (PhonemeTrie.Missing, PhonemeTrie.Missing, 0);
        var node = trie.Walk(PhonemeTrie.Root, word[..Math.Min(word.Length, ShortestMember - 1)]);
        var lastJoint = word.Length - ShortestMember - 1;
        for (var joint = ShortestMember - 1; joint <= lastJoint && node != PhonemeTrie.Missing; joint++)
        {
            foreach (var sandhi in Sandhi.WrittenAs(word[joint]))
            {
                var first = trie.Walk(node, sandhi.Last);
                if (Stems.WordShare(first) > 0)
                {
                    var second = trie.Walk(sandhi.Restart(trie), word[(joint + 1)..]);
                    var share = (double)Stems.WordShare(first) * Stems.WordShare(second);
                    best = share > best.Share ? (first, second, share) : best;
                }
            }

            node = trie.Child(node, word[joint]);
        }

        return best;
    }

    private static int[] ToSymbols(byte[] word) => Array.ConvertAll(word, phoneme => (int)phoneme);

    // This only steers the search. The ranker learns what each fact is really worth.
    private static float WeightOf(StemFacts stem)
    {
        var logCount = StemFacts.ToLog(Math.Max(Math.Max(stem.Sanskrit, stem.Pali), stem.Compounds));
        var weight = MathF.Exp((CountExponent * logCount) + (FormsExponent * StemFacts.ToLog(stem.Forms)));
        return stem.Sanskrit > 0 ? weight : PaliShare * weight;
    }

    private int[] CountCompounds(IEnumerable<byte[]> words)
    {
        var compounds = new int[_facts.Length];
        foreach (var (first, second, _) in words.Select(word => Split(word)).Where(split => split.Share > 0))
        {
            compounds[Stems.Trie.WordAt(first)]++;
            compounds[Stems.Trie.WordAt(second)]++;
        }

        return compounds;
    }
}
