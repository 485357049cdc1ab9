using System.Runtime.InteropServices;
using TranslitMl.Crf;
using TranslitMl.Interop;
using TranslitMl.Lexicons;
using TranslitMl.Storage;
using TranslitMl.Text;
using TranslitMl.Trainers;
using static TranslitMl.ColumnNames;

namespace TranslitMl.Spans;

/// <summary>
/// Stands after an extractor's CRF, and decodes its rows again under a user's rules. It lives only within a
/// <see cref="TransliterationExtractor"/>, and is never saved.
/// </summary>
internal sealed class TermRuleTransformer : ColumnTransformer
{
    // What made a string a term still shows when it is excluded, and would mark any piece of it, or more than it. So
    // leaving it unmarked stays a choice. A cut within it wins only if the model gave that a thousandth of its odds,
    // and a span that reaches beyond it only with a twentieth.
    private static readonly double LeftUnmarked = -Math.Log(1000);
    private static readonly double ReachingBeyond = LeftUnmarked + Math.Log(20);

    private static readonly string[] Tags = ["O", "B", "I", "E", "S"];

    private readonly CrfTransformer _crf;
    private readonly TermRules _rules;

    /// <exception cref="InputException">The CRF's spans have types.</exception>
    public TermRuleTransformer(CrfTransformer crf, TermRules rules)
        : base(crf.Environment)
    {
        if (!crf.Model.Labels.Contains("B") || !crf.Model.Labels.All(Tags.Contains))
        {
            throw new InputException("terms can be included or excluded only where the model's spans have no types");
        }

        _crf = crf;
        _rules = rules;
    }

    internal override ColumnPlan Plan => new(
        [SpanCells.TextInput, .. _crf.Plan.Inputs],
        [
            OutputColumn.KeyVector(PredictedLabelKey, Tags),
            OutputColumn.Int32Vector(ChunkStarts),
            OutputColumn.Int32Vector(ChunkEnds),
            OutputColumn.SingleVector(ChunkProbabilities),
        ]);

    internal override void Save(ModelWriter writer) => throw new NotSupportedException("Rules are not saved.");

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var decoder = new RowDecoder(_crf, _rules, row);
        var decode = row.Once(decoder.Decode);

        ReadOnlySpan<Chunk> Chunks()
        {
            decode();
            return CollectionsMarshal.AsSpan(decoder.Chunks);
        }

        return
        [
            row.VectorOutput<uint>(keys => WriteKeys(Chunks(), keys.Resize(decoder.Length))),
            row.VectorOutput(Chunks, chunk => chunk.Start),
            row.VectorOutput(Chunks, chunk => chunk.End),
            row.VectorOutput(Chunks, chunk => chunk.Probability),
        ];
    }

    private static void WriteKeys(ReadOnlySpan<Chunk> chunks, Span<uint> keys)
    {
        static uint KeyOf(string tag) => (uint)Array.IndexOf(Tags, tag) + 1;

        keys.Fill(KeyOf("O"));
        foreach (var chunk in chunks)
        {
            for (var t = chunk.Start; t < chunk.End && chunk.IsBest; t++)
            {
                keys[t] = KeyOf(ChunkTags.Tag(TaggingScheme.Bioes, t - chunk.Start, chunk.End - chunk.Start));
            }
        }
    }

    /// <summary>One cursor's buffers.</summary>
    private sealed class RowDecoder(CrfTransformer crf, TermRules rules, InputRow row)
    {
        private readonly Cell<ReadOnlyMemory<char>> _text = row.Text(ColumnNames.Text);
        private readonly CrfDecoder _decoder = crf.Model.CreateDecoder();
        private readonly ChunkLattice _lattice = new(crf.Model.Structure.Labels, crf.Model.Scheme);
        private readonly RowSequences _sequences = new(
            row,
            crf.Model.Templates.ColumnNames,
            crf.Model.Structure.Index.Vocabularies,
            crf.Model.Structure.Index.Values,
            crf.Columns.Clauses);

        public List<Chunk> Chunks { get; private set; } = [];

        public int Length => _sequences.Length;

        public void Decode()
        {
            _sequences.Read(addTokens: false);

            // A zip of format 1 counts invisible characters too.
            var characters = CharacterVariants.FoldNormalized(_text.Read().Span);
            characters = characters.Length == Length ? characters : CharacterVariants.Fold(_text.Read().Span);
            _sequences.CheckLength(ColumnNames.Text, characters.Length);

            var included = rules.FindIncluded(characters);
            var chunks = included.ConvertAll(term => new Chunk(term.Start.Value, term.End.Value, Label: 0));
            foreach (var clause in _sequences.Clauses)
            {
                chunks.AddRange(DecodeClause(clause, characters, included));
            }

            Chunks = [.. chunks.OrderBy(chunk => chunk.Start)];
        }

        private IEnumerable<Chunk> DecodeClause(Crf.Features.Sequence clause, int[] characters, List<Range> included)
        {
            _decoder.Batch.Clear();
            var sequence = _sequences.AppendTo(_decoder.Batch, clause);
            _decoder.ScoreBatch();
            var path = new int[clause.Length];
            _decoder.Decode(sequence, path);

            int Within(Index place) => Math.Clamp(place.Value - clause.Start, 0, clause.Length);
            bool IsExcluded(int start, int end) => rules.Excludes(characters.AsSpan(clause.Start + start, end - start));

            // For each token, the excluded term that the model would have put it in.
            var refusedAt = new Chunk?[clause.Length];
            List<Chunk> best = [];
            crf.Model.Structure.Rules.Tags.Read(path, best);
            foreach (var chunk in best.Where(chunk => IsExcluded(chunk.Start, chunk.End)))
            {
                refusedAt.AsSpan(chunk.Start..chunk.End).Fill(chunk);
            }

            double Bias(int start, int end)
            {
                if (IsExcluded(start, end))
                {
                    var isRefused = refusedAt[start] is { } own && own.Start == start && own.End == end;
                    return isRefused ? LeftUnmarked : double.NegativeInfinity;
                }

                var touched = refusedAt.Skip(start).Take(end - start);
                return touched.Any(chunk => chunk?.Start > start || chunk?.End < end) ? ReachingBeyond : 0;
            }

            var required = included.Select(term => Within(term.Start)..Within(term.End))
                .Where(term => term.Start.Value < term.End.Value);
            return _lattice.Find(_decoder, clause.Length, required, Bias)
                .Where(chunk => !IsExcluded(chunk.Start, chunk.End))
                .Select(chunk => chunk with { Start = clause.Start + chunk.Start, End = clause.Start + chunk.End });
        }
    }
}
