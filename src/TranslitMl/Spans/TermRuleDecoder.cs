using TranslitMl.Crf;
using TranslitMl.Crf.Features;
using TranslitMl.Interop;
using TranslitMl.Lexicons;
using TranslitMl.Text;
using TranslitMl.Trainers;

namespace TranslitMl.Spans;

/// <summary>Decodes one cursor's rows so that included terms are always chunks, and excluded ones never are.</summary>
internal sealed class TermRuleDecoder(CrfTransformer crf, TermRules rules, InputRow row)
{
    // What made a string a term still shows when it is excluded, and would mark any piece of it, or more than it. So
    // leaving it unmarked stays a choice. A cut within it wins only if the model gave that a thousandth of its odds,
    // and a span that reaches beyond it only with a twentieth.
    private static readonly double LeftUnmarked = -Math.Log(1000);
    private static readonly double ReachingBeyond = LeftUnmarked + Math.Log(20);

    private readonly Cell<ReadOnlyMemory<char>> _text = row.Text(ColumnNames.Text);
    private readonly CrfDecoder _decoder = crf.Model.CreateDecoder();
    private readonly ChunkLattice _lattice = new(crf.Model.Structure.Labels, crf.Model.Scheme);
    private readonly RowSequences _sequences = new(
        row,
        crf.Model.Templates.ColumnNames,
        crf.Model.Structure.Index.Vocabularies,
        crf.Model.Structure.Index.Values,
        crf.Columns.Clauses);

    /// <summary>The likely chunks of the row last decoded, in order of start.</summary>
    public List<Chunk> Chunks { get; private set; } = [];

    /// <summary>That row's number of characters.</summary>
    public int Length => _sequences.Length;

    public void Decode()
    {
        _sequences.Read(addTokens: false);
        var characters = CharacterVariants.FoldNormalized(_text.Read().Span);
        if (characters.Length != Length)
        {
            // A zip of format 1 counts invisible characters too.
            characters = CharacterVariants.Fold(_text.Read().Span);
        }

        _sequences.CheckLength(ColumnNames.Text, characters.Length);

        var included = rules.FindIncluded(characters);
        var chunks = included.ConvertAll(term => new Chunk(term.Start.Value, term.End.Value, Label: 0));
        foreach (var clause in _sequences.Clauses)
        {
            chunks.AddRange(DecodeClause(clause, characters, included));
        }

        Chunks = [.. chunks.OrderBy(chunk => chunk.Start)];
    }

    private IEnumerable<Chunk> DecodeClause(Sequence clause, int[] characters, List<Range> included)
    {
        int Within(Index place) => Math.Clamp(place.Value - clause.Start, 0, clause.Length);
        bool IsExcluded(int start, int end) => rules.Excludes(characters.AsSpan(clause.Start + start, end - start));

        // For each token, the excluded term that the model would have put it in.
        var refusedAt = new Chunk?[clause.Length];
        foreach (var chunk in DecodeWithoutRules(clause).Where(chunk => IsExcluded(chunk.Start, chunk.End)))
        {
            refusedAt.AsSpan(chunk.Start..chunk.End).Fill(chunk);
        }

        double Bias(int start, int end)
        {
            if (IsExcluded(start, end))
            {
                // Choosing the refused term itself stands for leaving it unmarked: it is dropped from the result.
                var isRefused = refusedAt[start] is { } own && own.Start == start && own.End == end;
                return isRefused ? LeftUnmarked : double.NegativeInfinity;
            }

            var touched = refusedAt.Skip(start).Take(end - start);
            var reachesBeyond = touched.Any(refused => start < refused?.Start || end > refused?.End);
            return reachesBeyond ? ReachingBeyond : 0;
        }

        var required = included
            .Select(term => Within(term.Start)..Within(term.End))
            .Where(term => term.Start.Value < term.End.Value);
        return _lattice.Find(_decoder, clause.Length, required, Bias)
            .Where(chunk => !IsExcluded(chunk.Start, chunk.End))
            .Select(chunk => chunk with { Start = clause.Start + chunk.Start, End = clause.Start + chunk.End });
    }

    /// <summary>The chunks of the model's own best path. The decoder is left on this clause.</summary>
    private List<Chunk> DecodeWithoutRules(Sequence clause)
    {
        _decoder.Batch.Clear();
        var sequence = _sequences.AppendTo(_decoder.Batch, clause);
        _decoder.ScoreBatch();
        var path = new int[clause.Length];
        _decoder.Decode(sequence, path);

        List<Chunk> best = [];
        crf.Model.Structure.Rules.Tags.Read(path, best);
        return best;
    }
}
