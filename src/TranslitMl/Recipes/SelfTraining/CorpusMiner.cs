using System.Runtime.InteropServices;
using TranslitMl.Formats;
using TranslitMl.Lexicons;
using TranslitMl.Spans;
using TranslitMl.Text;

namespace TranslitMl.Recipes.SelfTraining;

/// <summary>Folded terms, each with the sum of its confidences in a corpus.</summary>
/// <param name="OfAll">As the teacher of all the labels found them.</param>
/// <param name="ChangesWithoutFold">For each fold, what to add for the teacher that lacks it.</param>
internal sealed record MinedTerms(
    Dictionary<string, double> OfAll, IReadOnlyList<Dictionary<string, double>> ChangesWithoutFold);

/// <summary>
/// Tags a corpus once. A fold's teacher then reads again only where the fold's labels could have told: round a span
/// that is not settled, and shares a pair of characters with the fold's text.
/// </summary>
internal sealed class CorpusMiner
{
    private const int TextsAtOnce = 2048;

    // A sure span is settled if so many folds label its term that no teacher depends on one of them.
    private const float Sure = 0.9f;
    private const int SettlingFolds = 3;

    // A stretch that is read again reaches this far beyond its spans, and the teacher sees this much more.
    private const int Margin = 2;
    private const int Context = 8;

    private readonly SpanRunner _teacher;
    private readonly SpanRunner[] _foldTeachers;
    private readonly HashSet<string> _settled;

    // For each pair of characters, a bit for each fold whose text has it.
    private readonly TermTrie<int> _foldsOfPair = new();

    /// <param name="teachers">The teachers.</param>
    /// <param name="folds">The rows that each fold's teacher lacks.</param>
    public CorpusMiner(Teachers teachers, IReadOnlyList<IReadOnlyList<LabelledText>> folds)
    {
        _teacher = new SpanRunner(teachers.OfAll, withConfidence: true);
        _foldTeachers = [.. teachers.WithoutFold.Select(teacher => new SpanRunner(teacher, withConfidence: true))];

        static IEnumerable<string> TermsOf(LabelledText row) =>
            row.Ranges.Select(range => Fold(row.Text.AsSpan(range)));

        var termsOfFolds = folds.SelectMany(fold => fold.SelectMany(TermsOf).Distinct());
        var settled = termsOfFolds.CountBy(term => term).Where(term => term.Value >= SettlingFolds);
        _settled = [.. settled.Select(term => term.Key)];
        foreach (var (fold, rows) in folds.Index())
        {
            foreach (var characters in rows.Select(row => CharacterVariants.FoldNormalized(row.Text)))
            {
                for (var second = 1; second < characters.Length; second++)
                {
                    _foldsOfPair.Add(characters.AsSpan(second - 1, 2)) |= 1 << fold;
                }
            }
        }
    }

    /// <summary>Spans are added in the corpus's order, whatever the threads do.</summary>
    public MinedTerms Mine(IEnumerable<string> texts, Workers workers)
    {
        var mined = new MinedTerms([], [.. _foldTeachers.Select(_ => new Dictionary<string, double>())]);
        foreach (var batch in texts.Chunk(TextsAtOnce))
        {
            var found = new List<Finding>[batch.Length];
            workers.For(batch.Length, index => found[index] = Read(batch[index]));
            foreach (var (fold, term, weight) in found.SelectMany(findings => findings))
            {
                var weights = fold is null ? mined.OfAll : mined.ChangesWithoutFold[fold.Value];
                CollectionsMarshal.GetValueRefOrAddDefault(weights, term, out _) += weight;
            }
        }

        return mined;
    }

    public static string Fold(ReadOnlySpan<char> term) => Characters.ToText(CharacterVariants.FoldNormalized(term));

    /// <summary>The spans with their margins, joined where they meet.</summary>
    private static List<Range> Surround(IEnumerable<Range> spans, int length)
    {
        List<Range> stretches = [];
        foreach (var span in spans)
        {
            var start = Math.Max(0, span.Start.Value - Margin);
            var end = Math.Min(length, span.End.Value + Margin);
            if (stretches.Count > 0 && stretches[^1].End.Value + Context >= start)
            {
                stretches[^1] = stretches[^1].Start..end;
            }
            else
            {
                stretches.Add(start..end);
            }
        }

        return stretches;
    }

    private List<Finding> Read(string text)
    {
        var spans = _teacher.Run(text.AsMemory());
        var terms = Array.ConvertAll(spans, span => Fold(text.AsSpan(span.Range)));
        var findings = spans.Zip(terms, (span, term) => new Finding(Fold: null, term, span.Confidence)).ToList();
        int[] doubts = [.. spans.Zip(terms, FoldsInDoubt)];
        for (var fold = 0; fold < _foldTeachers.Length && doubts.AsSpan().ContainsAnyExcept(0); fold++)
        {
            var doubted = spans.Where((_, index) => (doubts[index] & (1 << fold)) != 0).Select(span => span.Range);
            var next = 0;
            foreach (var stretch in Surround(doubted, text.Length))
            {
                for (; next < spans.Length && spans[next].Range.Start.Value < stretch.End.Value; next++)
                {
                    if (spans[next].Range.Start.Value >= stretch.Start.Value)
                    {
                        findings.Add(new Finding(fold, terms[next], -spans[next].Confidence));
                    }
                }

                findings.AddRange(ReadAgain(text, stretch, fold));
            }
        }

        return findings;
    }

    private int FoldsInDoubt(ScoredSpan span, string term)
    {
        if (span.Confidence >= Sure && _settled.Contains(term))
        {
            return 0;
        }

        var characters = Characters.ToScalars(term);
        var folds = 0;
        for (var second = 1; second < characters.Length; second++)
        {
            folds |= _foldsOfPair[_foldsOfPair.Find(characters.AsSpan(second - 1, 2))];
        }

        return folds;
    }

    /// <summary>The spans that a fold's teacher starts within a stretch.</summary>
    private IEnumerable<Finding> ReadAgain(string text, Range stretch, int fold)
    {
        var offset = Math.Max(0, stretch.Start.Value - Context);
        var seen = text.AsMemory(offset..Math.Min(text.Length, stretch.End.Value + Context));
        foreach (var (range, confidence) in _foldTeachers[fold].Run(seen))
        {
            var start = offset + range.Start.Value;
            if (start >= stretch.Start.Value && start < stretch.End.Value)
            {
                yield return new Finding(fold, Fold(seen.Span[range]), confidence);
            }
        }
    }

    private readonly record struct Finding(int? Fold, string Term, float Weight);
}
