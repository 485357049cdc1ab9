using Microsoft.ML;
using TranslitMl.Datasets;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Models;

namespace TranslitMl.Benchmarks;

/// <summary>
/// The shipped models' accuracy beside that of CRF++ and jieba, on the same files and by the same scorer.
/// </summary>
internal sealed class AccuracyPeers : IDisposable
{
    private const int Folds = 10;

    private readonly MLContext _ml = new();
    private readonly TemporaryFolder _folder = new();

    /// <summary>Gives each sentence's spans or words.</summary>
    private delegate IEnumerable<IEnumerable<Range>> Tagger(IReadOnlyList<LabelledText> sentences);

    public static void Extractors()
    {
        using var peers = new AccuracyPeers();
        peers.CompareExtractors(Corpora.Open("extraction", "canon", "dictionaries"));
    }

    public static void Segmenters()
    {
        using var peers = new AccuracyPeers();
        peers.CompareSegmenters(Corpora.Open("segmentation", "dictionaries"));
    }

    public void Dispose() => _folder.Dispose();

    private void CompareExtractors(Corpora data)
    {
        List<LabelledText> training =
            [.. data.ExtractionSentences("samyukta-train"), .. data.ExtractionSentences("canon-train")];
        var extractor = Pretrained.Extractor();
        Report(
            "shipped", sentences => sentences.Select(row => extractor.Extract(row.Text).Select(found => found.Range)));
        Report("CRF++, richer features", TrainCrfPlusPlus(PeerFeatures.RichExtraction(_ml, data), training));
        Report("CRF++, the paper's features", TrainCrfPlusPlus(PeerFeatures.ExtractionPaper(_ml, data), training));

        void Report(string system, Tagger? tagger)
        {
            if (tagger is null)
            {
                return;
            }

            foreach (var name in new[] { "samyukta-test", "lotus-test", "canon-dev", "footnotes-test" })
            {
                var scored = Scored(data.ExtractionSentences(name), tagger);
                var metrics = _ml.SequenceTagging().Evaluate(scored, _ml.Data.LoadLabelledText(training));

                // The footnotes leave most terms unmarked.
                var recall = $"recall {metrics.Occurrences.Recall:F3}, unseen {metrics.UnseenRecall:F3}";
                var fScores = $", F {metrics.Occurrences.F1:F3}, type F {metrics.Types.F1:F3}";
                Console.WriteLine($"{system,-28} {name,-15} {recall}{(name == "footnotes-test" ? "" : fScores)}");
            }
        }
    }

    private void CompareSegmenters(Corpora data)
    {
        var training = Read("train.tsv");
        var segmenter = Pretrained.Segmenter();
        Report("shipped", sentences => sentences.Select(row => segmenter.Segment(row.Text)));
        foreach (var withDictionaries in new[] { false, true })
        {
            var name = withDictionaries ? "jieba, four dictionaries" : "jieba";
            if (Jieba(withDictionaries ? data.SegmentationDictionaries() : []) is { } jieba)
            {
                Report(name, jieba);
                ReportFolds(name, jieba);
            }
        }

        Report("CRF++, the paper's features", TrainCrfPlusPlus(PeerFeatures.SegmentationPaper(_ml, data), training));

        IReadOnlyList<LabelledText> Read(string file) =>
            LabelledText.ReadSegmented(data.PathOf($"segmentation/{file}"));

        SegmentationMetrics Score(IReadOnlyList<LabelledText> sentences, Tagger tagger) =>
            _ml.SequenceTagging().EvaluateSegmentation(Scored(sentences, tagger));

        void Report(string system, Tagger? tagger)
        {
            if (tagger is null)
            {
                return;
            }

            foreach (var file in new[] { "dev.tsv", "kyoto_sutras.conllu" })
            {
                var metrics = Score(Read(file), tagger);
                Console.WriteLine(
                    $"{system,-28} {file,-20} F {metrics.Words.F1:F3}, Han words {metrics.HanWords.F1:F3}");
            }
        }

        void ReportFolds(string system, Tagger untrained)
        {
            var folds = training.Concat(Read("dev.tsv")).Index()
                .GroupBy(row => row.Index % Folds, row => row.Item)
                .Select(fold => Score([.. fold], untrained))
                .ToList();
            Console.WriteLine(
                $"{system,-28} {"mean of ten folds",-20} F {folds.Average(fold => fold.Words.F1):F3} ± "
                + $"{FoldStatistics.Deviation(folds.Select(fold => fold.Words.F1)):F3}, "
                + $"Han words {folds.Average(fold => fold.HanWords.F1):F3}, "
                + $"P {folds.Average(fold => fold.Words.Precision):F3}, "
                + $"R {folds.Average(fold => fold.Words.Recall):F3}");
        }
    }

