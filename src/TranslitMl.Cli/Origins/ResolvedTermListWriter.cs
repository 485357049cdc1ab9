using TranslitMl.Cli.Extraction;
using TranslitMl.Cli.Texts;
using TranslitMl.Formats;
using TranslitMl.Names;

namespace TranslitMl.Cli.Origins;

/// <summary>Each term once, with its count, its original and what that rests on.</summary>
internal sealed class ResolvedTermListWriter(FindSpans find, TermResolution resolution) : PassageWriter
{
    private readonly TermCounts _counts = new();

    protected override bool Streams => false;

    protected override void Write(Passage passage, TextBuffer output)
    {
        _counts.Add(find(passage.Text));
        resolution.Add(passage);
    }

    protected override void WriteClosing(TextWriter output)
    {
        var resolver = resolution.Resolver;
        var rows = _counts.ToList().AsParallel().AsOrdered().WithDegreeOfParallelism(resolution.Threads)
            .Select(term => (term.Term, term.Count, Origin: resolver.Find(term.Term)));
        output.WriteLine("term\tcount\toriginal\tbasis");
        foreach (var (term, count, origin) in rows)
        {
            var original = Names.AnswerTable.Cell(origin?.Word ?? "");
            output.WriteLine($"{term}\t{count}\t{original}\t{origin?.Basis.ToText()}");
        }
    }
}
