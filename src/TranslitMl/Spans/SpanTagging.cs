using TranslitMl.Crf;
using TranslitMl.Storage;

namespace TranslitMl.Spans;

/// <summary>The settings of a <see cref="SpanTaggingTransformer"/>.</summary>
internal sealed record SpanTagging(string Output, TaggingScheme Scheme)
{
    /// <summary>Whether each tag carries its span's type.</summary>
    public bool IsTyped { get; init; }

    /// <summary>The words to tag; null for characters.</summary>
    public string? WordColumn { get; init; }

    /// <summary>A column that is true where tokens outside the spans are unknown, rather than <c>O</c>.</summary>
    public string? PartialColumn { get; init; }

    /// <summary>False for a zip of format 1, which gives invisible characters a tag.</summary>
    public bool Normalizes { get; init; } = true;

    public static SpanTagging Load(ModelReader reader)
    {
        var settings = new SpanTagging(reader.ReadString(), reader.ReadEnum<TaggingScheme>());
        if (reader.Version < 2)
        {
            return settings with { Normalizes = false };
        }

        return settings with
        {
            IsTyped = reader.ReadBoolean(),
            WordColumn = reader.ReadOptionalString(),
            PartialColumn = reader.ReadOptionalString(),
            Normalizes = reader.ReadBoolean(),
        };
    }

    public void Save(ModelWriter writer)
    {
        writer.Write(Output);
        writer.Write((int)Scheme);
        writer.Write(IsTyped);
        writer.WriteOptional(WordColumn);
        writer.WriteOptional(PartialColumn);
        writer.Write(Normalizes);
    }
}
