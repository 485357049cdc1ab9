using TranslitMl.Formats;
using TranslitMl.Models;
using TranslitMl.Origins;
using TranslitMl.Survey.Attribution;

namespace TranslitMl.Survey.Building;

/// <summary>A term in its place. <paramref name="Start"/> is in code points from the start of the part.</summary>
internal sealed record Occurrence(
    string Term, long Start, string Line, Roles Role, float Confidence, string Left, string Right);

/// <summary>All that is stored of a part's text.</summary>
internal sealed record Findings(List<Occurrence> Occurrences, byte[] Wording, IReadOnlyList<GlossaryEntry> Footnotes)
{
    /// <summary>About a clause on either side.</summary>
    private const int ContextLength = 14;

    public static Findings In(Part part, TransliterationExtractor extractor)
    {
        var occurrences = new List<Occurrence>();
        var wording = new Wording();
        foreach (var (passage, role) in part.Entries)
        {
            AddOccurrences(passage, role, passage.Offset - part.First.Offset, extractor, occurrences);
            if (role == Roles.MainText && !passage.IsDharani)
            {
                wording.Add(passage.Text);
            }
        }

        // The shipped resolver reads them, so that what is stored does not depend on the user's glossary.
        var glossed = part.Entries.Select(entry => entry.Passage).Where(passage => passage.Glosses.Count > 0).ToList();
        var footnotes = glossed.Count == 0 ? [] : Pretrained.Origins().ReadFootnotes(glossed).Entries;
        return new Findings(occurrences, wording.ToBytes(), footnotes);
    }

    private static void AddOccurrences(
        Passage passage, Roles role, long offset, TransliterationExtractor extractor, List<Occurrence> occurrences)
    {
        var text = passage.Text;
        var counted = 0;
        foreach (var found in extractor.Extract(text))
        {
            var start = found.Range.Start.Value;
            var end = found.Range.End.Value;
            offset += Passages.CountCodePoints(text.AsSpan(counted..start));
            counted = start;
            var left = text[CharacterStart(text, start - ContextLength)..start];
            var right = text[end..Math.Max(end, CharacterStart(text, end + ContextLength))];
            occurrences.Add(
                new Occurrence(found.Term, offset, passage.GetLocation(start), role, found.Confidence, left, right));
        }
    }

    /// <summary>Moves back out of a surrogate pair or a variation selector.</summary>
    private static int CharacterStart(string text, int index)
    {
        index = Math.Clamp(index, 0, text.Length);
        while (index > 0 && index < text.Length && ContinuesCharacter(text[index]))
        {
            index--;
        }

        return index;
    }

    /// <summary>U+DB40 is the first half of every selector that takes two units.</summary>
    private static bool ContinuesCharacter(char unit) =>
        char.IsLowSurrogate(unit) || unit is '\uDB40' or (>= '\uFE00' and <= '\uFE0F');
}
