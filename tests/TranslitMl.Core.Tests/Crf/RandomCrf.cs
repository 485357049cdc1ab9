using CsCheck;
using TranslitMl.Crf;
using TranslitMl.Crf.Features;
using TranslitMl.Crf.Training;

namespace TranslitMl.Core.Tests.Crf;

/// <summary>
/// A small random CRF of any kind, with its training data, and every answer about it by enumerating paths over strings.
/// </summary>
internal sealed class RandomCrf
{
    private static readonly string[] Lines =
        [
            "U0:%x[0,0]",
            "U1:%x[-1,0]",
            "U2:%x[2,1]",
            "U3:%x[-1,0]/%x[0,0]",
            "U4:%x[0,0]/%x[1,0]",
            "U5:%x[1,1]/%x[-2,0]/%x[0,1]",
            "U6"
        ];

    private readonly ILookup<string, FeatureWeight> _weights;

    private static readonly ValueFeatures Embedding =
        new([new ValueColumn("Vector", 2)], [new Cell(0, 0), new Cell(-1, 0)]);

    private readonly ValueFeatures _values;

    public RandomCrf(int seed, float spread = 2, bool hasValues = false, bool isPartial = false)
    {
        _values = hasValues ? Embedding : ValueFeatures.None;
        var random = new Random(seed);
        var scheme = (TaggingScheme)random.Next(3);
        Options = new CrfTrainingOptions
        {
            Scheme = scheme,
            ObservedWeightsOnly = random.Next(3) == 0,
            ObservedTransitionsOnly = random.Next(4) == 0,
            CandidateColumnName = random.Next(3) == 0 ? "Second" : null,
            MinimumFeatureCount = random.Next(1, 3),
            AllowPartialLabels = isPartial,
        };
        string[] transitions =
            random.Next(6) switch { 0 => [], 1 when !Options.ObservedWeightsOnly => ["B", "B1:%x[0,1]"], _ => ["B"] };
        Templates = FeatureTemplates.Parse(
            string.Join('\n', Lines.Where((_, index) => index == 0 || random.Next(3) > 0).Concat(transitions)),
            "First",
            "Second");

        var variety = random.Next(1, 7);
        Sentences = [.. Enumerable.Range(0, random.Next(1, 9)).Select(_ => RandomLabels(random, scheme, variety))
            .Select(labels =>
                (labels.Select(_ => new[] { $"{"abc"[random.Next(3)]}", $"{"xy"[random.Next(2)]}" })
                    .ToArray(), labels))];
        Sentences.Add(Sentences[0]);
        if (isPartial)
        {
            string[] all = [.. Sentences.SelectMany(sentence => sentence.Labels)];
            string Blur(string label) =>
                random.Next(3) switch { 0 => "", 1 => $"{label}|{all[random.Next(all.Length)]}", _ => label };
            Sentences.AddRange(
                Sentences.ConvertAll(sentence => (sentence.Tokens, Array.ConvertAll(sentence.Labels, Blur))));
        }

        Problem = new TrainingProblem(CreateSet(), Options, new Workers(1));
        Values =
        [
            .. Enumerable.Range(0, (int)Problem.Structure.Layout.Count)
                .Select(_ => spread * ((2 * random.NextSingle()) - 1))
        ];
        Values.AsSpan(0, Problem.Structure.Layout.StateStart(1)).Clear();
        Model = new CrfModel(Problem.Structure, Values);
        _weights = Model.GetWeights().ToLookup(weight =>
            weight.Feature.StartsWith("Vector", StringComparison.Ordinal)
                ? weight.Feature
                : $"{weight.Template} {string.Join(' ', weight.Tokens)}");
    }

    public static Gen<int> Seeds => Gen.Int[0, 1_000_000];

    public CrfTrainingOptions Options { get; }

    public FeatureTemplates Templates { get; }

    public List<(string[][] Tokens, string[] Labels)> Sentences { get; }

    public TrainingProblem Problem { get; }

    public float[] Values { get; }

    public CrfModel Model { get; }

    public static Sequence Load(CrfDecoder decoder, CrfModel model, string[][] tokens)
    {
        decoder.Batch.Clear();
        decoder.Batch.AppendRows(
        [
            .. tokens.SelectMany(row =>
                model.Structure.Index.Vocabularies.Zip(row, (words, token) => ((TextVocabulary)words).Find(token)))
        ]);
        WriteValues(decoder.Batch, tokens);
        decoder.ScoreBatch();
        return decoder.Batch[0];
    }

    public TrainingSet CreateSet()
    {
        TextVocabulary[] columns = [new(), new()];
        var set = new TrainingSet(Templates, [.. columns], _values);
        foreach (var (tokens, labels) in Sentences)
        {
            set.Batch.AppendRows(
            [
                .. tokens.Zip(labels)
                    .SelectMany(token =>
                        new[]
                        {
                            columns[0].Add(token.First[0]),
                            columns[1].Add(token.First[1]),
                            set.LabelVocabulary.Add(token.Second)
                        })
            ]);
            WriteValues(set.Batch, tokens);
            set.Commit(0);
        }

        return set;
    }

