using TranslitMl.Cli.Texts;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Extraction;

/// <summary>Each term once, with its count.</summary>
internal sealed class TermListWriter(SpanFinder finder, bool hasKinds = false)
    : ResultWriter<IReadOnlyList<Transliteration>>(finder.FindAll)
{
    private readonly TermCounts _counts = new();

    protected override bool Streams => false;

    protected override void Write(Passage passage, IReadOnlyList<Transliteration> spans, TextBuffer output) =>
        _counts.Add(spans);

    protected override void WriteClosing(TextWriter output)
    {
        output.WriteLine(hasKinds ? "term\tcount\tkind" : "term\tcount");
        foreach (var term in _counts.ToList())
        {
            // A mantra may hold a tab.
            var row = new TextBuffer();
            row.AppendTsv(term.Term);
            var kind = hasKinds ? $"\t{ExtraColumn.NameOf(term.Kind)}" : "";
            output.WriteLine($"{row}\t{term.Count}{kind}");
        }
    }
}
