using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Texts;
using TranslitMl.Documents;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Extraction;

/// <summary>The table of spans as an Excel workbook.</summary>
internal sealed class WorkbookOutput(SpanFinder finder, ExtraColumn[] extras)
{
    public void Run(Invocation run, TextSources sources) => run.WriteBytes(output =>
    {
        using var progress = sources.ShowProgress(ExtractCommand.Activity);

        // The workbook waits for the first passages, so that a file which cannot be read leaves no output at all.
        using var batches = sources.ReadBatches(progress).GetEnumerator();
        var hasPassages = batches.MoveNext();
        using var workbook = new WorkbookWriter(output, "Transliterations", SpanRecord.NameColumns(extras));
        var work = new OrderedWork<List<Passage>, List<object?[]>>(
            hasPassages ? FromCurrent(batches) : [],
            ToRows,
            rows => rows.ForEach(row => workbook.AddRow(row)));
        work.Run(run.Threads);
        workbook.Finish();
    });

    private static IEnumerable<List<Passage>> FromCurrent(IEnumerator<List<Passage>> batches)
    {
        do
        {
            yield return batches.Current;
        }
        while (batches.MoveNext());
    }

    private List<object?[]> ToRows(List<Passage> batch)
    {
        var rows = new List<object?[]>();
        foreach (var (passage, spans) in batch.Zip(finder.FindAll(batch)))
        {
            var offsets = new CodePointCounter(passage);
            foreach (var span in spans)
            {
                rows.Add(ToRow(new SpanRecord(passage, span, ref offsets)));
            }
        }

        return rows;
    }

    private object?[] ToRow(SpanRecord record) =>
    [
        record.Passage.File,
        record.Location,
        record.Start,
        record.End,
        record.Term.ToString(),
        SpanWriter.Round(record.Span.Confidence),
        record.Left.ToString(),
        record.Right.ToString(),
        .. extras.Select(column => column.Value(record)),
    ];
}
