using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using TranslitMl.Names;
using TranslitMl.Origins;
using TranslitMl.Origins.Words;
using TranslitMl.Text;

namespace TranslitMl.Cli.Extraction.Report;

/// <summary>
/// What the page's script needs beyond the page itself, as JSON that is safe inside a script element.
/// </summary>
internal static class ReportData
{
    // This encoder escapes the characters of markup, and leaves most Chinese legible.
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    /// <param name="terms">The terms, in the table's order.</param>
    /// <param name="notes">The notes of each.</param>
    public static string ToJson(List<FoundTerm> terms, TermNotes[] notes)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, Options))
        {
            json.WriteStartObject();
            WriteArray(json, "terms", notes, term => WriteNotes(json, term));
            WriteArray(json, "conventions", IndicForms.Conventions, rule => WriteStrings(json, rule.From, rule.To));
            WriteVariants(json, terms.Select(term => term.Term).Concat(notes.SelectMany(term => term.Spellings)));
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    private static void WriteNotes(Utf8JsonWriter json, TermNotes notes)
    {
        json.WriteStartObject();
        WriteArray(json, "origins", notes.Origins, origin => WriteOrigin(json, origin));
        WriteArray(json, "spellings", notes.Spellings, json.WriteStringValue);
        WriteArray(json, "alignment", notes.Origins is [var best, ..] ? best.Alignment : [], syllable =>
            WriteStrings(json, syllable.Character, syllable.Letters));
        WriteArray(json, "readings", notes.Readings, character =>
            WriteStrings(json, [character.Character, .. character.Readings.Select(reading => reading.Baxter)]));
        json.WriteEndObject();
    }

    private static void WriteOrigin(Utf8JsonWriter json, Origin origin)
    {
        json.WriteStartObject();
        json.WriteString("word", origin.Word);
        json.WriteString("form", origin.Original.Form);
        json.WriteString("pali", origin.Original.Pali);
        json.WriteString("kind", origin.Kind == TermKind.Unknown ? null : origin.Kind.ToString().ToLowerInvariant());
        json.WriteString("basis", origin.Basis.ToText());
        json.WriteNumber("confidence", Math.Round(origin.Confidence, 2));
        json.WriteEndObject();
    }

    // Each form of a character in the terms, with the form that stands for them all.
    private static void WriteVariants(Utf8JsonWriter json, IEnumerable<string> terms)
    {
        var used = terms.SelectMany(term => Characters.ToScalars(Glossary.Fold(term))).ToHashSet();
        json.WriteStartObject("variants");
        for (var scalar = 0; scalar < EmbeddedTables.ScalarLimit; scalar++)
        {
            var folded = Characters.IsHan(scalar) ? Glossary.Fold(scalar) : scalar;
            if (folded != scalar && used.Contains(folded))
            {
                json.WriteString(char.ConvertFromUtf32(scalar), char.ConvertFromUtf32(folded));
            }
        }

        json.WriteEndObject();
    }

    private static void WriteStrings(Utf8JsonWriter json, params string[] values)
    {
        json.WriteStartArray();
        Array.ForEach(values, json.WriteStringValue);
        json.WriteEndArray();
    }

    private static void WriteArray<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }
}
