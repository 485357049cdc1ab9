using TranslitMl.Cli.Texts;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Segmentation;

/// <summary>An object for each line, with its words and their offsets.</summary>
internal sealed class JsonWordWriter(Segmenter segmenter) : WordWriter(segmenter)
{
    protected override void Write(Passage passage, IReadOnlyList<Range> words, TextBuffer output)
    {
        output.Append("{\"file\":");
        output.AppendJson(passage.File);
        output.Append(",\"location\":");
        output.AppendJson(passage.Location);
        output.AppendJsonRole(passage);
        output.Append(",\"words\":[");
        var offsets = new CodePointCounter(passage);
        var opening = "{\"word\":";
        foreach (var word in words)
        {
            output.Append(opening);
            output.AppendJson(passage.Text.AsSpan(word));
            output.Append(",\"start\":");
            output.Append(offsets.At(word.Start));
            output.Append(",\"end\":");
            output.Append(offsets.At(word.End));
            output.Append('}');
            opening = ",{\"word\":";
        }

        output.Append("]}\n");
    }
}
