using System.Text;
using System.Text.RegularExpressions;

namespace TranslitMl.Benchmarks;

/// <summary>
/// Compares the readings of P5a and BM line by line, and looks in the sources for the cause of a difference.
/// </summary>
internal sealed partial class ReaderComparison
{
    private const int LongestExample = 260;

    private readonly ReaderTally _lines = new();
    private readonly ReaderTally _roles = new();
    private int _works;

    public void Add(ReaderLines xml, ReaderLines bm)
    {
        var works = xml.Works.Intersect(bm.Works).ToHashSet();
        _works += works.Count;
        var locations = xml.Locations.Union(bm.Locations)
            .Where(location => location.Contains('_') && works.Contains(ReaderLines.WorkOf(location)))
            .Where(location => xml[location].Reading.Length + bm[location].Reading.Length > 0)
            .Order(StringComparer.Ordinal)
            .ToList();
        var xmlReadings = locations.Select(location => xml[location].Reading).ToHashSet();
        var bmReadings = locations.Select(location => bm[location].Reading).ToHashSet();
        foreach (var (index, location) in locations.Index())
        {
            var inXml = xml[location];
            var inBm = bm[location];
            if (inXml.Text == inBm.Text && inXml.SmallPrint == inBm.SmallPrint)
            {
                _lines.Add("The same");
                CompareRoles(location, inXml, inBm);
                continue;
            }

            var neighbours = locations[Math.Max(0, index - 1)..Math.Min(locations.Count, index + 2)];
            var isMoved = neighbours.Any(other => other != location && HaveSameCharacters(
                inXml.Reading + xml[other].Reading, inBm.Reading + bm[other].Reading));
            var isRenumbered = (inXml.Source is null && xmlReadings.Contains(inBm.Reading))
                || (inBm.Source is null && bmReadings.Contains(inXml.Reading));
            var cause = isRenumbered ? "Reference: the same line has another number" : Explain(inXml, inBm, isMoved);
            _lines.Add(cause, Describe(location, inXml, inBm), ReaderLines.WorkOf(location));
        }
    }

    public void Print()
    {
        Console.WriteLine(FormattableString.Invariant($"\nIn both: {_works:N0} works"));
        _lines.Print("Printed lines");
        _roles.Print("Roles of the lines that are the same");
    }

    private static string Explain(ReaderLines.Line xml, ReaderLines.Line bm, bool isMoved)
    {
        if (xml.Source is null || bm.Source is null)
        {
            return $"Reference: the {(xml.Source is null ? "P5a" : "BM")} file has no such line";
        }

        var onlyXml = Surplus(xml.Reading, bm.Reading);
        var onlyBm = Surplus(bm.Reading, xml.Reading);
        if (onlyXml.Count + onlyBm.Count == 0)
        {
            return xml.Text.Length == bm.Text.Length
                ? "Characters: in another order"
                : "Small print: marked differently";
        }

        if (isMoved)
        {
            return xml.Source.Contains("<cb:tt") || bm.Source.Contains("<tt>")
                ? "Reference: Siddham and Chinese are one line in BM, and two in P5a"
                : "Reference: the files break the line at different places";
        }

        if (onlyXml.Concat(onlyBm).Count(ReaderLines.IsStandIn) >= Math.Max(onlyXml.Count, onlyBm.Count))
        {
            return "Characters: rare, lost or Siddham in one file";
        }

        if (onlyXml.Count == 0 && onlyBm.Contains(new Rune('◇')) && xml.Source.Contains("<g ref"))
        {
            return "Characters: notes in the Siddham half of a parallel text, which is left out of P5a";
        }

        // A reader is at fault only if it drops what its own file has, and the other edition reads.
        var xmlHasMore = Surplus(XmlMarkup().Replace(xml.Source, ""), xml.Reading).Intersect(onlyBm).Any();
        var bmHasMore = Surplus(BmTag().Replace(bm.Source, ""), bm.Reading).Intersect(onlyXml).Any();
        if (!xmlHasMore && !bmHasMore)
        {
            return "Characters: the files have different ones";
        }

        var xmlIsExplained = !xmlHasMore || !HoldsAny(XmlApparatus().Replace(xml.Source, ""), xml.Reading, onlyBm);
        var bmIsExplained = !bmHasMore || !HoldsAny(BmPrintedForm().Replace(bm.Source, ""), bm.Reading, onlyXml);
        return xmlIsExplained && bmIsExplained ? "Characters: corrected in one file only" : "Not explained";
    }

    /// <summary>Whether the source has one of the characters more often than its reading does.</summary>
    private static bool HoldsAny(string source, string reading, List<Rune> characters) =>
        Surplus(XmlMarkup().Replace(source, ""), reading).Intersect(characters).Any();

    private static bool HaveSameCharacters(string first, string second) =>
        first.Length == second.Length && Surplus(first, second).Count == 0;

    private static List<Rune> Surplus(string text, string other)
    {
        var characters = text.EnumerateRunes().Where(ReaderLines.IsCompared).ToList();
        foreach (var character in other.EnumerateRunes())
        {
            characters.Remove(character);
        }

        return characters;
    }

    private static string Describe(string location, ReaderLines.Line xml, ReaderLines.Line bm)
    {
        var onlyXml = string.Concat(Surplus(xml.Reading, bm.Reading));
        var onlyBm = string.Concat(Surplus(bm.Reading, xml.Reading));
        var example = $"{location} P5a '{onlyXml}' BM '{onlyBm}' {bm.Source?.Trim()}";
        return example[..Math.Min(example.Length, LongestExample)];
    }

    [GeneratedRegex("<!--.*?-->|<[^<>]*>")]
    private static partial Regex XmlMarkup();

    [GeneratedRegex(
        """<(rdg|sic|cb:mulu)\b.*?(</\1>|$)|<note (?![^>]*place="inl).*?(</note>|$)""",
        RegexOptions.Singleline)]
    private static partial Regex XmlApparatus();

    [GeneratedRegex("<[A-Za-z][^<>]*>")]
    private static partial Regex BmTag();

    /// <summary>The first half of a correction, and the parts of a composition.</summary>
    [GeneratedRegex(@"\[(?:\[[^\[\]]*\]|<□>|[^\[\]>=|])*[>=|]|\[[^\[\]>=|]*\]")]
    private static partial Regex BmPrintedForm();

    private void CompareRoles(string location, ReaderLines.Line xml, ReaderLines.Line bm)
    {
        if (xml.Role == bm.Role)
        {
            _roles.Add("The same");
        }
        else
        {
            _roles.Add($"{xml.Role} in P5a, {bm.Role} in BM", Describe(location, xml, bm));
        }
    }
}
