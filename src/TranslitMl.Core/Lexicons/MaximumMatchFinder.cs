using TranslitMl.Storage;

namespace TranslitMl.Lexicons;

/// <summary>Maximum matching as a baseline: an extractor of the listed terms, or a segmenter.</summary>
/// <param name="words">The list.</param>
/// <param name="keepsRest">Whether each character outside a listed word is a span too, as a segmenter needs.</param>
internal sealed class MaximumMatchFinder(MaximumMatch words, bool keepsRest) : ISpanFinder
{
    public static MaximumMatchFinder Load(ModelReader reader) => new(MaximumMatch.Load(reader), reader.ReadBoolean());

    public void Save(ModelWriter writer)
    {
        words.Save(writer);
        writer.Write(keepsRest);
    }

    public void Find(ReadOnlySpan<int> characters, List<(int Start, int End)> spans) =>
        words.Find(characters, spans, keepsRest);
}
