using TranslitMl.Cli.Extraction;
using TranslitMl.Cli.Names;
using TranslitMl.Cli.Texts;
using TranslitMl.Formats;
using TranslitMl.Names;

namespace TranslitMl.Cli.Origins;

/// <summary>Each term once, with its count, its original and what that rests on.</summary>
internal sealed class ResolvedTermListWriter(SpanFinder finder, TermResolution resolution, bool hasKinds)
    : ResultWriter<IReadOnlyList<Transliteration>>(finder.FindAll)
{
    private readonly TermCounts _counts = new();

    protected override bool Streams => false;

    protected override void Write(Passage passage, IReadOnlyList<Transliteration> spans, TextBuffer output)
    {
        _counts.Add(spans);
        resolution.Add(passage);
    }

    protected override void WriteClosing(TextWriter output)
    {
        var resolver = resolution.Resolver;
        var rows = _counts.ToList().AsParallel().AsOrdered().WithDegreeOfParallelism(resolution.Threads)
            .Select(term => (term, term.Kind == TransliterationKind.Mantra ? null : resolver.Find(term.Term)));
        output.WriteLine("term\tcount\toriginal\tbasis" + (hasKinds ? "\tkind" : ""));
        foreach (var (term, origin) in rows)
        {
            output.Write($"{AnswerTable.Cell(term.Term)}\t{term.Count}");
            output.Write($"\t{AnswerTable.Cell(origin?.Word ?? "")}\t{origin?.Basis.ToText()}");
            output.WriteLine(hasKinds ? $"\t{ExtraColumn.NameOf(term.Kind)}" : "");
        }
    }
}