    /// <summary>Every legal path with its probability, best first.</summary>
    public List<(int[] Path, double Score, double Probability)> Enumerate(string[][] tokens, int[] fixedLabels = null)
    {
        IEnumerable<int[]> paths = [[]];
        foreach (var t in Enumerable.Range(0, tokens.Length))
        {
            paths = paths.SelectMany(path => Enumerable.Range(0, Model.Labels.Count)
                .Where(label =>
                    fixedLabels?[t] >= 0 ? label == fixedLabels[t] : IsCandidate(tokens[t][1], Model.Labels[label]))
                .Select(label => (int[])[.. path, label])).ToList();
        }

        var scored = paths.Select(path => (Path: path, Labels: path.Select(label => Model.Labels[label]).ToArray()))
            .Where(path => IsLegal(path.Labels))
            .Select(path => (path.Path, Score: Score(tokens, path.Labels)))
            .OrderByDescending(path => path.Score)
            .ToList();
        var total = scored.Sum(path => Math.Exp(path.Score - scored[0].Score));
        return [.. scored.Select(path => (path.Path, path.Score, Math.Exp(path.Score - scored[0].Score) / total))];
    }

    /// <summary>Whether a tag of the training data, which may be partial, allows a label.</summary>
    public static bool Allows(string tag, string label) => tag.Length == 0 || tag.Split('|').Contains(label);

    private static float ValueOf(string[] token, int dimension) => (token[dimension][0] % 3) - 0.75f;

    private static void WriteValues(TokenBatch batch, string[][] tokens)
    {
        if (batch.ValueColumnCount > 0)
        {
            tokens.SelectMany(token => new[] { ValueOf(token, 0), ValueOf(token, 1) })
                .ToArray()
                .CopyTo(batch.Values(0, batch[batch.Count - 1]));
        }
    }

    private static string[] RandomLabels(Random random, TaggingScheme scheme, int variety)
    {
        List<string> labels = [];
        for (var length = random.Next(1, 5); labels.Count < length;)
        {
            var (size, type) =
                (random.Next(1, length - labels.Count + 1), variety > 4 && random.Next(2) == 0 ? "-Y" : "-X");
            labels.AddRange(scheme == TaggingScheme.None ? [$"L{random.Next(variety)}"]
                : variety % 2 == 0 && random.Next(2) == 0 ? ["O"]
                : Enumerable.Range(0, size).Select(index => ChunkTags.Tag(scheme, index, size) + type));
        }

        return [.. labels];
    }

    private bool IsCandidate(string token, string label) =>
        Options.CandidateColumnName is null
            || Sentences.Any(sentence =>
                sentence.Tokens.Zip(sentence.Labels).Any(seen => seen.First[1] == token && Allows(seen.Second, label)));

    private bool IsLegal(string[] labels)
    {
        static IEnumerable<(string, string)> Pairs(string[] path) => path.Prepend("^").Zip(path.Append("$"));
        var pattern = Options.Scheme == TaggingScheme.Bio ? @"^(O|B(-.)(I\2)*)*$" : @"^(O|S-.|B(-.)(I\2)*E\2)*$";
        return (Options.Scheme == TaggingScheme.None
            || System.Text.RegularExpressions.Regex.IsMatch(string.Concat(labels), pattern))
            && !(Options.ObservedTransitionsOnly
                && !Pairs(labels).All(pair => Sentences.SelectMany(sentence => Pairs(sentence.Labels))
                .Any(seen => Fits(seen.Item1, pair.Item1) && Fits(seen.Item2, pair.Item2))));

        static bool Fits(string tag, string label) => label is "^" or "$" ? tag == label : Allows(tag, label);
    }

    private double Score(string[][] tokens, string[] labels)
    {
        string TokenAt(int t, int column) =>
            t < 0 ? $"_B{t}" : t >= tokens.Length ? $"_B+{t - tokens.Length + 1}" : tokens[t][column];
        var values =
            from t in Enumerable.Range(0, tokens.Length)
            from offset in Enumerable.Range(t == 0 ? 0 : -1, t == 0 ? 1 : 2)
            from dimension in Enumerable.Range(0, 2)
            from weight in _weights[$"Vector[{offset}]#{dimension}"]
            where weight.Label == labels[t]
            select (double)weight.Value * ValueOf(tokens[t + offset], dimension);
        return values.Sum()
            + Enumerable.Range(0, tokens.Length).Sum(t =>
                Templates.Items.Where(template => t > 0 || !template.IsTransition)
                .SelectMany(template =>
                    _weights[$"{template.Line} {string.Join(' ', template.Cells.Select(cell => TokenAt(t + cell.Offset, cell.Column)))}"])
                .Where(weight =>
                    weight.Label == labels[t]
                        && (weight.PreviousLabel is null || weight.PreviousLabel == labels[t - 1]))
                .Sum(weight => (double)weight.Value));
    }
}
