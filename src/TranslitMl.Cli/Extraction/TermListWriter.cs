using TranslitMl.Cli.Texts;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Extraction;

/// <summary>Each term once, with its count.</summary>
internal sealed class TermListWriter(FindSpans find) : PassageWriter
{
    private readonly TermCounts _counts = new();

    protected override bool Streams => false;

    protected override void Write(Passage passage, TextBuffer output) => _counts.Add(find(passage.Text));

    protected override void WriteClosing(TextWriter output)
    {
        output.WriteLine("term\tcount");
        foreach (var term in _counts.ToList())
        {
            output.WriteLine($"{term.Term}\t{term.Count}");
        }
    }
}
