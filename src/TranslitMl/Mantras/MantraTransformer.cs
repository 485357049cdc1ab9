using System.Runtime.InteropServices;
using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Spans;
using TranslitMl.Storage;
using TranslitMl.Text;
using static TranslitMl.ColumnNames;

namespace TranslitMl.Mantras;

/// <summary>
/// Finds mantras in <c>Text</c>, and drops the predicted spans that touch one. It adds <c>PredictedMantraStarts</c>,
/// <c>PredictedMantraEnds</c> and <c>MantraConfidences</c>; see <see cref="ColumnNames"/>.
/// </summary>
[StoredAs("Mantras")]
public sealed class MantraTransformer : ColumnTransformer
{
    internal MantraTransformer(IHostEnvironment environment, MantraFinder finder, MantraWordCutter? wordCutter)
        : base(environment)
    {
        Finder = finder;
        WordCutter = wordCutter;
    }

    private MantraTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, MantraFinder.Load(reader), reader.ReadBoolean() ? MantraWordCutter.Load(reader) : null)
    {
    }

    internal static ColumnPlan Columns { get; } = new(
        [SpanCells.TextInput, .. SpanCells.PredictedInputs, new(Confidences, ColumnKinds.SingleVector, Confidences)],
        [
            .. PredictedColumns.Outputs(Annotations.NoTypes),
            OutputColumn.SingleVector(Confidences),
            OutputColumn.Int32Vector(PredictedMantraStarts).Noting(Annotations.TextNumber),
            OutputColumn.Int32Vector(PredictedMantraEnds),
            OutputColumn.SingleVector(MantraConfidences),
        ]);

    internal MantraFinder Finder { get; }

    internal MantraWordCutter? WordCutter { get; }

    internal override ColumnPlan Plan => Columns;

    internal override void Save(ModelWriter writer)
    {
        Finder.Save(writer);
        writer.Write(WordCutter is not null);
        WordCutter?.Save(writer);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var text = row.Text(ColumnNames.Text);
        var termCells = SpanCells.Predicted(row);
        var confidences = row.Vector<float>(Confidences);
        FoundRange[] runs = [];
        Range[] terms = [];

        // The places of the terms that touch no mantra.
        List<int> kept = [];
        var find = row.Once(() => runs = Finder.Find(text.Read().Span));
        var separate = row.Once(() =>
        {
            find();
            terms = termCells.Read(text.Read().Length).ToArray();
            kept = SortedRanges.Apart(terms, Array.ConvertAll(runs, run => run.Range));
        });

        ReadOnlySpan<FoundRange> Runs()
        {
            find();
            return runs;
        }

        ReadOnlySpan<int> Kept()
        {
            separate();
            return CollectionsMarshal.AsSpan(kept);
        }

        return
        [
            .. PredictedColumns.Getters(row, spans =>
            {
                separate();
                spans.AddRange(kept.Select(place => terms[place]));
            }),
            row.VectorOutput(Kept, place => termCells.Select(confidences.Read(), Confidences)[place]),
            row.VectorOutput(Runs, run => run.Range.Start.Value),
            row.VectorOutput(Runs, run => run.Range.End.Value),
            row.VectorOutput(Runs, run => run.Confidence),
        ];
    }
}