    private Tagger? TrainCrfPlusPlus(PeerFeatures features, IReadOnlyList<LabelledText> training)
    {
        if (Processes.FindPeer("crf_learn") is not { } learn || Processes.FindPeer("crf_test") is not { } test)
        {
            return null;
        }

        var toSequences = features.Fit(_ml, training);
        var model = _folder.File("model");
        var template = _folder.Write("template", features.Template);
        Processes.Run(_folder.File("log"), learn, "-p1", template, Save(toSequences(training)), model);
        return sentences =>
        {
            var sequences = toSequences(sentences);
            var output = Processes.Run(_folder.File("tags"), test, "-m", model, Save(sequences)).OutputFile;
            var tags = new Queue<char>(File.ReadLines(output).Where(line => line.Length > 0).Select(line => line[^1]));
            return [.. sequences.Select(sentence => sentence.SelectMany(sequence => Spans(sequence, tags)).ToList())];
        };

        string Save(List<Token[][]> sentences) =>
            _folder.Write("data", PeerFeatures.Write(sentences.SelectMany(sentence => sentence)));
    }

    // CRF++ may give tags in any order. An I or E with nothing to continue starts a span, which is the kindest reading.
    private static List<Range> Spans(Token[] sequence, Queue<char> tags)
    {
        List<Range> spans = [];
        var isOpen = false;
        foreach (var token in sequence)
        {
            var tag = tags.Dequeue();
            if (isOpen && tag is ('I' or 'E'))
            {
                spans[^1] = spans[^1].Start..token.Place.End;
            }
            else if (tag != 'O')
            {
                spans.Add(token.Place);
            }

            isOpen = tag is 'B' or 'I';
        }

        return spans;
    }

    /// <summary>jieba as it comes, with its hidden Markov model, and these words as a user dictionary.</summary>
    private Tagger? Jieba(IEnumerable<IEnumerable<string>> dictionaries)
    {
        if (Processes.FindPythonWith("jieba") is not { } python)
        {
            return null;
        }

        var words = _folder.Write("words", string.Join('\n', dictionaries.SelectMany(words => words).Distinct()));
        return sentences =>
        {
            var input = _folder.Write("sentences", string.Join('\n', sentences.Select(sentence => sentence.Text)));
            var run = Processes.Run(
                _folder.File("cut"), python, "-X", "utf8", "-m", "jieba", "-q", "-d", " ", "-u", words, input);
            return [.. File.ReadLines(run.OutputFile).Select(WordsOf)];
        };

        static List<Range> WordsOf(string line)
        {
            List<Range> words = [];
            foreach (var word in line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            {
                var start = words.Count == 0 ? 0 : words[^1].End.Value;
                words.Add(start..(start + word.Length));
            }

            return words;
        }
    }

    private IDataView Scored(IReadOnlyList<LabelledText> sentences, Tagger tagger)
    {
        var answers = tagger(sentences).Select(spans => spans.ToList()).ToList();
        if (answers.Count != sentences.Count)
        {
            throw new InvalidOperationException($"{answers.Count} answers came back for {sentences.Count} sentences.");
        }

        return _ml.Data.LoadFromEnumerable([.. sentences.Zip(answers, (sentence, found) => new ScoredRow(
            sentence.Text, Starts(sentence.Ranges), Ends(sentence.Ranges), Starts(found), Ends(found)))]);

        static int[] Starts(IEnumerable<Range> spans) => [.. spans.Select(span => span.Start.Value)];

        static int[] Ends(IEnumerable<Range> spans) => [.. spans.Select(span => span.End.Value)];
    }

    private sealed record ScoredRow(
        string Text, int[] SpanStarts, int[] SpanEnds, int[] PredictedStarts, int[] PredictedEnds);
}
