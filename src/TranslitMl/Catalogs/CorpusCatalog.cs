using Microsoft.ML;
using Microsoft.ML.Runtime;
using TranslitMl.Corpus;
using TranslitMl.Features;
using TranslitMl.Interop;
using TranslitMl.Lexicons;
using TranslitMl.Spans;
using TranslitMl.Text;
using Catalog = Microsoft.ML.TransformsCatalog.TextTransforms;

namespace TranslitMl;

/// <summary>
/// Features learned from a corpus or from the labels. Each reads a column from <c>SplitIntoCharacters</c>, and adds
/// several vectors of Int32, named by the output name and a suffix, with a value per character.
/// </summary>
/// <example>
/// <code>
/// var corpus = TextCorpus.Load("corpus/");
/// var features = text.SplitIntoCharacters("Chars")
///     .Append(text.ScoreCohesion("Pair", "Chars", corpus))
///     .Append(text.ClusterCharacters("Cluster", "Chars", corpus));
/// </code>
/// </example>
public static class CorpusCatalog
{
    /// <summary>
    /// Accessor variety (AV; Feng and others 2004) of the strings of each length that cover a character, in Chinese,
    /// English or any other text. The highest rank r, where 2^r ≤ AV &lt; 2^(r+1), gives 4 (r + 1), plus 1 if the
    /// character is first in that string, 2 if inside, 3 if last.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="outputColumnName">Gets the suffixes 1, 2 and so on, for the length.</param>
    /// <param name="inputColumnName">The characters.</param>
    /// <param name="corpus">Where to count; by default, the training rows.</param>
    /// <param name="maximumLength">The longest string, up to 32.</param>
    /// <param name="minimumVariety">Strings with less variety give 0, and are left out of the model.</param>
    public static LearningEstimator<AccessorVarietyTransformer> RankAccessorVariety(
        this Catalog catalog,
        string outputColumnName,
        string inputColumnName,
        TextCorpus? corpus = null,
        int maximumLength = 5,
        int minimumVariety = 1)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maximumLength, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(maximumLength, AccessorVarietyRanks.LongestAllowed);
        ArgumentOutOfRangeException.ThrowIfLessThan(minimumVariety, 1);
        var columns = new FeatureColumns(outputColumnName, inputColumnName);
        var plan = columns.Plan(AccessorVarietyRanks.SuffixesUpTo(maximumLength));
        return FromIndex(catalog, plan, corpus, index =>
        {
            var ranks = AccessorVarietyRanks.Learn(index, maximumLength, minimumVariety);
            return new AccessorVarietyTransformer(catalog.Environment(), columns, ranks);
        });
    }

    /// <summary>
    /// Bins of how firmly each pair of characters holds together, and how freely it meets others; 0 for a rare pair.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="outputColumnName">
    /// Gets the suffixes <c>Pmi</c> (mutual information with the character before), <c>Left</c> (branching entropy
    /// before the pair that starts here) and <c>Right</c> (after the pair that ends here).
    /// </param>
    /// <param name="inputColumnName">The characters.</param>
    /// <param name="corpus">Where to count; by default, the training rows.</param>
    /// <param name="minimumCount">Rarer pairs are left out of the model.</param>
    public static LearningEstimator<CohesionTransformer> ScoreCohesion(
        this Catalog catalog,
        string outputColumnName,
        string inputColumnName,
        TextCorpus? corpus = null,
        int minimumCount = 3)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(minimumCount, 1);
        var columns = new FeatureColumns(outputColumnName, inputColumnName);
        return FromIndex(catalog, columns.Plan(CohesionScores.Columns), corpus, index =>
            new CohesionTransformer(catalog.Environment(), columns, CohesionScores.Learn(index, minimumCount)));
    }

    /// <summary>
    /// One column, with no suffix: a bin of how many stretches of the <paramref name="corpus"/>, each about two
    /// fascicles long, have this character with the one before, and how often each has them; 0 if none does. A name
    /// recurs within a few stretches. Keep each work's texts together in the corpus.
    /// </summary>
    public static FixedEstimator<RecurrenceTransformer> ScoreRecurrence(
        this Catalog catalog, string outputColumnName, string inputColumnName, TextCorpus corpus)
    {
        ArgumentNullException.ThrowIfNull(corpus);
        return new FeatureColumns(outputColumnName, inputColumnName).Defer(catalog.Environment(), Build);

        RecurrenceTransformer Build(IHostEnvironment environment, FeatureColumns columns) =>
            new(environment, columns, RecurrenceScores.Learn(corpus.Texts));
    }

    /// <summary>
    /// One column, with no suffix: a number shared by characters that have like neighbours, such as 河 池 岸; 0 for a rare
    /// character.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="outputColumnName">The cluster, from 1.</param>
    /// <param name="inputColumnName">The characters.</param>
    /// <param name="corpus">Where to count; by default, the training rows.</param>
    /// <param name="numberOfClusters">Fewer clusters generalise further, and more tell finer kinds apart.</param>
    public static LearningEstimator<CharacterClusterTransformer> ClusterCharacters(
        this Catalog catalog,
        string outputColumnName,
        string inputColumnName,
        TextCorpus? corpus = null,
        int numberOfClusters = 200)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(numberOfClusters, 1);
        var columns = new FeatureColumns(outputColumnName, inputColumnName);
        return FromIndex(catalog, columns.Plan([""]), corpus, index =>
        {
            var clusters = CharacterClusters.Learn(index, numberOfClusters);
            return new CharacterClusterTransformer(catalog.Environment(), columns, clusters);
        });
    }

    /// <summary>
    /// What the training labels say of each term, pair and character. It reads <c>Text</c>, <c>SpanStarts</c> and
    /// <c>SpanEnds</c>, so join the learner to it with <c>AppendCrossFitted</c>.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="outputColumnName">
    /// Gets the suffixes <c>Begin</c>, <c>Inside</c> and <c>End</c> (the most reliable known term there), <c>Pair</c>
    /// (how often this character and the one before share a span), <c>Rate</c> (how often the character is in a span;
    /// for words, is one), <c>Spread</c> (in how many terms it is, against its other uses) and <c>Role</c> (whether it
    /// tends to begin or end them).
    /// </param>
    /// <param name="inputColumnName">The characters.</param>
    public static LearningEstimator<SpanKnowledgeTransformer> LearnLabelledSpans(
        this Catalog catalog, string outputColumnName, string inputColumnName)
    {
        var columns = new FeatureColumns(outputColumnName, inputColumnName);
        return new(catalog.Environment(), columns.Plan(SpanKnowledge.Columns, LabelledRows.Inputs), data =>
        {
            var knowledge = SpanMining.FromLabels(LabelledRows.Read(data));
            return new SpanKnowledgeTransformer(catalog.Environment(), columns, knowledge);
        })
        { MostFitsAtOnce = int.MaxValue };
    }

    /// <summary>
    /// Self-training: fits a teacher to the training rows, lets it tag a corpus, and keeps what that says of each term,
    /// pair and character. The teacher is not saved, so it may be slow or use dictionaries. Join the learner to this
    /// with <c>AppendCrossFitted</c>.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="outputColumnName">Gets the suffixes of <see cref="LearnLabelledSpans"/>.</param>
    /// <param name="inputColumnName">The characters.</param>
    /// <param name="teacher">
    /// A pipeline from <c>Text</c> and its labelled spans to predicted spans with confidences.
    /// </param>
    /// <param name="corpus">The text to tag.</param>
    /// <param name="minimumCount">Rarer terms and pairs are left out of the model.</param>
    /// <param name="numberOfThreads">By default, every core.</param>
    public static LearningEstimator<SpanKnowledgeTransformer> MineSpans(
        this Catalog catalog,
        string outputColumnName,
        string inputColumnName,
        IEstimator<ITransformer> teacher,
        TextCorpus corpus,
        int minimumCount = 2,
        int? numberOfThreads = null)
    {
        var columns = new FeatureColumns(outputColumnName, inputColumnName);
        return new(catalog.Environment(), columns.Plan(SpanKnowledge.Columns, LabelledRows.Inputs), data =>
        {
            var tagger = teacher.Fit(data);
            var knowledge = SpanMining.FromCorpus(tagger, corpus, minimumCount, new Workers(numberOfThreads));
            return new SpanKnowledgeTransformer(catalog.Environment(), columns, knowledge);
        })
        { MostFitsAtOnce = Math.Min(numberOfThreads ?? int.MaxValue, IFoldAware.MostFitsAtOnceOf(teacher)) };
    }

    /// <summary>
    /// A vocabulary mined without labels: <see cref="BaselineCatalog.SegmentByBranchingEntropy"/> cuts a corpus into
    /// words, and this keeps what that says of each word, pair and character.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="outputColumnName">Gets the suffixes of <see cref="LearnLabelledSpans"/>.</param>
    /// <param name="inputColumnName">The characters.</param>
    /// <param name="corpus">The text to mine.</param>
    /// <param name="minimumCount">Rarer words and pairs are left out of the model.</param>
    /// <param name="numberOfThreads">By default, every core.</param>
    public static LearningEstimator<SpanKnowledgeTransformer> MineVocabulary(
        this Catalog catalog,
        string outputColumnName,
        string inputColumnName,
        TextCorpus corpus,
        int minimumCount = 20,
        int? numberOfThreads = null)
    {
        ArgumentNullException.ThrowIfNull(corpus);
        ArgumentOutOfRangeException.ThrowIfLessThan(minimumCount, 1);
        var columns = new FeatureColumns(outputColumnName, inputColumnName);
        return FromIndex(catalog, columns.Plan(SpanKnowledge.Columns), corpus, index =>
        {
            var finder = BranchingEntropySegmenter.Learn(
                index, BaselineCatalog.LongestUnsupervisedWord, BaselineCatalog.LeastUnsupervisedCount);
            var segmenter = new BranchingEntropyTransformer(catalog.Environment(), finder);
            var knowledge = SpanMining.FromCorpus(segmenter, corpus, minimumCount, new Workers(numberOfThreads));
            return new SpanKnowledgeTransformer(catalog.Environment(), columns, knowledge);
        });
    }

    /// <summary>
    /// Learns from a given corpus once, however many folds ask; or else from the rows of the plan's first input.
    /// </summary>
    internal static LearningEstimator<T> FromIndex<T>(
        Catalog catalog, ColumnPlan plan, TextCorpus? corpus, Func<CorpusIndex, T> learn)
        where T : ColumnTransformer
    {
        if (corpus is not null)
        {
            var learned = new Lazy<T>(() => learn(corpus.Index));
            return new(catalog.Environment(), plan, _ => learned.Value)
            {
                IgnoresRows = true,
                MostFitsAtOnce = int.MaxValue,
            };
        }

        return new(catalog.Environment(), plan, data =>
        {
            var texts = ReadTexts(data, plan.Inputs[0]);
            return learn(new TextCorpus(texts).Index);
        })
        { MostFitsAtOnce = int.MaxValue };
    }

    /// <summary>The rows' texts, from a column of text or of characters.</summary>
    private static List<string> ReadTexts(IDataView data, InputColumn input)
    {
        if (input.Kinds == ColumnKinds.Text)
        {
            return Rows.ReadTexts(data, input.Name);
        }

        List<string> texts = [];
        Rows.ForEach(data, [input.Name], row =>
        {
            var characters = row.Vector<int>(input.Name);
            return () => texts.Add(Characters.ToText(characters.Read()));
        });
        return texts;
    }
}
