using System.Globalization;
using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Crf;
using TranslitMl.Datasets;
using TranslitMl.Features;
using TranslitMl.Formats;

namespace TranslitMl.Benchmarks;

/// <summary>A character's row in CRF++'s format, and its place in its sentence.</summary>
internal sealed record Token(string[] Cells, Range Place);

/// <summary>Features that our own steps compute, as the columns and templates that CRF++ takes.</summary>
/// <param name="Steps">Add the columns.</param>
/// <param name="Columns">The features, of which the first is the character.</param>
/// <param name="Scheme">How spans become the last column.</param>
/// <param name="CutsClauses">Whether each run of Han characters is a sequence of its own.</param>
internal sealed record PeerFeatures(
    IEstimator<ITransformer> Steps, string[] Columns, TaggingScheme Scheme, bool CutsClauses)
{
    private const string Chars = "Chars";
    private const string Type = "Type";
    private const int Han = 1;

    /// <summary>How many of the columns are read in the papers' window. The others are read from -1 to 1.</summary>
    private int WindowedColumns { get; init; } = Columns.Length;

    public string Template => string.Concat(Columns.Index()
        .SelectMany(column => column.Index < WindowedColumns ? Window(column.Index) : Neighbours(column.Index))
        .Select((cells, number) => $"U{number:D2}:{cells}\n")
        .Append("B\n"));

    public static PeerFeatures ExtractionPaper(MLContext ml, Corpora data)
    {
        var text = ml.Transforms.Text;
        var terms = data.Dictionary("transliterations");
        var steps = Characters(ml)
            .Append(text.ScoreTransliterationProbability("Share", Chars, terms, data.Canon()))
            .Append(text.ScoreCharacterBigrams("Bigram", Chars, terms))
            .Append(text.FlagFunctionWords("Function", Chars))
            .Append(text.FlagAppellations("Appellation", Chars));
        return new(steps, [Chars, "Share", "Bigram", "Function", "Appellation"], TaggingScheme.Bio, CutsClauses: true);
    }

    /// <summary>
    /// The paper's, with tags for ends, the labelled terms and characters, and the canon's statistics.
    /// </summary>
    public static PeerFeatures RichExtraction(MLContext ml, Corpora data)
    {
        var text = ml.Transforms.Text;
        var paper = ExtractionPaper(ml, data);
        var steps = paper.Steps
            .Append(text.RankAccessorVariety("Variety", Chars, data.Canon(), maximumLength: 3, minimumVariety: 2))
            .Append(text.ScoreCohesion("Cohesion", Chars, data.Canon()));
        string[] added =
            ["Variety2", "Variety3", "CohesionPmi", "KnownBegin", "KnownInside", "KnownEnd", "KnownPair", "KnownRate"];
        return paper with { Steps = steps, Columns = [.. paper.Columns, .. added], Scheme = TaggingScheme.Bioes };
    }

    public static PeerFeatures SegmentationPaper(MLContext ml, Corpora data)
    {
        IEstimator<ITransformer> steps = Characters(ml);
        List<string> columns = [Chars, Type];
        foreach (var words in data.SegmentationDictionaries())
        {
            columns.Add($"Dictionary{columns.Count}");
            steps = steps.Append(ml.Transforms.Text.MatchDictionary(columns[^1], Chars, words));
        }

        return new(steps, [.. columns], TaggingScheme.Bioes, CutsClauses: false);
    }

    public static string Write(IEnumerable<Token[]> sequences) => string.Concat(sequences.Select(sequence =>
        string.Concat(sequence.Select(token => string.Join('\t', token.Cells) + "\n")) + "\n"));

    /// <summary>Fits the steps, and gives what turns sentences into sequences, each sentence's together.</summary>
    public Func<IReadOnlyList<LabelledText>, List<Token[][]>> Fit(MLContext ml, IReadOnlyList<LabelledText> training)
    {
        var steps = Steps.Append(ml.Transforms.Text.MapSpansToTags(scheme: Scheme))
            .Fit(ml.Data.LoadLabelledText(training));
        return sentences => ReferenceEquals(sentences, training)
            ? CrossFitted(ml, steps, training)
            : Sequences(ml, steps, sentences, known: training);
    }

    private static EstimatorChain<CharacterTypeTransformer> Characters(MLContext ml) =>
        ml.Transforms.Text.SplitIntoCharacters(Chars).Append(ml.Transforms.Text.ClassifyCharacters(Type, Chars));

    private static string Cell(int offset, int column) => FormattableString.Invariant($"%x[{offset},{column}]");

    private static IEnumerable<string> Neighbours(int column) =>
        Enumerable.Range(-1, 3).Select(offset => Cell(offset, column));

    private static IEnumerable<string> Window(int column) =>
    [
        .. Enumerable.Range(-2, 5).Select(offset => Cell(offset, column)),
        $"{Cell(-1, column)}/{Cell(0, column)}",
        $"{Cell(0, column)}/{Cell(1, column)}",
    ];

    // A training sentence must not see its own work's labels, or CRF++ would learn to trust them blindly.
    private List<Token[][]> CrossFitted(MLContext ml, ITransformer steps, IReadOnlyList<LabelledText> training)
    {
        const int Folds = 5;
        if (!Columns.Contains("KnownBegin"))
        {
            return Sequences(ml, steps, training, known: training);
        }

        var works = training.Select(sentence => sentence.Work).Distinct().ToList();
        var folds = training.ToLookup(sentence => works.IndexOf(sentence.Work) % Folds);
        return [.. folds.SelectMany(fold =>
            Sequences(
                ml, steps, [.. fold], known: [.. folds.Where(other => other != fold).SelectMany(other => other)]))];
    }

    private List<Token[][]> Sequences(
        MLContext ml, ITransformer steps, IReadOnlyList<LabelledText> sentences, IReadOnlyList<LabelledText> known)
    {
        var labelledTerms = ml.Transforms.Text.LearnLabelledSpans("Known", Chars)
            .Fit(steps.Transform(ml.Data.LoadLabelledText(known)));
        var rows = labelledTerms.Transform(steps.Transform(ml.Data.LoadLabelledText(sentences)));
        var features = Array.ConvertAll(Columns, column => rows.GetColumn<int[]>(column).ToList());
        var types = rows.GetColumn<int[]>(Type).ToList();
        var labels = rows.GetColumn<string[]>(ColumnNames.Label).ToList();
        return [.. sentences.Select((sentence, row) =>
        {
            List<List<Token>> sequences = [[]];
            var end = 0;
            for (var index = 0; index < labels[row].Length; index++)
            {
                var start = end;
                Text.Characters.Read(sentence.Text, ref end);
                if (CutsClauses && types[row][index] != Han)
                {
                    sequences.Add([]);
                    continue;
                }

                var cells = features.Select(feature => feature[row][index].ToString(CultureInfo.InvariantCulture));
                sequences[^1].Add(new Token([.. cells, labels[row][index]], start..end));
            }

            return sequences.Where(sequence => sequence.Count > 0).Select(sequence => sequence.ToArray()).ToArray();
        })];
    }
}
