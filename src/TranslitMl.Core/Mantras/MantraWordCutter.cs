using TranslitMl.Crf;
using TranslitMl.Formats;
using TranslitMl.Lexicons;
using TranslitMl.Storage;

namespace TranslitMl.Mantras;

/// <summary>
/// Cuts a mantra into its Sanskrit words. Punctuation, spaces and phrase numbers always cut. Between them a CRF
/// decides, by the syllables and by the words and phrases of other mantras. Immutable and safe to share.
/// </summary>
internal sealed class MantraWordCutter(SpanKnowledge known, SmallCrf crf)
{
    private const int FoldCount = 8;

    // What stands between two breaks is often one word, but less surely than a labelled one is.
    private const float PhraseWeight = 0.7f;
    private const int LongestRepeated = 6;

    private static readonly FeatureTemplates Templates = new FeatureTemplates()
        .Unigrams("Char", -2, 2)
        .Bigrams("Char", -1, 1)
        .Unigrams("Repeat", 0, 1)
        .Unigrams("Begin", 0, 1)
        .Unigrams("Inside")
        .Unigrams("End", -1, 0)
        .Unigrams("Pair", -1, 2)
        .Unigrams("Rate", -1, 1)
        .Unigrams("Spread")
        .Unigrams("Role", -1, 1)
        .Transitions();

    private enum Repeat
    {
        None,
        FirstTime,
        SecondTime,
        DoubledSyllable,
    }

    /// <param name="phrases">Phrases with each word labelled.</param>
    /// <param name="passages">Passages with mantras, whose punctuation shows where words tend to end.</param>
    /// <param name="options">How the CRF is trained.</param>
    public static MantraWordCutter Learn(
        IEnumerable<LabelledText> phrases, IEnumerable<LabelledText> passages, CrfTrainingOptions options)
    {
        var labelled = phrases.Select(CutIntoWords).ToList();
        var punctuated = passages.SelectMany(passage => passage.Mantras.Select(run => CutAtBreaks(passage, run)));
        List<CutText> all = [.. labelled, .. punctuated.Where(mantra => mantra.Parts.Length > 1)];
        var sequences = CrossFit(labelled, all);
        return new MantraWordCutter(LearnKnowledge(all), SmallCrf.Learn(Templates, sequences, options));
    }

    public static MantraWordCutter Load(ModelReader reader) =>
        new(SpanKnowledge.Load(reader), SmallCrf.Load(reader, Templates.ColumnNames.Count));

    public void Save(ModelWriter writer)
    {
        known.Save(writer);
        crf.Save(writer);
    }

    /// <summary>The words of a run, in order. A word takes in the reading notes between its syllables.</summary>
    public List<FoundRange> Cut(ReadOnlySpan<char> text, Range run)
    {
        List<FoundRange> words = [];
        foreach (var phrase in Phrases(Syllables.Read(text, run)))
        {
            foreach (var word in crf.FindExact(Describe(Characters(phrase), known)))
            {
                var range = phrase[word.Start].Range.Start..phrase[word.End - 1].Range.End;
                words.Add(new FoundRange(range, word.Probability));
            }
        }

        return words;
    }

    /// <summary>
    /// The CRF sees each work with what the others teach, so it trusts that only as far as it carries over.
    /// </summary>
    private static IEnumerable<ChunkedSequence> CrossFit(List<CutText> labelled, List<CutText> all)
    {
        // Works are dealt out to the folds in turn, the largest first.
        var works = labelled.CountBy(text => text.Work).OrderByDescending(work => work.Value).Select(work => work.Key);
        foreach (var fold in works.Index().GroupBy(work => work.Index % FoldCount, work => work.Item))
        {
            var heldOut = fold.ToHashSet();
            var others = LearnKnowledge(all.FindAll(text => !heldOut.Contains(text.Work)));
            foreach (var text in labelled.Where(text => heldOut.Contains(text.Work)))
            {
                yield return text.ToSequence(others);
            }
        }
    }

    private static CutText CutIntoWords(LabelledText phrase) =>
        new(phrase.Work, [.. phrase.Ranges.Select(word => Characters(Syllables.Read(phrase.Text, word)))], Weight: 1);

    private static CutText CutAtBreaks(LabelledText passage, Range run) =>
        new(passage.Work, [.. Phrases(Syllables.Read(passage.Text, run)).Select(Characters)], PhraseWeight);

    private static int[] Characters(List<Syllable> syllables) => [.. syllables.Select(syllable => syllable.Character)];

    private static IEnumerable<List<Syllable>> Phrases(List<Syllable> syllables)
    {
        var start = 0;
        for (var end = 1; end <= syllables.Count; end++)
        {
            if (end == syllables.Count || (syllables[end - 1].Gap & Gap.Breaks) != Gap.None)
            {
                yield return syllables[start..end];
                start = end;
            }
        }
    }

    private static SpanKnowledge LearnKnowledge(List<CutText> texts)
    {
        var counter = new SpanCounter();
        foreach (var text in texts)
        {
            Array.ForEach(text.Words, word => counter.AddSpan(word, text.Weight));
        }

        texts.ForEach(text => counter.AddText(text.Joined));
        return SpanGrader.Grade(counter.Counts, minimumCount: 2);
    }

    /// <summary>The columns of <see cref="Templates"/>, in its order.</summary>
    private static int[][] Describe(int[] characters, SpanKnowledge known)
    {
        var values = new int[SpanKnowledge.Columns.Length * characters.Length];
        known.Compute(characters, values);
        int[] repeats = [.. characters.Select((_, index) => (int)RepeatAt(characters, index))];
        return [characters, repeats, .. values.Chunk(Math.Max(1, characters.Length))];
    }

    /// <summary>Whether a word that is said twice, as in 呼嚧呼嚧, starts here.</summary>
    private static Repeat RepeatAt(ReadOnlySpan<int> characters, int index)
    {
        var rest = characters[index..];
        for (var length = Math.Min(LongestRepeated, rest.Length); length > 0; length--)
        {
            if (characters[..index].EndsWith(rest[..length]))
            {
                return length > 1 ? Repeat.SecondTime : Repeat.DoubledSyllable;
            }

            if (length > 1 && rest[length..].StartsWith(rest[..length]))
            {
                return Repeat.FirstTime;
            }
        }

        return Repeat.None;
    }

    /// <summary>Folded syllables, cut into words or phrases.</summary>
    private sealed record CutText(string Work, int[][] Parts, float Weight)
    {
        public int[][] Words => Array.FindAll(Parts, part => part.Length > 0);

        public int[] Joined => [.. Parts.SelectMany(part => part)];

        public ChunkedSequence ToSequence(SpanKnowledge known)
        {
            List<Range> words = [];
            var start = 0;
            foreach (var word in Words)
            {
                words.Add(start..(start + word.Length));
                start += word.Length;
            }

            return new ChunkedSequence(Describe(Joined, known), words);
        }
    }
}
