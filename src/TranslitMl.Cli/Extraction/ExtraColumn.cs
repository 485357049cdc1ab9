using System.Globalization;
using TranslitMl.Cli.Texts;

namespace TranslitMl.Cli.Extraction;

/// <summary>A column that a flag adds after the usual ones. Its value is asked for on many threads at once.</summary>
internal sealed record ExtraColumn(string Name, Func<SpanRecord, string> Value)
{
    public static ExtraColumn OfKind => new("kind", record => NameOf(record.Span.Kind));

    /// <summary>What the span's passage is in its book, and for small print, the offset at which it stood.</summary>
    public static ExtraColumn[] OfRoles =>
    [
        new("role", record => Roles.NameOf(record.Passage.Role)),
        new("anchor", record => record.Passage.NoteAnchor?.Offset.ToString(CultureInfo.InvariantCulture) ?? ""),
    ];

    public static string NameOf(TransliterationKind kind) => kind switch
    {
        TransliterationKind.Mantra => "mantra",
        TransliterationKind.MantraWord => "mantra-word",
        _ => "term",
    };
}
